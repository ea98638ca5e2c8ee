#include "io/las/las_copier.hpp"

#include "common/finite.hpp"
#include "io/las/choose_grid.hpp"
#include "io/las/las_extra_bytes.hpp"
#include "io/las/record_reader.hpp"

namespace stillpoint::detail::las {
namespace {

Preamble output_preamble(const SinkContext& output, Preamble preamble, const PositionGrid& grid) {
    if (!find_payload(preamble.vlrs, {kCopcUser, 1}).empty())
        output.addNote(
            "the input's COPC index is left out, because it does not describe the new file");
    std::erase_if(preamble.vlrs, std::mem_fn(&Vlr::isAboutStorage));
    preamble.header.grid = grid;
    return preamble;
}

/// Moves the positions of `records` from one grid to another.
void change_grid(std::string& records, std::size_t recordSize, const PositionGrid& from,
                 const PositionGrid& to, const std::string& fileName) {
    // Working in steps keeps the result exact wherever one grid is a part of the other.
    const glm::dvec3 factor = from.scale / to.scale;
    const glm::dvec3 shift = (from.offset - to.offset) / to.scale;
    for (std::size_t at = 0; at < records.size(); at += recordSize) {
        const glm::dvec3 old = load_vec3<std::int32_t>(&records[at]);
        char* out = &records[at];
        for (int axis = 0; axis < 3; ++axis) {
            const double steps = round_to_even(old[axis] * factor[axis] + shift[axis]);
            if (!(std::abs(steps + 0.5) < 0x1p31)) {
                fail(ErrorCode::InvalidArgument, fileName, ": the point at ",
                     old * from.scale + from.offset, " is more than 2^31 steps of ", to.scale[axis],
                     " from the output's offset; allow rounding with a coarser --scale");
            }
            out = store(out, static_cast<std::int32_t>(steps));
        }
    }
}

bool is_whole(double x) {
    return std::abs(x - round_to_even(x)) <= 1e-15 * std::abs(x);
}

}  // namespace

bool have_same_records(const Preamble& a, const Preamble& b) {
    // LAS 1.0 has no flags in its classes. Two bits of the encoding say what GPS times count from.
    const auto meaning = [](const Header& header) {
        constexpr unsigned kTimeBits = 0x41;
        return std::tuple(
            header.format.number, header.recordSize, header.minorVersion == 0,
            header.format.time != 0
                ? load<std::uint16_t>(header.bytes, header_field::kEncoding) & kTimeBits
                : 0);
    };
    return meaning(a.header) == meaning(b.header) &&
           parse_extra_fields(a.vlrs, a.header) == parse_extra_fields(b.vlrs, b.header);
}

bool has_records_beyond(const Preamble& file, const Preamble& other) {
    const bool isCopc = !find_payload(file.vlrs, {kCopcUser, 1}).empty();
    return file.header.evlrCount > (isCopc ? 1 : 0) ||
           std::ranges::any_of(file.vlrs, [&](const Vlr& record) {
               return !record.isAboutStorage() &&
                      find_payload(other.vlrs, record.kind()) != record.payload;
           });
}

std::optional<PositionGrid> common_grid(const PositionGrid& a, const PositionGrid& b) {
    PositionGrid common;
    for (int axis = 0; axis < 3; ++axis) {
        const bool isFirstFiner = std::abs(a.scale[axis]) <= std::abs(b.scale[axis]);
        const PositionGrid& fine = isFirstFiner ? a : b;
        const PositionGrid& coarse = isFirstFiner ? b : a;
        const double scale = common.scale[axis] = fine.scale[axis];
        const double offset = common.offset[axis] = fine.offset[axis];
        // The offsets may differ by whole steps, to within their own rounding.
        const double shifted = grid_steps(coarse.offset[axis], scale, offset) * scale + offset;
        const double tolerance = 0x1p-51 * std::max(std::abs(offset), std::abs(shifted));
        if (!is_whole(coarse.scale[axis] / scale) ||
            !(std::abs(shifted - coarse.offset[axis]) <= tolerance))
            return std::nullopt;
    }
    return common;
}

Bounds stated_bounds(const Header& header) {
    Bounds bounds;
    for (std::size_t corner = 0; corner < 2 && header.count > 0; ++corner) {
        const auto at = [&](std::size_t axis) {
            return load<double>(header.bytes, header_field::kBounds + 8 * (2 * axis + corner));
        };
        const glm::dvec3 stated(at(0), at(1), at(2));
        bounds.extend(all_finite(stated) ? stated : header.grid.offset);
    }
    return bounds;
}

LasCopier::LasCopier(const SinkContext& output, const Preamble& first, const PositionGrid& grid,
                     bool compresses, bool isOnlyInput)
    : output_(output),
      grid_(grid),
      writer_(output.file, output_preamble(output, first, grid), compresses,
              /*summarizes=*/!isOnlyInput || grid != first.header.grid) {}

void LasCopier::copyPoints(ReadContext& input, const Preamble& preamble,
                           const std::function<void()>& onProgress) {
    const Header& header = preamble.header;
    RecordPipeline<std::string> blocks(open_records(input, preamble), [&](std::string records) {
        if (header.grid != grid_)
            change_grid(records, header.recordSize, header.grid, grid_, input.file.name());
        return records;
    });
    while (const std::optional<std::string> records = blocks.next()) {
        writer_.write(*records);
        onProgress();
    }
}

void LasCopier::copyEvlrs(ReadContext& input, const Header& header) {
    if (header.evlrCount == 0) return;
    InputFile& file = input.file;
    if (header.evlrOffset < file.position())
        input.fail("the header is damaged: it puts its extended records at byte ",
                   header.evlrOffset, ", before the end of the points");
    skip_to(input, header.evlrOffset, "its extended records");
    for (std::uint32_t i = 0; i < header.evlrCount; ++i) {
        const bool isWaveform = file.position() == header.waveformOffset;
        const Vlr record{std::string(file.read(kEvlrHeaderSize)), {}};
        if (record.header.size() < kEvlrHeaderSize)
            input.failTruncated("inside extended record ", i);
        const bool isKept = !record.isAboutStorage();
        if (isKept) writer_.beginEvlr(record.header, isWaveform);
        for (std::uint64_t left = evlr_payload_size(record.header); left > 0;) {
            const std::string_view bytes = file.read(std::min<std::uint64_t>(left, kBlockBytes));
            if (bytes.empty()) input.failTruncated("inside extended record ", i);
            if (isKept) writer_.writePayload(bytes);
            left -= bytes.size();
        }
    }
}

}  // namespace stillpoint::detail::las
