#pragma once

// The list that cones.comp leaves for march.comp.

#include <array>
#include <cstdint>

#include <glm/vec2.hpp>
#include <vulkan/vulkan_core.h>

namespace stillpoint::detail {

constexpr int kConesAcross = 8;

/// SpCone in marcher/rays.glsl.
struct Cone {
    glm::ivec2 first;
    float clear;
    float closest;
};
using ConesOfTile = std::array<Cone, std::size_t{kConesAcross} * kConesAcross>;

/// What comes before the cones in their buffer.
struct ConeListHead {
    VkDispatchIndirectCommand groups{0, 1, 1};
    std::uint32_t count = 0;
};

}  // namespace stillpoint::detail
