#pragma once

// Complex double-single numbers. Errors are relative to the result's modulus. The GLSL twins are in
// <stillpoint/complex.glsl>.

#include <stillpoint/numeric/elementary.hpp>
#include <stillpoint/numeric/vector.hpp>

namespace stillpoint {

/// The number re + i * im.
struct DoubleSingleComplex {
    DoubleSingle re{};  ///< The real part.
    DoubleSingle im{};  ///< The imaginary part.

    /// Whether both parts are equal.
    friend constexpr bool operator==(const DoubleSingleComplex&,
                                     const DoubleSingleComplex&) = default;
};

namespace detail {

inline DoubleSingle2 as_vector(const DoubleSingleComplex& z) {
    return {{z.re.hi, z.im.hi}, {z.re.lo, z.im.lo}};
}

}  // namespace detail

/// Exact.
constexpr DoubleSingleComplex operator-(const DoubleSingleComplex& z) {
    return {-z.re, -z.im};
}

constexpr DoubleSingleComplex conj(const DoubleSingleComplex& z) {
    return {z.re, -z.im};
}

/// The squared modulus, the modulus and the angle.
constexpr DoubleSingle norm(const DoubleSingleComplex& z) {
    return z.re * z.re + z.im * z.im;
}

inline DoubleSingle abs(const DoubleSingleComplex& z) {
    return length(detail::as_vector(z));
}

inline DoubleSingle arg(const DoubleSingleComplex& z) {
    return atan2(z.im, z.re);
}

/// Arithmetic.
constexpr DoubleSingleComplex operator+(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re + b.re, a.im + b.im};
}

constexpr DoubleSingleComplex operator-(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re - b.re, a.im - b.im};
}

constexpr DoubleSingleComplex operator*(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

inline DoubleSingleComplex operator/(const DoubleSingleComplex& a, const DoubleSingleComplex& b) {
    DoubleSingle2 scaled = detail::as_vector(b);
    const int exponent = detail::rescale(scaled);
    const DoubleSingleComplex divisor{scaled[0], scaled[1]};
    const DoubleSingleComplex product = a * conj(divisor);
    return {ldexp(product.re / norm(divisor), -exponent),
            ldexp(product.im / norm(divisor), -exponent)};
}

/// z * z, in two products instead of four.
constexpr DoubleSingleComplex square(const DoubleSingleComplex& z) {
    return {(z.re + z.im) * (z.re - z.im), 2 * (z.re * z.im)};
}

/// The root whose real part is not negative.
inline DoubleSingleComplex sqrt(const DoubleSingleComplex& z) {
    const DoubleSingle larger = sqrt((abs(z) + abs(z.re)) * 0.5F);
    if (larger == 0) return z;
    const DoubleSingle smaller = abs(z.im) / (2 * larger);
    const DoubleSingle im = z.re < 0 ? larger : smaller;
    return {z.re < 0 ? smaller : larger, detail::has_minus(z.im.hi) ? -im : im};
}

/// e^z, and its inverse with an imaginary part from -pi to pi.
inline DoubleSingleComplex exp(const DoubleSingleComplex& z) {
    const DoubleSingle modulus = exp(z.re);
    return {modulus * cos(z.im), modulus * sin(z.im)};
}

inline DoubleSingleComplex log(const DoubleSingleComplex& z) {
    return {log(abs(z)), arg(z)};
}

}  // namespace stillpoint
