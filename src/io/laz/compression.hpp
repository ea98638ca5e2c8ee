#pragma once

// The record in which a LAZ file says how its points are compressed.

#include "io/las/las_vlrs.hpp"

namespace stillpoint::detail::laz {

/// A chunk is a run of points that can be decoded on its own.
enum class Method : std::uint16_t {
    None,
    OneChunk,     ///< Obsolete: like Interleaved, with all points in one chunk and no chunk table.
    Interleaved,  ///< For point formats 0 to 5.
    Layered,      ///< For point formats 6 to 10.
};

struct Compression {
    /// The compression that writers customarily use.
    static Compression customary(const las::Header& header);

    [[nodiscard]] bool hasVariableChunks() const { return chunkPoints == 0; }

    las::RecordFormat format;
    std::size_t recordSize = 0;
    Method method = Method::None;
    /// The number of points in each chunk but the last. 0 if the chunk table gives the numbers.
    std::uint32_t chunkPoints = 0;
    /// Which parts of a layered record are coded in version 4 of their item, and not in version 3.
    struct {
        bool point = false;
        bool color = false;
        bool wavePacket = false;
        bool extraBytes = false;
    } version4{};
};

/// Throws if the file has no compression record, or one that does not suit its header.
Compression parse_compression(const ReadContext& context, const las::Preamble& preamble);

las::Vlr compression_vlr(const Compression& compression);

}  // namespace stillpoint::detail::laz
