#pragma once

// Double-double arithmetic: about 106 bits of precision from a pair of doubles. The camera's axes
// need more than a double's 53 bits, because an error of 2^-53 in an axis moves a point by a pixel
// when the eye is 1e13 pixels away.
//
// After T. J. Dekker, "A Floating-Point Technique for Extending the Available Precision", 1971.

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/vec3.hpp>

namespace stillpoint::detail {

/// The unevaluated sum hi + lo.
struct DoubleDouble {
    double hi = 0;
    double lo = 0;
};

/// The error-free transform TwoSum: hi + lo == a + b exactly.
inline DoubleDouble exact_sum(double a, double b) {
    const double sum = a + b;
    const double bPart = sum - a;
    return {sum, (a - (sum - bPart)) + (b - bPart)};
}

inline DoubleDouble operator-(DoubleDouble x) {
    return {-x.hi, -x.lo};
}

inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble high = exact_sum(a.hi, b.hi);
    const DoubleDouble low = exact_sum(a.lo, b.lo);
    const DoubleDouble partial = exact_sum(high.hi, high.lo + low.hi);
    return exact_sum(partial.hi, partial.lo + low.lo);
}

inline DoubleDouble operator-(DoubleDouble a, DoubleDouble b) {
    return a + -b;
}

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const double product = a.hi * b.hi;
    return exact_sum(product, std::fma(a.hi, b.hi, -product) + (a.hi * b.lo + a.lo * b.hi));
}

inline DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double quotient = a.hi / b.hi;
    return exact_sum(quotient, (a - b * DoubleDouble{quotient}).hi / b.hi);
}

using Vector3dd = std::array<DoubleDouble, 3>;

inline Vector3dd exact_difference(const glm::dvec3& a, const glm::dvec3& b) {
    return {exact_sum(a.x, -b.x), exact_sum(a.y, -b.y), exact_sum(a.z, -b.z)};
}

inline Vector3dd to_double_double(const glm::dvec3& v) {
    return {{{v.x}, {v.y}, {v.z}}};
}

inline glm::dvec3 to_dvec3(const Vector3dd& v) {
    return {v[0].hi, v[1].hi, v[2].hi};
}

inline Vector3dd operator+(const Vector3dd& a, const Vector3dd& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

inline Vector3dd operator*(const Vector3dd& v, DoubleDouble factor) {
    return {v[0] * factor, v[1] * factor, v[2] * factor};
}

inline DoubleDouble dot(const Vector3dd& a, const Vector3dd& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Vector3dd cross(const Vector3dd& a, const Vector3dd& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The unit vector along `v`, which may have any finite length except 0.
inline Vector3dd normalize(Vector3dd v) {
    const int exponent =
        std::ilogb(std::max({std::abs(v[0].hi), std::abs(v[1].hi), std::abs(v[2].hi)}));
    for (DoubleDouble& x : v) x = {std::ldexp(x.hi, -exponent), std::ldexp(x.lo, -exponent)};

    // One Newton step doubles the precision of 1 / sqrt.
    const DoubleDouble square = dot(v, v);
    const DoubleDouble guess{1 / std::sqrt(square.hi)};
    const DoubleDouble residual = DoubleDouble{1} - square * guess * guess;
    return v * (guess + guess * residual * DoubleDouble{0.5});
}

}  // namespace stillpoint::detail
