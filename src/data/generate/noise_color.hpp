#pragma once

#include <cstdint>

#include <glm/vec3.hpp>

#include <stillpoint/data/color.hpp>

namespace stillpoint::detail {

/// A colour that drifts smoothly through space, a few times across the cube from -1 to 1.
Color noise_color(const glm::dvec3& position, std::uint64_t seed);

}  // namespace stillpoint::detail
