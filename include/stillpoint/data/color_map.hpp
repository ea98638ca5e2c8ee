#pragma once

#include <stillpoint/data/color.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// Tables of 256 colours. In all but the last, lightness rises evenly.
enum class ColorMap {
    Viridis,       ///< Purple, green, yellow.
    Magma,         ///< Black, red, cream.
    Plasma,        ///< Blue, magenta, yellow.
    Cividis,       ///< Blue to yellow, for any colour vision.
    Gray,          ///< Black to white.
    LidarClasses,  ///< Entry n is for ASPRS class n: brown ground, green plants, blue water.
};

/// Entry floor(256 * t) of a map, with t held between 0 and 1. NaN is mid-gray.
[[nodiscard]] STILLPOINT_API Color map_color(ColorMap map, double t);

}  // namespace stillpoint
