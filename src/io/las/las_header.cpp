#include "io/las/las_header.hpp"

#include <cmath>

namespace stillpoint::detail::las {
namespace {

constexpr std::size_t kMinHeaderSize = 227;

void read_record_format(const ReadContext& context, Header& header) {
    const unsigned byte = load<std::uint8_t>(header.bytes, header_field::kFormat);
    const unsigned number = byte & 0x3FU;  // Early compressors set bit 6 in place of bit 7.
    if (number >= kRecordFormats.size())
        context.fail("point format ", number, " is not one of LAS's formats 0 to 10");
    header.format = kRecordFormats.at(number);
    header.isCompressed = byte != number;
    header.recordSize = load<std::uint16_t>(header.bytes, header_field::kRecordSize);
    if (header.recordSize < header.format.size) {
        context.fail("the header is damaged: it gives records of ", header.recordSize,
                     " bytes, but point format ", number, " needs ", header.format.size);
    }
}

void read_grid(const ReadContext& context, Header& header) {
    auto& [scale, offset] = header.grid;
    scale = load_vec3<double>(&header.bytes[header_field::kScale]);
    offset = load_vec3<double>(&header.bytes[header_field::kOffset]);
    for (int axis = 0; axis < 3; ++axis) {
        const double maxCoordinate = 0x1p31 * std::abs(scale[axis]) + std::abs(offset[axis]);
        if (!std::isfinite(maxCoordinate) || (scale[axis] == 0 && header.count > 0)) {
            context.fail("the header is damaged: scale ", scale, " and offset ", offset,
                         " must be finite, and no scale may be 0");
        }
    }
}

/// Reads the fields that LAS 1.4 added: a 64-bit point count next to the legacy 32-bit count, and
/// the location of the EVLRs after the points.
void read_las14_fields(ReadContext& context, Header& header) {
    const auto count = load<std::uint64_t>(header.bytes, header_field::kCount);
    // Some writers let the legacy count of a huge file wrap around, or saturate.
    const bool overflows =
        count > UINT32_MAX && (header.count == count % (1ULL << 32U) || header.count == UINT32_MAX);
    if (header.count == 0 || overflows) header.count = count;
    if (count != 0 && count != header.count) {
        context.addNote("the header has two point counts, ", header.count, " and ", count,
                        "; as LAS 1.4 prescribes, the first, legacy count is used");
    }

    header.evlrOffset = load<std::uint64_t>(header.bytes, header_field::kEvlrOffset);
    header.evlrCount = load<std::uint32_t>(header.bytes, header_field::kEvlrCount);
    const std::uint64_t pointsEnd = header.evlrOffset;
    if (!header.isCompressed && header.evlrCount > 0 && pointsEnd >= header.pointOffset &&
        (pointsEnd - header.pointOffset) / header.recordSize < header.count) {
        context.fail("the header is damaged: its ", header.count,
                     " points would run into the extended records at byte ", pointsEnd);
    }
}

}  // namespace

Header read_header(ReadContext& context) {
    const std::string_view start = context.file.peek(kLas14HeaderSize);
    if (start.size() < kMinHeaderSize) context.failTruncated("inside the header");

    Header header;
    const int majorVersion = load<std::uint8_t>(start, header_field::kVersionMajor);
    header.minorVersion = load<std::uint8_t>(start, header_field::kVersionMinor);
    if (majorVersion != 1 || header.minorVersion > 5) {
        context.fail("this is LAS ", majorVersion, ".", header.minorVersion,
                     "; save it as a version from 1.0 to 1.5");
    }
    const std::size_t neededSize = header.minorVersion == 5   ? kLas15HeaderSize
                                   : header.minorVersion == 4 ? kLas14HeaderSize
                                                              : kMinHeaderSize;
    const std::size_t size = load<std::uint16_t>(start, header_field::kHeaderSize);
    header.pointOffset = load<std::uint32_t>(start, header_field::kPointOffset);
    if (size < neededSize || header.pointOffset < size) {
        context.fail("the header is damaged: it gives its size as ", size, " (at least ",
                     neededSize, " is needed) and puts the points at byte ", header.pointOffset);
    }
    header.bytes = context.file.read(size);
    if (header.bytes.size() < size) context.failTruncated("inside the header");

    read_record_format(context, header);
    header.count = load<std::uint32_t>(header.bytes, header_field::kLegacyCount);
    header.vlrCount = load<std::uint32_t>(header.bytes, header_field::kVlrCount);
    if (header.minorVersion >= 3 && size >= header_field::kWaveformOffset + 8)
        header.waveformOffset = load<std::uint64_t>(header.bytes, header_field::kWaveformOffset);
    if (header.minorVersion >= 4) read_las14_fields(context, header);
    if (header.evlrCount == 0 && header.waveformOffset >= header.pointOffset) {
        header.evlrCount = 1;
        header.evlrOffset = header.waveformOffset;
    }
    read_grid(context, header);
    return header;
}

}  // namespace stillpoint::detail::las
