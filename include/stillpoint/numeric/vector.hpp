#pragma once

// Vectors of double-single numbers. The GLSL twins are in <stillpoint/vector.glsl>.

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <stillpoint/numeric/double_single.hpp>

namespace stillpoint {

/// The vector hi + lo, laid out as two vertex attributes.
template <glm::length_t N>
struct DoubleSingleVector {
    glm::vec<N, float> hi{0.0F};
    glm::vec<N, float> lo{0.0F};

    /// Component `i`.
    [[nodiscard]] DoubleSingle operator[](glm::length_t i) const { return {hi[i], lo[i]}; }
};

using DoubleSingle2 = DoubleSingleVector<2>;
using DoubleSingle3 = DoubleSingleVector<3>;
using DoubleSingle4 = DoubleSingleVector<4>;

namespace detail {

/// The vector whose component i is `component(i)`.
template <glm::length_t N, class Function>
DoubleSingleVector<N> make_vector(Function component) {
    DoubleSingleVector<N> result;
    for (glm::length_t i = 0; i < N; ++i) {
        const DoubleSingle value = component(i);
        result.hi[i] = value.hi;
        result.lo[i] = value.lo;
    }
    return result;
}

}  // namespace detail

/// Splits each component.
template <glm::length_t N, glm::qualifier Q>
DoubleSingleVector<N> split_double(const glm::vec<N, double, Q>& v) {
    return detail::make_vector<N>([&](glm::length_t i) { return split_double(v[i]); });
}

/// The doubles nearest to hi + lo.
template <glm::length_t N>
glm::vec<N, double> to_double(const DoubleSingleVector<N>& v) {
    glm::vec<N, double> result{};
    for (glm::length_t i = 0; i < N; ++i) result[i] = to_double(v[i]);
    return result;
}

/// position - eye, rounded to floats only after the large parts have cancelled. Follow it with a
/// float matrix whose camera sits at the origin.
inline glm::vec3 relative_to_eye(const DoubleSingle3& position, const DoubleSingle3& eye) {
    return {(position[0] - eye[0]).hi, (position[1] - eye[1]).hi, (position[2] - eye[2]).hi};
}

}  // namespace stillpoint
