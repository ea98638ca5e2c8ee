#pragma once

#include <algorithm>
#include <cmath>

#include <glm/vec3.hpp>

namespace stillpoint::detail {

// Between these limits, no product of a coordinate and a scale overflows a double.
constexpr double kMaxCoordinate = 1e120;
constexpr double kMaxEyeCoordinate = 1e135;
constexpr double kLeastViewHeight = 1e-150;

/// False for NaN.
inline bool is_within(const glm::dvec3& v, double limit) {
    return std::abs(v.x) <= limit && std::abs(v.y) <= limit && std::abs(v.z) <= limit;
}

inline double max_magnitude(const glm::dvec3& v) {
    return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
}

/// The length, free of overflow and underflow.
inline double length_of(const glm::dvec3& v) {
    return std::hypot(v.x, v.y, v.z);
}

}  // namespace stillpoint::detail
