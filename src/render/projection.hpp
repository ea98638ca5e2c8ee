#pragma once

#include <array>
#include <cstdint>

#include <stillpoint/render/camera.hpp>

#include "render/double_double.hpp"

namespace stillpoint::detail {

/// A camera and an image size, as three affine functions of a position p:
///
///     value[row] = linear[row] . (p - origin) + constant[row]
///
/// Row kDepth is the distance along the axis of view. Rows kX and kY are pixel coordinates,
/// multiplied by that depth under perspective.
struct Projection {
    enum Row : std::size_t { kX, kY, kDepth, kRows };

    Projection(const Camera& camera, int imageWidth, int imageHeight);

    int width;
    int height;
    bool perspective;
    glm::dvec3 origin;  ///< The eye, so that the large terms cancel first.
    std::array<Vector3dd, kRows> linear{};
    std::array<DoubleDouble, kRows> constant{};
    int targetExponent;  ///< The binary exponent of the distance to the target.
};

// A depth key is a reversed, logarithmic depth: 21 bits of significand under a wide exponent. Keys
// are the bit patterns of the normal floats below 1, so a D32_SFLOAT attachment stores and orders
// them as the atomics do. A float's own 126 binades would not reach from 1e-30 to 1e100.
constexpr int kDepthKeyFractionBits = 21;
constexpr std::int32_t kFarthestDepthKey = 0x00800000;

/// The 504 binades that keys tell apart end at 2 to this power: at 2e102, or else as near to that
/// as leaves room on both sides of the target.
int farthest_depth_exponent(const Projection& projection);

/// For depth_key() in the shaders, where depths are in units of 2^unitExponent.
std::int32_t depth_key_bias(const Projection& projection, int unitExponent);

}  // namespace stillpoint::detail
