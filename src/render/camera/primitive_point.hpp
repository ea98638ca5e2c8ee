#pragma once

// Finds the point of a line or triangle that a pixel shows. The arithmetic is double-double, so the
// point is accurate even where the primitive is far larger than the view.

#include <span>

#include "render/camera/projection.hpp"

namespace stillpoint::detail {

struct PrimitivePoint {
    glm::dvec3 weights;  ///< The barycentric weight of each corner. A line's third is 0.
    Vector3dd position;
};

/// The point of the primitive that is nearest on screen to `pixel`. `corners` has two or three
/// positions, and some part of the primitive must be in front of the eye.
PrimitivePoint nearest_on_screen(const Projection& projection, std::span<const glm::dvec3> corners,
                                 glm::dvec2 pixel);

/// `position` after an affine `transform`.
Vector3dd transformed(const glm::dmat4& transform, const Vector3dd& position);

}  // namespace stillpoint::detail
