#pragma once

// How the vertices and primitives of a mesh are encoded in device memory.
// shaders/meshes/meshlet.glsl decodes these formats.

#include <array>
#include <cstdint>

#include <glm/vec3.hpp>

#include <stillpoint/data/color.hpp>

namespace stillpoint::detail {

/// All that the fast paths read of a vertex, except its texture coordinates.
struct PackedVertex {
    /// Quantized within the meshlet's bounding box, by encode_quantized().
    std::array<std::uint32_t, 2> position;
    std::uint32_t color;           ///< From encode_color().
    std::uint32_t normalAndAlpha;  ///< encode_normal() in the low 24 bits, and alpha above them.
};

/// A primitive is one word, with this many bits for each corner's index among the vertices of its
/// meshlet. The first corner has the lowest bits.
constexpr std::uint32_t kCornerBits = 10;

constexpr std::uint32_t corner_of(std::uint32_t primitive, std::uint32_t corner) {
    return primitive >> (kCornerBits * corner) & ((1U << kCornerBits) - 1);
}

/// The square roots of the linear red, green and blue, in 10 bits each. One product decodes a
/// channel, and the 8-bit sRGB value survives the round trip.
std::uint32_t encode_color(Color color);

/// A direction in the octahedral encoding, with 12 bits per axis. The result is 0 only for a vector
/// of length 0.
///
/// After Quirin Meyer and others, "On Floating-Point Normal Vectors", 2010.
std::uint32_t encode_normal(const glm::dvec3& normal);

}  // namespace stillpoint::detail
