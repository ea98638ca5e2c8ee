#pragma once

#include <algorithm>
#include <limits>

#include <glm/vec3.hpp>

namespace stillpoint {

/// An axis-aligned box that includes its faces. It starts out empty.
struct Bounds {
    glm::dvec3 min{std::numeric_limits<double>::max()};     ///< The least x, y and z.
    glm::dvec3 max{std::numeric_limits<double>::lowest()};  ///< The greatest.

    /// Whether the box holds no point at all. The bounds of one point are not empty.
    [[nodiscard]] bool empty() const { return min.x > max.x || min.y > max.y || min.z > max.z; }

    /// The middle of the box, or the origin if it is empty.
    [[nodiscard]] glm::dvec3 center() const {
        return empty() ? glm::dvec3(0.0) : min + 0.5 * size();
    }

    /// The lengths of the edges, or zeros if it is empty.
    [[nodiscard]] glm::dvec3 size() const { return empty() ? glm::dvec3(0.0) : max - min; }

    /// Whether all of `other` is inside the box or on it.
    [[nodiscard]] bool contains(const Bounds& other) const {
        return min.x <= other.min.x && min.y <= other.min.y && min.z <= other.min.z &&
               max.x >= other.max.x && max.y >= other.max.y && max.z >= other.max.z;
    }

    /// Grows the box to hold `point`.
    void extend(const glm::dvec3& point) { extend(Bounds{point, point}); }

    /// Grows the box to hold `other`.
    void extend(const Bounds& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y),
               std::min(min.z, other.min.z)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y),
               std::max(max.z, other.max.z)};
    }
};

}  // namespace stillpoint
