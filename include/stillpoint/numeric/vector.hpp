#pragma once

// Vectors of double-single numbers. The GLSL twins are in <stillpoint/vector.glsl>.

#include <algorithm>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <stillpoint/numeric/double_single.hpp>

namespace stillpoint {

/// The vector hi + lo, laid out as two vertex attributes.
template <glm::length_t N>
struct DoubleSingleVector {
    glm::vec<N, float> hi{0.0F};  ///< The leading part of each component.
    glm::vec<N, float> lo{0.0F};  ///< The rest of each.

    /// Component `i`.
    [[nodiscard]] DoubleSingle operator[](glm::length_t i) const { return {hi[i], lo[i]}; }

    /// Replaces component `i`.
    void set(glm::length_t i, DoubleSingle value) {
        hi[i] = value.hi;
        lo[i] = value.lo;
    }

    /// Whether all components are equal.
    friend bool operator==(const DoubleSingleVector& a, const DoubleSingleVector& b) {
        for (glm::length_t i = 0; i < N; ++i) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }
};

/// The twin of the GLSL struct of this name.
using DoubleSingle2 = DoubleSingleVector<2>;
/// Likewise, with three components.
using DoubleSingle3 = DoubleSingleVector<3>;
/// Likewise, with four.
using DoubleSingle4 = DoubleSingleVector<4>;

namespace detail {

/// The vector whose component i is `component(i)`.
template <glm::length_t N, class Function>
DoubleSingleVector<N> make_vector(Function component) {
    DoubleSingleVector<N> result;
    for (glm::length_t i = 0; i < N; ++i) result.set(i, component(i));
    return result;
}

/// Scales `v` so that its greatest component is near 1, and returns the exponent that undoes it.
template <glm::length_t N>
int rescale(DoubleSingleVector<N>& v) {
    int exponent = -126;
    for (glm::length_t i = 0; i < N; ++i) {
        exponent = std::max(exponent, static_cast<int>(magnitude_bits(v.hi[i]) >> 23U) - 127);
    }
    v = make_vector<N>([&](glm::length_t i) { return ldexp(v[i], -exponent); });
    return exponent;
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

/// The floats nearest to v.
template <glm::length_t N>
glm::vec<N, float> to_float(const DoubleSingleVector<N>& v) {
    return v.hi;
}

/// The negative of each component. Exact.
template <glm::length_t N>
DoubleSingleVector<N> operator-(const DoubleSingleVector<N>& v) {
    return detail::make_vector<N>([&](glm::length_t i) { return -v[i]; });
}

/// The sum of each component.
template <glm::length_t N>
DoubleSingleVector<N> operator+(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b) {
    return detail::make_vector<N>([&](glm::length_t i) { return a[i] + b[i]; });
}

/// The difference of each component.
template <glm::length_t N>
DoubleSingleVector<N> operator-(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b) {
    return detail::make_vector<N>([&](glm::length_t i) { return a[i] - b[i]; });
}

/// The product of each component, as in GLSL.
template <glm::length_t N>
DoubleSingleVector<N> operator*(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b) {
    return detail::make_vector<N>([&](glm::length_t i) { return a[i] * b[i]; });
}

/// Scales each component.
template <glm::length_t N>
DoubleSingleVector<N> operator*(const DoubleSingleVector<N>& v, DoubleSingle factor) {
    return detail::make_vector<N>([&](glm::length_t i) { return v[i] * factor; });
}

/// Scales each component.
template <glm::length_t N>
DoubleSingleVector<N> operator*(DoubleSingle factor, const DoubleSingleVector<N>& v) {
    return detail::make_vector<N>([&](glm::length_t i) { return v[i] * factor; });
}

/// Divides each component.
template <glm::length_t N>
DoubleSingleVector<N> operator/(const DoubleSingleVector<N>& v, DoubleSingle divisor) {
    return detail::make_vector<N>([&](glm::length_t i) { return v[i] / divisor; });
}

/// a * (1 - t) + b * t, which is exact at both ends.
template <glm::length_t N>
DoubleSingleVector<N> mix(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b,
                          DoubleSingle t) {
    return detail::make_vector<N>([&](glm::length_t i) { return mix(a[i], b[i], t); });
}

/// Its error is relative to the sum of the products' magnitudes.
template <glm::length_t N>
DoubleSingle dot(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b) {
    DoubleSingle sum = a[0] * b[0];
    for (glm::length_t i = 1; i < N; ++i) sum += a[i] * b[i];
    return sum;
}

/// Each component's error is relative to the sum of its two products' magnitudes.
inline DoubleSingle3 cross(const DoubleSingle3& a, const DoubleSingle3& b) {
    return detail::make_vector<3>([&](glm::length_t i) {
        return a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    });
}

/// The Euclidean length. Its squares neither overflow nor underflow.
template <glm::length_t N>
DoubleSingle length(DoubleSingleVector<N> v) {
    const int exponent = detail::rescale(v);
    return ldexp(sqrt(dot(v, v)), exponent);
}

/// length(a - b).
template <glm::length_t N>
DoubleSingle distance(const DoubleSingleVector<N>& a, const DoubleSingleVector<N>& b) {
    return length(a - b);
}

/// v at length 1, however long or short it is. It must not be zero.
template <glm::length_t N>
DoubleSingleVector<N> normalize(DoubleSingleVector<N> v) {
    detail::rescale(v);
    return v / sqrt(dot(v, v));
}

/// position - eye, rounded to floats only after the large parts have cancelled. Follow it with a
/// float matrix whose camera sits at the origin.
template <glm::length_t N>
glm::vec<N, float> relative_to_eye(const DoubleSingleVector<N>& position,
                                   const DoubleSingleVector<N>& eye) {
    return (position - eye).hi;
}

/// The same, for a position that is only floats.
template <glm::length_t N>
glm::vec<N, float> relative_to_eye(const glm::vec<N, float>& position,
                                   const DoubleSingleVector<N>& eye) {
    return relative_to_eye(DoubleSingleVector<N>{position}, eye);
}

}  // namespace stillpoint
