#pragma once

// 4x4 matrices of double-single numbers. The GLSL twins are in <stillpoint/matrix.glsl>.

#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <stillpoint/numeric/vector.hpp>

namespace stillpoint {

/// The matrix hi + lo, stored by columns. Its bytes suit a uniform or storage block as they are.
struct DoubleSingle4x4 {
    glm::mat4 hi{0.0F};  ///< The leading part of each element.
    glm::mat4 lo{0.0F};  ///< The rest of each.

    /// Column `i`.
    [[nodiscard]] DoubleSingle4 operator[](glm::length_t i) const { return {hi[i], lo[i]}; }

    /// Replaces column `i`.
    void set(glm::length_t i, const DoubleSingle4& column) {
        hi[i] = column.hi;
        lo[i] = column.lo;
    }
};

/// Splits each element.
inline DoubleSingle4x4 split_double(const glm::dmat4& m) {
    DoubleSingle4x4 result;
    for (glm::length_t i = 0; i < 4; ++i) result.set(i, split_double(m[i]));
    return result;
}

/// The doubles nearest to hi + lo.
inline glm::dmat4 to_double(const DoubleSingle4x4& m) {
    return {to_double(m[0]), to_double(m[1]), to_double(m[2]), to_double(m[3])};
}

/// Exact.
inline DoubleSingle4x4 transpose(const DoubleSingle4x4& m) {
    return {glm::transpose(m.hi), glm::transpose(m.lo)};
}

/// Each component has the error of dot().
inline DoubleSingle4 operator*(const DoubleSingle4x4& m, const DoubleSingle4& v) {
    return m[0] * v[0] + m[1] * v[1] + m[2] * v[2] + m[3] * v[3];
}

/// Applies b, then a. Each element has the error of dot().
inline DoubleSingle4x4 operator*(const DoubleSingle4x4& a, const DoubleSingle4x4& b) {
    DoubleSingle4x4 result;
    for (glm::length_t i = 0; i < 4; ++i) result.set(i, a * b[i]);
    return result;
}

/// The float matrix that does to relative_to_eye(position, split_double(eye)) what `transform`
/// does to the position. Its large terms cancel in double, before it is narrowed.
inline glm::mat4 relative_to_eye(glm::dmat4 transform, const glm::dvec3& eye) {
    transform[3] = transform * glm::dvec4(to_double(split_double(eye)), 1);
    return split_double(transform).hi;
}

}  // namespace stillpoint
