#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec2.hpp>

namespace stillpoint::detail {

constexpr int kMostSamples = 1024;

/// A step that visits each of `count` places in a ring once, and is evenly spread at any time.
std::uint32_t golden_stride(std::uint32_t count);

/// Where one sample of a picture is taken.
struct Sample {
    glm::dvec2 inPixel;  ///< From its centre, in pixels.
    glm::dvec2 onLens;   ///< In the unit disc.
    float weight;        ///< In the mean of itself and those before it.
};

/// The first is in the middle of the pixel and of the lens.
std::vector<Sample> sample_pattern(int count);

}  // namespace stillpoint::detail
