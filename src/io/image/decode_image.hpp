#pragma once

// Decoders for the images in untrusted files. They ignore colour profiles and gamma, as glTF
// requires. An Error from them says what is wrong with the image, but does not name it.

#include <cstdint>
#include <string_view>

#include <stillpoint/data/image.hpp>

namespace stillpoint::detail {

/// Decodes a PNG or JPEG file. Throws if the image has more than `maxPixels` pixels.
Image decode_image(std::string_view bytes, std::uint64_t maxPixels);

Image decode_png(std::string_view bytes, std::uint64_t maxPixels);
Image decode_jpeg(std::string_view bytes, std::uint64_t maxPixels);

/// Returns an image of the size that a header declares. Throws if that exceeds `maxPixels`, or is
/// more than a file of `fileBytes` bytes can hold.
Image allocate_image(std::uint32_t width, std::uint32_t height, std::size_t fileBytes,
                     std::uint64_t maxPixels);

}  // namespace stillpoint::detail
