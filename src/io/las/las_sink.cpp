// Writes a PointCloud as LAS 1.4, compressed or not. The grid and the fields depend on all points,
// so chunks wait in a temporary file until the last.

#include "common/point_spool.hpp"
#include "io/las/choose_fields.hpp"
#include "io/las/choose_grid.hpp"
#include "io/las/las_extra_bytes.hpp"
#include "io/las/las_projection.hpp"
#include "io/las/record_reader.hpp"
#include "io/las/record_writer.hpp"

namespace stillpoint::detail {
namespace las {
namespace {

using ChunkPass = std::function<void(const std::function<void(const PointCloud&)>&)>;

/// The date of creation stays 0, so that the same points always give the same file.
Preamble new_preamble(const RecordLayout& layout, const PositionGrid& grid,
                      const CoordinateSystem& system) {
    using namespace header_field;
    Preamble preamble{{.bytes = std::string(kLas14HeaderSize, '\0'),
                       .minorVersion = 4,
                       .format = layout.format,
                       .recordSize = layout.recordSize,
                       .grid = grid},
                      coordinate_system_vlrs(system)};
    if (!layout.extraFields.empty()) preamble.vlrs.push_back(extra_bytes_vlr(layout.extraFields));

    constexpr std::uint16_t kUsesWkt = 1U << 4U;
    char* bytes = preamble.header.bytes.data();
    for (const auto& [offset, text] : {std::pair<std::size_t, std::string_view>(0, "LASF"),
                                       {kVersionMajor, "\1\4"},
                                       {kSystem, "OTHER"},
                                       {kSoftware, "Stillpoint"}})
        text.copy(bytes + offset, text.size());
    if (!system.wkt.empty() || (system.empty() && !layout.format.isLegacy()))
        store(bytes + kEncoding, kUsesWkt);
    store(bytes + kHeaderSize, static_cast<std::uint16_t>(kLas14HeaderSize));
    return preamble;
}

/// The records of `count` points of `chunk`, from `first` on.
std::string pack_records(const PointCloud& chunk, std::size_t first, std::size_t count,
                         const RecordLayout& layout, const PositionGrid grid) {
    std::string records(count * layout.recordSize, '\0');
    char* record = records.data();
    for (const glm::dvec3& p : std::span(chunk.positions).subspan(first, count)) {
        const auto steps = [&](int axis) {
            return static_cast<std::int32_t>(
                grid_steps(p[axis], grid.scale[axis], grid.offset[axis]));
        };
        store(store(store(record, steps(0)), steps(1)), steps(2));
        record += layout.recordSize;
    }
    for (std::size_t i = 0; i < count && !chunk.colors.empty(); ++i) {
        const auto widened = [](std::uint8_t channel) {
            return static_cast<std::uint16_t>(257 * channel);
        };
        const Color color = chunk.colors[first + i];
        store(store(store(&records[i * layout.recordSize + layout.format.color], widened(color.r)),
                    widened(color.g)),
              widened(color.b));
    }
    for (std::size_t i = 0; i < layout.fields.size(); ++i)
        layout.fields[i].write(std::span(chunk.attributes[i].values).subspan(first, count),
                               records.data(), layout.recordSize);

    // LAS counts returns from 1, so a point without these attributes is the only return of its
    // pulse.
    for (const Field& field : standard_fields(layout.format, 4)) {
        if ((field.name == "return_number" || field.name == "number_of_returns") &&
            std::ranges::count(layout.fields, field.name, &Field::name) == 0)
            field.write(std::vector(count, 1.0), records.data(), layout.recordSize);
    }
    return records;
}

class LasSink : public Sink {
public:
    LasSink(const SinkContext& context, Schema schema, bool compresses)
        : context_(context),
          schema_(std::move(schema)),
          compresses_(compresses),
          fields_(schema_) {}

    void write(const PointCloud& chunk, bool isOnlyChunk) override {
        if (chunk.positions.empty()) return;
        fields_.inspect(chunk);
        if (isOnlyChunk) return writeFile([&](const auto& visit) { visit(chunk); });
        if (!spool_) spool_.emplace();
        spool_->add(chunk);
    }

    void finish() override {
        if (isWritten_) return;
        writeFile([&](const auto& visit) {
            if (spool_) spool_->replay(visit);
        });
    }

private:
    [[nodiscard]] PositionGrid chooseGrid(const ChunkPass& chunks) const {
        if (const std::optional<double> scale = context_.options.scale) {
            Bounds bounds;
            chunks([&](const PointCloud& chunk) { bounds.extend(chunk.bounds()); });
            return grid_with_scale(bounds, *scale, context_.name);
        }
        const PositionPass positions = [&](const auto& visit) {
            chunks([&](const PointCloud& chunk) { visit(chunk.positions); });
        };
        if (schema_.grid && is_on_grid(positions, *schema_.grid)) return *schema_.grid;
        const auto [grid, isBitExact] = choose_lossless_grid(positions, context_.name);
        if (!isBitExact) {
            context_.addNote(
                "every decimal is stored, in steps of ", grid.scale,
                "; as doubles, some coordinates will read back with a different last bit");
        }
        return grid;
    }

    void writeFile(const ChunkPass& chunks) {
        const PositionGrid grid = chooseGrid(chunks);
        const RecordLayout layout = fields_.choose(context_);
        RecordWriter writer(context_.file, new_preamble(layout, grid, schema_.coordinateSystem),
                            compresses_, /*summarizes=*/true);
        chunks([&](const PointCloud& chunk) {
            const std::size_t step = kBlockBytes / 8 / layout.recordSize;  // Stays in the cache.
            for (std::size_t first = 0; first < chunk.positions.size(); first += step)
                writer.write(pack_records(
                    chunk, first, std::min(step, chunk.positions.size() - first), layout, grid));
        });
        writer.finish(context_.name);
        isWritten_ = true;
    }

    const SinkContext& context_;
    Schema schema_;
    bool compresses_;
    FieldChooser fields_;
    std::optional<PointSpool> spool_;
    bool isWritten_ = false;
};

}  // namespace
}  // namespace las

std::unique_ptr<Sink> las_sink(const SinkContext& context, const Schema& schema, bool compresses) {
    return std::make_unique<las::LasSink>(context, schema, compresses);
}

}  // namespace stillpoint::detail
