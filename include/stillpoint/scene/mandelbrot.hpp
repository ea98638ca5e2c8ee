#pragma once

#include <cstdint>

#include <glm/vec2.hpp>

namespace stillpoint {

/// A view of the Mandelbrot set, for SceneRenderer. The imaginary axis points up.
///
/// A pixel's count is the first n with |z_n| > 2, where z_0 = 0, z_{n+1} = z_n^2 + c and c is the
/// pixel's centre, or else `iterations`.
struct Mandelbrot {
    glm::dvec2 center{-0.65, 0};  ///< The real and imaginary parts in the middle of the picture.
    double height = 2.5;          ///< From the picture's top edge to its bottom edge.
    std::uint32_t iterations = 1000;  ///< The most for a pixel.
    int samples = 1;                  ///< For each pixel's colour. More than 1 is anti-aliasing.
};

}  // namespace stillpoint
