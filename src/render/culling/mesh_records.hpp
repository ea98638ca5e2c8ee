#pragma once

// The structs that the CPU passes to the shaders of lines and triangles. See also records.hpp.

#include "render/culling/records.hpp"

namespace stillpoint::detail {

/// What all primitives of a draw share. Mirrors Style in shaders/meshes/style.glsl.
struct alignas(16) MeshStyle {
    /// The depth test uses depth * [0] - [1] * 2^[2], where [2] counts from
    /// farthest_depth_exponent(). [3] is 1 for Overlay::onTop.
    std::array<float, 4> overlay{1, 0, 0, 0};
    float ambient = 1;           ///< Light::ambient, or 1 for a draw that is not lit.
    std::int32_t lineWidth = 0;  ///< In samples. 0 for triangles.
    std::uint32_t usesVertexColors = 0;
    /// A lower limit for alpha. Setting it to the opacity turns off Transparency::usesAlpha.
    float leastAlpha = 0;

    friend bool operator==(const MeshStyle&, const MeshStyle&) = default;
};

/// The fp32 projection of a meshlet's quantized vertices.
struct MeshletMatrix {
    /// Maps quantization steps to depth, and to pixels that count from `origin`.
    FloatRows rows{};
    std::array<std::int32_t, 2> origin{};
    std::int32_t depthBias = 0;
    /// How far triangles are enlarged, in pixels. See shaders/meshes/triangle_setup.glsl.
    float margin = 0;
};

/// What a rasterizer needs to draw one meshlet of one instance. Mirrors Meshlet in
/// shaders/meshes/meshlet.glsl.
struct alignas(16) MeshletRecord {
    MeshletMatrix matrix{};
    /// Turns a normal into a frame in which the light comes from +z. The cross product of a
    /// triangle's edges then points toward the eye if the triangle's area on screen is positive.
    /// The last column holds the relative size of a quantization step on each axis.
    FloatRows normalRows{};
    std::array<float, 4> tint{};  ///< Multiplies the colours, in linear light.

    // Offsets into the pool, each in units of what it points to.
    std::uint32_t firstVertex = 0;
    std::uint32_t firstTextureCoordinate = 0;
    std::uint32_t firstPrimitive = 0;
    std::uint32_t primitiveCount = 0;

    /// For the compute rasterizer, the bits above the colour in the visibility buffer. For picking,
    /// the ID of the first primitive.
    std::uint32_t tag = 0;
    // For exact arithmetic.
    std::uint32_t drawIndex = 0;      ///< The index of the DrawRecord.
    std::uint32_t firstPosition = 0;  ///< The offset of the first double in its pool, in doubles.
};

/// The push constants of all mesh shaders.
struct MeshConstants {
    MeshStyle style{};
    /// The rectangle of pixels that the compute rasterizer's visibility buffer covers.
    std::array<std::int32_t, 2> areaFirst{};
    std::array<std::int32_t, 2> areaSize{};
    std::array<std::int32_t, 2> imageSize{};
    std::uint32_t meshlets = 0;     ///< The offset of the first MeshletRecord, in uvec4s.
    std::uint32_t isDepthPass = 0;  ///< For the two-pass rasterizer.
};

}  // namespace stillpoint::detail
