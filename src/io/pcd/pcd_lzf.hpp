#pragma once

#include "io/source.hpp"
#include "io/spool.hpp"

namespace stillpoint::detail::pcd {

/// Decompresses the next `compressedBytes` of the file into the empty `output`, in bounded memory.
/// Throws unless they give exactly `bytes`.
void decompress_lzf(ReadContext& context, std::uint32_t compressedBytes, std::uint32_t bytes,
                    Spool& output);

}  // namespace stillpoint::detail::pcd
