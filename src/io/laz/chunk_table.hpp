#pragma once

// The table after the chunks of a LAZ file, which gives the length of each.

#include "io/laz/compression.hpp"

namespace stillpoint::detail::laz {

struct ChunkSize {
    std::uint32_t points = 0;
    std::uint32_t bytes = 0;
};

/// The point data begins with the file offset of the table, which takes this many bytes.
constexpr std::size_t kTableOffsetBytes = 8;

/// Reads the table of a file that can seek, without changing its position. Returns nullopt if the
/// writer was interrupted before it wrote the table. Throws if the table does not agree with the
/// header and the size of the file.
std::optional<std::vector<ChunkSize>> peek_chunk_table(ReadContext& context,
                                                       const las::Header& header,
                                                       const Compression& compression);

std::string encode_chunk_table(std::span<const ChunkSize> chunks, const Compression& compression);

}  // namespace stillpoint::detail::laz
