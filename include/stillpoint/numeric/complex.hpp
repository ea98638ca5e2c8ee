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

/// The mirror image in the real axis. Exact.
constexpr DoubleSingleComplex conj(const DoubleSingleComplex& z) {
    return {z.re, -z.im};
}

/// The squared modulus.
constexpr DoubleSingle norm(const DoubleSingleComplex& z) {
    return z.re * z.re + z.im * z.im;
}

/// The modulus. Its squares neither overflow nor underflow.
inline DoubleSingle abs(const DoubleSingleComplex& z) {
    return length(detail::as_vector(z));
}

/// The angle, from -pi to pi.
inline DoubleSingle arg(const DoubleSingleComplex& z) {
    return atan2(z.im, z.re);
}

/// Within 3u².
constexpr DoubleSingleComplex operator+(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re + b.re, a.im + b.im};
}

/// Within 3u².
constexpr DoubleSingleComplex operator-(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re - b.re, a.im - b.im};
}

/// Within 32u².
constexpr DoubleSingleComplex operator*(const DoubleSingleComplex& a,
                                        const DoubleSingleComplex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/// Within 32u², for a dividend up to 1e37.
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

/// e^z.
inline DoubleSingleComplex exp(const DoubleSingleComplex& z) {
    const DoubleSingle modulus = exp(z.re);
    return {modulus * cos(z.im), modulus * sin(z.im)};
}

/// The logarithm whose imaginary part is from -pi to pi.
inline DoubleSingleComplex log(const DoubleSingleComplex& z) {
    return {log(abs(z)), arg(z)};
}

}  // namespace stillpoint
