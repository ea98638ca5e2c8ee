#pragma once

#include <cstdint>

namespace stillpoint {

/// An sRGB colour with straight (not premultiplied) alpha, as image files store it.
struct Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    friend constexpr bool operator==(Color, Color) = default;
};

}  // namespace stillpoint
