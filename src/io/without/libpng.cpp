#include <stillpoint/data/image.hpp>

#include "common/missing_package.hpp"
#include "io/image/decode_image.hpp"
#include "platform/files.hpp"

namespace stillpoint {

void write_png(const std::filesystem::path& path, const Image& /*image*/) {
    detail::fail_without_package(detail::to_utf8(path) + ": cannot write PNG, only PPM",
                                 "libpng (on Debian: libpng-dev)", "STILLPOINT_WITH_PNG");
}

Image detail::decode_png(std::string_view /*bytes*/, std::uint64_t /*maxPixels*/) {
    fail_without_package("cannot read PNG", "libpng (on Debian: libpng-dev)",
                         "STILLPOINT_WITH_PNG");
}

}  // namespace stillpoint
