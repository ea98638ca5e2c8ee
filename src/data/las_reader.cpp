// ASPRS LAS 1.0 to 1.4, point data record formats 0 to 10 (LAS Specification 1.4, R15).

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "common/text.hpp"
#include "data/color_scale.hpp"
#include "data/readers.hpp"

namespace stillpoint::detail {
namespace {

/// Byte offsets in the public header block.
namespace field {
constexpr std::size_t kVersionMajor = 24;
constexpr std::size_t kVersionMinor = 25;
constexpr std::size_t kHeaderSize = 94;
constexpr std::size_t kPointOffset = 96;
constexpr std::size_t kFormat = 104;
constexpr std::size_t kRecordSize = 105;
constexpr std::size_t kLegacyCount = 107;
constexpr std::size_t kScale = 131;
constexpr std::size_t kOffset = 155;
constexpr std::size_t kWaveforms = 227;            // From version 1.3.
constexpr std::size_t kFirstExtendedRecord = 235;  // This and the next two: from version 1.4.
constexpr std::size_t kExtendedRecordCount = 243;
constexpr std::size_t kCount = 247;
}  // namespace field

constexpr std::size_t kShortHeaderSize = 227;
constexpr std::size_t kLongHeaderSize = 375;
constexpr std::size_t kChunkBytes = 1 << 20;

struct RecordFormat {
    std::size_t size;         ///< Without extra bytes.
    std::size_t colorOffset;  ///< 0 where there is no colour.
};
constexpr std::array<RecordFormat, 11> kFormats{{{20, 0},
                                                 {28, 0},
                                                 {26, 20},
                                                 {34, 28},
                                                 {57, 0},
                                                 {63, 28},
                                                 {30, 0},
                                                 {36, 30},
                                                 {38, 30},
                                                 {59, 0},
                                                 {67, 30}}};
constexpr std::size_t kIntensityOffset = 12;

struct Header {
    int minorVersion = 0;
    std::size_t format = 0;
    std::size_t recordSize = 0;
    std::uint64_t pointOffset = 0;
    std::uint64_t count = 0;
    bool pointsEndAtOnce = false;  ///< Whether other records begin where the points would.
    glm::dvec3 scale{};
    glm::dvec3 offset{};
};

/// The little-endian value at `offset`.
template <class T>
T load(std::string_view bytes, std::size_t offset) {
    std::array<char, sizeof(T)> raw{};
    std::memcpy(raw.data(), &bytes[offset], sizeof(T));
    if constexpr (std::endian::native == std::endian::big) std::ranges::reverse(raw);
    return std::bit_cast<T>(raw);
}

template <class T>
glm::dvec3 load_three(std::string_view bytes, std::size_t offset) {
    return {load<T>(bytes, offset), load<T>(bytes, offset + sizeof(T)),
            load<T>(bytes, offset + 2 * sizeof(T))};
}

template <class... Parts>
[[noreturn]] void refuse(const InputFile& file, const Parts&... parts) {
    fail(ErrorCode::InvalidFile, file.name(), ": ", parts...);
}

template <class... Parts>
[[noreturn]] void refuse_truncated(const InputFile& file, const Parts&... where) {
    refuse(file, "the file is truncated: it ends ", where..., "; copy or download it again");
}

[[noreturn]] void refuse_missing_points(const InputFile& file, const Header& header,
                                        std::uint64_t present) {
    refuse_truncated(file, "after ", present, " of the ", header.count, " points in its header");
}

void read_record_format(const InputFile& file, std::string_view bytes, Header& header) {
    header.format = load<std::uint8_t>(bytes, field::kFormat);
    header.recordSize = load<std::uint16_t>(bytes, field::kRecordSize);
    if ((header.format & 0xC0U) != 0) {
        refuse(file, "this is compressed LAZ; convert it to LAS first, for example with ",
               "\"pdal translate in.laz out.las\" or \"laszip -i in.laz -o out.las\"");
    }
    if (header.format >= kFormats.size()) {
        refuse(file, "point format ", header.format, " is not one of LAS's formats 0 to 10");
    }
    if (header.recordSize < kFormats.at(header.format).size) {
        refuse(file, "the header is damaged: it gives records of ", header.recordSize,
               " bytes, but point format ", header.format, " needs ",
               kFormats.at(header.format).size);
    }
}

void read_transform(const InputFile& file, std::string_view bytes, Header& header) {
    header.scale = load_three<double>(bytes, field::kScale);
    header.offset = load_three<double>(bytes, field::kOffset);
    for (int axis = 0; axis < 3; ++axis) {
        const double reach = 0x1p31 * std::abs(header.scale[axis]) + std::abs(header.offset[axis]);
        if (!std::isfinite(reach) || (header.scale[axis] == 0 && header.count > 0)) {
            refuse(file, "the header is damaged: scale ", header.scale, " and offset ",
                   header.offset, " must be finite, and no scale may be 0");
        }
    }
}

/// Version 1.4 has a 64-bit count beside the old one, and may store records after the points.
void read_extended_count(const InputFile& file, std::string_view bytes, Header& header) {
    const auto count = load<std::uint64_t>(bytes, field::kCount);
    if (count != 0 && header.count != 0 && count != header.count) {
        refuse(file, "the header is damaged: its two point counts, ", header.count, " and ", count,
               ", differ");
    }
    header.count = std::max(header.count, count);

    const auto pointsEnd = load<std::uint64_t>(bytes, field::kFirstExtendedRecord);
    if (load<std::uint32_t>(bytes, field::kExtendedRecordCount) > 0 &&
        pointsEnd >= header.pointOffset &&
        (pointsEnd - header.pointOffset) / header.recordSize < header.count) {
        refuse(file, "the header is damaged: its ", header.count,
               " points would run into the extended records at byte ", pointsEnd);
    }
}

Header read_header(InputFile& file) {
    const std::string_view bytes = file.peek(kLongHeaderSize);
    if (bytes.size() < kShortHeaderSize) refuse_truncated(file, "inside the header");

    Header header;
    const int majorVersion = load<std::uint8_t>(bytes, field::kVersionMajor);
    header.minorVersion = load<std::uint8_t>(bytes, field::kVersionMinor);
    if (majorVersion != 1 || header.minorVersion > 4) {
        refuse(file, "this is LAS ", majorVersion, ".", header.minorVersion,
               "; save it as a version from 1.0 to 1.4");
    }
    const std::size_t neededSize = header.minorVersion == 4 ? kLongHeaderSize : kShortHeaderSize;
    if (bytes.size() < neededSize) refuse_truncated(file, "inside the header");

    const std::size_t headerSize = load<std::uint16_t>(bytes, field::kHeaderSize);
    header.pointOffset = load<std::uint32_t>(bytes, field::kPointOffset);
    if (headerSize < neededSize || header.pointOffset < headerSize) {
        refuse(file, "the header is damaged: it gives its size as ", headerSize, " (at least ",
               neededSize, " is needed) and puts the points at byte ", header.pointOffset);
    }
    read_record_format(file, bytes, header);
    header.count = load<std::uint32_t>(bytes, field::kLegacyCount);
    if (header.minorVersion == 4) read_extended_count(file, bytes, header);
    const auto beginsAtPoints = [&](std::size_t offset) {
        return offset + 8 <= std::min(headerSize, bytes.size()) &&
               load<std::uint64_t>(bytes, offset) == header.pointOffset;
    };
    header.pointsEndAtOnce =
        beginsAtPoints(field::kWaveforms) || beginsAtPoints(field::kFirstExtendedRecord);
    read_transform(file, bytes, header);
    return header;
}

void skip_to_points(InputFile& file, const Header& header) {
    for (std::uint64_t left = header.pointOffset; left > 0;) {
        const std::size_t skipped = file.read(std::min<std::uint64_t>(left, kChunkBytes)).size();
        if (skipped == 0) refuse_truncated(file, "before the points at byte ", header.pointOffset);
        left -= skipped;
    }
}

/// The count, if the file's size vouches for it. Nothing is allocated on a header's word alone.
std::size_t confirmed_count(const InputFile& file, const Header& header) {
    if (!file.size()) return 0;
    const std::uint64_t present = (*file.size() - header.pointOffset) / header.recordSize;
    if (present < header.count) refuse_missing_points(file, header, present);
    return header.count;
}

int classification_of(std::string_view record, const Header& header) {
    if (header.format >= 6) return load<std::uint8_t>(record, 16);
    // From version 1.1, the top three bits of this byte are flags.
    return load<std::uint8_t>(record, 15) & (header.minorVersion == 0 ? 0xFF : 0x1F);
}

}  // namespace

PointCloud read_las(InputFile& file) {
    const Header header = read_header(file);
    skip_to_points(file, header);
    if (header.count == 0 && !header.pointsEndAtOnce &&
        file.peek(header.recordSize).size() == header.recordSize) {
        refuse(file, "the header counts no points, but records follow it, as when a writer is ",
               "interrupted; repair the count, for example with \"lasinfo -repair\"");
    }
    const std::size_t expected = confirmed_count(file, header);
    const std::size_t colorOffset = kFormats.at(header.format).colorOffset;

    PointCloud cloud{.attributes = {{.name = "intensity"}, {.name = "classification"}}};
    std::vector<double>& intensities = cloud.attributes[0].values;
    std::vector<double>& classes = cloud.attributes[1].values;
    std::vector<glm::vec3> channels;
    cloud.positions.reserve(expected);
    intensities.reserve(expected);
    classes.reserve(expected);
    channels.reserve(colorOffset != 0 ? expected : 0);

    while (cloud.positions.size() < header.count) {
        const std::size_t wanted = std::min<std::uint64_t>(header.count - cloud.positions.size(),
                                                           kChunkBytes / header.recordSize);
        const std::string_view chunk = file.read(wanted * header.recordSize);
        if (chunk.size() < wanted * header.recordSize) {
            refuse_missing_points(file, header,
                                  cloud.positions.size() + chunk.size() / header.recordSize);
        }
        for (std::size_t start = 0; start < chunk.size(); start += header.recordSize) {
            const std::string_view record = chunk.substr(start, header.recordSize);
            cloud.positions.push_back(load_three<std::int32_t>(record, 0) * header.scale +
                                      header.offset);
            intensities.push_back(load<std::uint16_t>(record, kIntensityOffset));
            classes.push_back(classification_of(record, header));
            if (colorOffset != 0)
                channels.emplace_back(load_three<std::uint16_t>(record, colorOffset));
        }
    }

    // The specification has writers fill a field that they do not use with zeros.
    if (std::ranges::any_of(channels, [](glm::vec3 rgb) { return rgb != glm::vec3(0); })) {
        cloud.colors = to_colors(channels, /*mayBeFractions=*/false);
    }
    return cloud;
}

}  // namespace stillpoint::detail
