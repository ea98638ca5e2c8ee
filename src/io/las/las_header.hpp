#pragma once

// The public header block of LAS 1.0 to 1.5 (ASPRS, "LAS Specification 1.4", revision R15, and "LAS
// Specification 1.5").

#include "io/binary.hpp"
#include "io/las/record_format.hpp"
#include "io/source.hpp"

namespace stillpoint::detail::las {

/// Byte offsets in the public header block.
namespace header_field {
constexpr std::size_t kEncoding = 6;
constexpr std::size_t kVersionMajor = 24;
constexpr std::size_t kVersionMinor = 25;
constexpr std::size_t kSystem = 26;
constexpr std::size_t kSoftware = 58;
constexpr std::size_t kHeaderSize = 94;
constexpr std::size_t kPointOffset = 96;
constexpr std::size_t kVlrCount = 100;
constexpr std::size_t kFormat = 104;
constexpr std::size_t kRecordSize = 105;
constexpr std::size_t kLegacyCount = 107;
constexpr std::size_t kLegacyReturnCounts = 111;
constexpr std::size_t kScale = 131;
constexpr std::size_t kOffset = 155;
constexpr std::size_t kBounds = 179;          // The greatest x, the least x, and so on.
constexpr std::size_t kWaveformOffset = 227;  // Since LAS 1.3.
// Since LAS 1.4.
constexpr std::size_t kEvlrOffset = 235;
constexpr std::size_t kEvlrCount = 243;
constexpr std::size_t kCount = 247;
constexpr std::size_t kReturnCounts = 255;
constexpr std::size_t kTimeRange = 375;  // Since LAS 1.5: the greatest GPS time, and the least.
}  // namespace header_field

constexpr std::size_t kLas14HeaderSize = 375;
constexpr std::size_t kLas15HeaderSize = 393;
/// The bit of the format number that marks a LAZ file.
constexpr unsigned kCompressedBit = 0x80;

/// The header fields that the reader uses. Sizes and offsets are in bytes.
struct Header {
    std::string bytes;  ///< The whole block, as stored.
    int minorVersion = 0;
    RecordFormat format;
    bool isCompressed = false;
    std::size_t recordSize = 0;     ///< The size of a point record, with extra bytes.
    std::uint64_t pointOffset = 0;  ///< The file offset of the point data.
    std::uint64_t count = 0;        ///< The number of points.
    std::uint32_t vlrCount = 0;     ///< The number of variable-length records (VLRs).
    /// The number of extended VLRs (EVLRs), which follow the points. In LAS 1.3, the waveform data
    /// is the only one.
    std::uint32_t evlrCount = 0;
    std::uint64_t evlrOffset = 0;      ///< The file offset of the first EVLR.
    std::uint64_t waveformOffset = 0;  ///< The file offset of the waveform data.
    PositionGrid grid;
};

/// Reads and validates the public header block. Fields that the file's LAS version lacks stay 0,
/// whatever bytes are at their offsets. The header's bounding box is not used.
Header read_header(ReadContext& context);

template <class T>
glm::dvec3 load_vec3(const char* bytes) {
    return {load<T>(bytes), load<T>(bytes + sizeof(T)), load<T>(bytes + 2 * sizeof(T))};
}

}  // namespace stillpoint::detail::las
