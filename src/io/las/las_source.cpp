// The reader for LAS 1.0 to 1.5, compressed or not. It turns blocks of point records into chunks,
// on all cores.

#include "io/attribute_selection.hpp"
#include "io/las/las_extra_bytes.hpp"
#include "io/las/las_projection.hpp"
#include "io/las/record_reader.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace las {
namespace {

/// Whether a file has records that say more than how to read its points. `known` are its VLRs, and
/// those of its EVLRs that have been read.
bool has_other_records(const Header& header, std::span<const Vlr> known) {
    const bool isCopc = std::ranges::count(known, VlrKind{kCopcUser, 1}, &Vlr::kind) > 0;
    return known.size() + (isCopc ? 1 : 0) < std::size_t{header.vlrCount} + header.evlrCount ||
           std::ranges::any_of(known, [](const Vlr& record) {
               return !record.isAboutStorage() && record.kind() != kExtraBytesVlr &&
                      record.kind().user != kProjectionUser;
           });
}

class LasSource : public Source {
public:
    explicit LasSource(ReadContext& context)
        : context_(context), preamble_(read_preamble(context)) {
        const Header& header = preamble_.header;
        std::vector<Vlr> records = preamble_.vlrs;
        std::ranges::move(peek_descriptive_evlrs(context.file, header),
                          std::back_inserter(records));
        chooseFields(records);
        info_.coordinateSystem = parse_coordinate_system(records);
        info_.grid = header.grid;
        info_.hasColors = header.format.color != 0;
        // Writers fill unused colour fields with zeros.
        info_.allBlackMeansNoColors = true;
        chunks_.emplace(open_records(context, preamble_, neededBytes()),
                        [this](const std::string& block) { return toChunk(block); });
        if (has_other_records(header, records))
            info_.unreadParts.emplace_back("its variable-length records");
        info_.statedPoints = header.count;
        // Only decoding can verify the count of a compressed file, but few take under a byte a
        // point.
        info_.expectedPoints = std::min(header.count, context.file.size().value_or(0));
    }

    std::optional<Chunk> next() override { return chunks_->next(); }

private:
    /// The attributes that are read by default come first, and so keep their names.
    void chooseFields(std::span<const Vlr> records) {
        const Header& header = preamble_.header;
        std::optional<std::vector<Field>> extras = parse_extra_fields(records, header);
        if (!extras) {
            context_.addNote(
                "the description of the extra bytes does not fit the records; they are left out");
            extras.emplace();
        }
        std::vector<Field> all = standard_fields(header.format, header.minorVersion);
        all.insert(all.begin() + kDefaultFields, extras->begin(), extras->end());
        UniqueNames unique;
        for (const Field& field : all) info_.availableAttributes.push_back(unique.add(field.name));
        info_.defaultAttributes = kDefaultFields + extras->size();

        for (const std::size_t i : select_attributes(context_.options, info_)) {
            fields_.push_back(all[i]);
            info_.attributes.push_back(info_.availableAttributes[i]);
        }
        std::size_t namedBytes = header.format.size;
        for (const Field& field : *extras) namedBytes += size_of(field.type);
        if (namedBytes < header.recordSize)
            info_.unreadParts.emplace_back("its undescribed extra bytes");
    }

    [[nodiscard]] std::vector<bool> neededBytes() const {
        std::vector<bool> needed(preamble_.header.recordSize);
        const auto need = [&](std::size_t offset, std::size_t bytes) {
            std::fill_n(needed.begin() + static_cast<std::ptrdiff_t>(offset), bytes, true);
        };
        need(0, 3 * sizeof(std::int32_t));
        if (info_.hasColors) need(preamble_.header.format.color, 3 * sizeof(std::uint16_t));
        for (const Field& field : fields_) need(field.offset, size_of(field.type));
        return needed;
    }

    [[nodiscard]] Chunk toChunk(std::string_view bytes) const {
        const Header& header = preamble_.header;
        const Records records{bytes, header.recordSize};
        Chunk chunk;
        chunk.cloud.positions.resize(records.size());
        const PositionGrid grid = header.grid;
        for (std::size_t i = 0; glm::dvec3 & position : chunk.cloud.positions)
            position = load_vec3<std::int32_t>(records[i++]) * grid.scale + grid.offset;
        for (std::size_t i = 0; i < fields_.size(); ++i)
            chunk.cloud.attributes.push_back({info_.attributes[i], fields_[i].read(records)});
        if (!info_.hasColors) return chunk;

        std::vector<glm::u16vec3> channels(records.size());
        for (std::size_t i = 0; glm::u16vec3 & rgb : channels) {
            const char* color = records[i++] + header.format.color;
            rgb = {load<std::uint16_t>(color), load<std::uint16_t>(color + 2),
                   load<std::uint16_t>(color + 4)};
        }
        chunk.setColors(to_colors(channels, context_.options.colorMax));
        return chunk;
    }

    ReadContext& context_;
    Preamble preamble_;
    std::vector<Field> fields_;
    std::optional<RecordPipeline<Chunk>>
        chunks_;  ///< Last, because its tasks use the other members.
};

}  // namespace
}  // namespace las

std::unique_ptr<Source> open_las(ReadContext& context) {
    return std::make_unique<las::LasSource>(context);
}

}  // namespace stillpoint::detail
