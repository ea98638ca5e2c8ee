#pragma once

// Compresses and decompresses one chunk of a LAZ file. A chunk begins with its first record, which
// is not compressed.

#include "io/laz/compression.hpp"
#include "io/laz/range_coder.hpp"

namespace stillpoint::detail::laz {

/// `records` must not be empty.
std::string encode_chunk(const Compression& compression, std::string_view records);

/// Decodes the points of one chunk, in as many pieces as the caller likes. Throws DamagedData.
class ChunkDecoder {
public:
    virtual ~ChunkDecoder() = default;

    /// Returns the next `count` records.
    virtual std::string decode(std::size_t count) = 0;
    /// Call after the chunk's last point. Throws unless all of the chunk's bytes have been used.
    virtual void finish() const = 0;
};

/// `neededBytes` is as for las::open_records().
std::unique_ptr<ChunkDecoder> decode_chunk(const Compression& compression, std::string chunk,
                                           const std::vector<bool>& neededBytes);

/// Decodes an interleaved chunk straight from `file`, whose position follows. This is for a chunk
/// of unknown length, so finish() checks nothing.
std::unique_ptr<ChunkDecoder> decode_chunk_from_file(const Compression& compression,
                                                     InputFile& file);

/// What the start of a layered chunk states.
struct LayeredSize {
    std::uint32_t points;
    std::uint64_t bytes;
};
std::size_t layered_header_bytes(const Compression& compression);
LayeredSize parse_layered_header(const Compression& compression, std::string_view header);

}  // namespace stillpoint::detail::laz
