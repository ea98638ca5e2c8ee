#include <stillpoint/data/image.hpp>

#include "common/text.hpp"

namespace stillpoint {

Image::Image(int width, int height, Color fill) : width_(width), height_(height) {
    if (width < 1 || height < 1) {
        detail::fail(ErrorCode::InvalidArgument, "an image of ", width, "x", height,
                     " has no pixels; width and height must be at least 1");
    }
    pixels_.assign(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), fill);
}

std::size_t Image::indexOf(int i, int j) const {
    if (i < 0 || j < 0 || i >= width() || j >= height()) {
        detail::fail(ErrorCode::InvalidArgument, "pixel (", i, ", ", j, ") is outside the ",
                     width(), "x", height(), " image");
    }
    return static_cast<std::size_t>(j) * static_cast<std::size_t>(width_) +
           static_cast<std::size_t>(i);
}

}  // namespace stillpoint
