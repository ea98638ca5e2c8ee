#include "common/missing_package.hpp"
#include "io/pcd/pcd_lzf.hpp"

namespace stillpoint::detail::pcd {

void decompress_lzf(ReadContext& context, std::uint32_t /*compressedBytes*/,
                    std::uint32_t /*bytes*/, Spool& /*output*/) {
    fail_without_package(context.file.name() + ": cannot read compressed PCD",
                         "liblzf (on Debian: liblzf-dev)", "STILLPOINT_WITH_LZF");
}

}  // namespace stillpoint::detail::pcd
