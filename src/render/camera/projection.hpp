#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

#include <stillpoint/render/camera.hpp>

#include "common/internal.hpp"
#include "render/camera/double_double.hpp"

namespace stillpoint::detail {

/// The camera's intrinsics: the map from view space to pixels. For an offset (right, down) from the
/// view axis at some depth:
///
///     pixel = center + focal * offset / (perspective ? depth : 1)
///
/// Doubles are precise enough here, because their error moves a point only in proportion to its
/// pixel coordinates.
struct Lens {
    glm::ivec2 size;
    bool perspective;
    glm::dvec2 focal;
    glm::dvec2 center;
    /// Depth is measured from this far behind the eye. Always 0 under perspective.
    double depthOffset = 0;

    /// The lens that the camera's field of view or height gives on an image of `size` pixels.
    STILLPOINT_INTERNAL static Lens of(const Camera& camera, glm::ivec2 size);

    /// A lens that shows the same view on an image of `newSize` pixels.
    [[nodiscard]] STILLPOINT_INTERNAL Lens resized(glm::ivec2 newSize) const;
};

/// The orthonormal basis of a camera, in double-double precision.
struct CameraAxes {
    STILLPOINT_INTERNAL explicit CameraAxes(const Camera& camera);

    Vector3dd forward;
    Vector3dd right;
    Vector3dd down;
};

/// The view-projection transform of a camera and a lens, relative to eye (RTE), as three affine
/// functions ("rows") of a position p:
///
///     value[row] = linear[row] . (p - origin) + constant[row]
///
/// Row kDepth is the distance along the view axis. Rows kX and kY are pixel coordinates, multiplied
/// by that depth under perspective.
struct Projection {
    enum Row : std::size_t { kX, kY, kDepth, kRows };

    STILLPOINT_INTERNAL Projection(const Camera& camera, const Lens& imageLens);

    /// This projection with a model matrix applied first: `transform` takes positions to world
    /// space. Throws if `transform` is not affine.
    [[nodiscard]] Projection withTransform(const glm::dmat4& transform) const;

    [[nodiscard]] bool scalesWithDepth(std::size_t row) const {
        return lens.perspective || row == kDepth;
    }

    Lens lens;
    /// The eye in the positions' coordinates, as nearly as doubles can hold it. Subtracting the
    /// origin first cancels the large terms before anything is rounded.
    glm::dvec3 origin;
    std::array<Vector3dd, kRows> linear{};
    std::array<DoubleDouble, kRows> constant{};
    int targetExponent;  ///< The binary exponent of the distance from eye to target.
};

/// Throws unless `transform` is affine and within the limits on coordinates. If the transform is an
/// instance's, the message gives its number.
void require_affine(const glm::dmat4& transform, std::optional<std::size_t> instance = {});
/// Throws if `row`, the linear part of a projection's row after a transform, exceeds kMaxScale.
void require_magnification(const glm::dvec3& row, std::optional<std::size_t> instance = {});

// A depth key is the renderer's 32-bit encoding of depth. It is reversed (greater is nearer) and
// logarithmic, with 21 bits of significand under a wide exponent, because a float's own 126 binades
// (powers of two) below 1 would not reach from 1e-30 to 1e100. Keys are the bit patterns of the
// normal floats below 1, so a D32_SFLOAT attachment stores and orders them as integer atomics do.
//
// The value 0 is not a key, and means that nothing was drawn.

/// The smallest depth key, for anything infinitely far, such as a sky.
constexpr std::int32_t kInfiniteKey = 0x00800000;

constexpr bool is_depth_key(std::uint32_t key) {
    return key >= kInfiniteKey && key < 0x3F800000;
}

/// Depth keys distinguish 504 binades, which end at 2 to the power that this function returns. That
/// far end is 2e102, moved only as much as needed to leave room on both sides of the camera's
/// target.
int farthest_depth_exponent(const Projection& projection);

/// The bias that the functions of shaders/common/depth_key.glsl need for depths in units of
/// 2^unitExponent.
std::int32_t depth_key_bias(const Projection& projection, int unitExponent);

/// The depth at the middle of the interval that `key` covers. Infinity for 0 and kInfiniteKey.
double depth_from_key(const Projection& projection, std::uint32_t key);

}  // namespace stillpoint::detail
