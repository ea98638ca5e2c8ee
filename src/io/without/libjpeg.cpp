#include "common/missing_package.hpp"
#include "io/image/decode_image.hpp"

namespace stillpoint::detail {

Image decode_jpeg(std::string_view /*bytes*/, std::uint64_t /*maxPixels*/) {
    fail_without_package("cannot read JPEG", "libjpeg (on Debian: libjpeg-dev)",
                         "STILLPOINT_WITH_JPEG");
}

}  // namespace stillpoint::detail
