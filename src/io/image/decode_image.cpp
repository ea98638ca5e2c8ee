#include "io/image/decode_image.hpp"

#include "common/text.hpp"

namespace stillpoint::detail {

Image decode_image(std::string_view bytes, std::uint64_t maxPixels) {
    if (bytes.starts_with("\x89PNG")) return decode_png(bytes, maxPixels);
    if (bytes.starts_with("\xFF\xD8")) return decode_jpeg(bytes, maxPixels);
    fail(ErrorCode::InvalidFile, "it is neither PNG nor JPEG");
}

Image allocate_image(std::uint32_t width, std::uint32_t height, std::size_t fileBytes,
                     std::uint64_t maxPixels) {
    // The densest case is a PNG of 1 bit per pixel, at Deflate's best ratio of 1032 to 1.
    constexpr std::uint64_t kMaxPixelsPerByte = std::uint64_t{8} * 1032;
    const std::uint64_t pixels = std::uint64_t{width} * height;
    if (pixels > maxPixels) {
        fail(ErrorCode::InvalidFile, "its ", width, "x", height, " pixels exceed the limit of ",
             maxPixels);
    }
    if (pixels > kMaxPixelsPerByte * fileBytes) {
        fail(ErrorCode::InvalidFile, "its ", fileBytes, " bytes are too few for ", width, "x",
             height, " pixels");
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

}  // namespace stillpoint::detail
