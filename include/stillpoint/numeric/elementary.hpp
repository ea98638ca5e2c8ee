#pragma once

// Elementary functions of double-single numbers, found by argument lookup. The GLSL twins are in
// <stillpoint/exponential.glsl> and <stillpoint/trigonometry.glsl>. Zeros, infinities and NaN
// follow C's rules.
//
// These go through the C library's doubles. But lo can lie far below hi, so hi + lo need not fit a
// double. Where a function is sensitive to the rest, that is put back.

#include <numbers>

#include <stillpoint/numeric/integers.hpp>

namespace stillpoint {
namespace detail {

/// What to_double(x) leaves out.
inline double beyond_double(DoubleSingle x) {
    return isfinite(x) ? sub<double>(opaque(x.lo), sub<double>(to_double(x), opaque(x.hi))) : 0.0;
}

/// The same, as a share of x.
inline double share_beyond_double(DoubleSingle x) {
    return x.lo == 0 ? 0.0 : div(beyond_double(x), to_double(x));
}

inline double sine_of(DoubleSingle x) {
    const double most = to_double(x);
    const double rest = beyond_double(x);
    if (rest == 0) return opaque(std::sin(most));
    return add(mul(std::sin(most), std::cos(rest)), mul(std::cos(most), std::sin(rest)));
}

inline double cosine_of(DoubleSingle x) {
    const double most = to_double(x);
    const double rest = beyond_double(x);
    if (rest == 0) return opaque(std::cos(most));
    return sub(mul(std::cos(most), std::cos(rest)), mul(std::sin(most), std::sin(rest)));
}

/// sqrt(1 - x²), without cancellation near 1.
inline double other_leg(DoubleSingle x) {
    return opaque(std::sqrt(mul(to_double(1 - x), to_double(1 + x))));
}

}  // namespace detail

/// Pi, to 48 bits.
inline constexpr DoubleSingle kDoubleSinglePi = split_double(std::numbers::pi);

/// e^x.
inline DoubleSingle exp(DoubleSingle x) {
    return split_double(std::exp(to_double(x)));
}

/// The natural logarithm, with a small relative error near 1 too.
inline DoubleSingle log(DoubleSingle x) {
    return split_double(detail::add(std::log(to_double(x)), detail::share_beyond_double(x)));
}

/// x^y. x may be negative if y is an integer.
inline DoubleSingle pow(DoubleSingle x, DoubleSingle y) {
    if (isfinite(x) && x < 0 && y != floor(y))
        return std::numeric_limits<DoubleSingle>::quiet_NaN();
    const double power = to_double(y);
    const double share = detail::share_beyond_double(x);
    const double correction =
        share == 0 || !isfinite(y) ? 1.0 : std::exp(detail::mul(power, share));
    const DoubleSingle size =
        split_double(detail::mul(std::pow(to_double(abs(x)), power), correction));
    return detail::has_minus(x.hi) && fract(ldexp(y, -1)) == 0.5F ? -size : size;
}

/// x^y, where y is a float, double or integer, which is split first.
inline DoubleSingle pow(DoubleSingle x, detail::PlainNumber auto y) {
    return pow(x, detail::operand(y));
}

/// The n-th root, for n >= 1. An odd root of a negative number is negative.
inline DoubleSingle root(DoubleSingle x, int n) {
    if (n < 1 || (x < 0 && n % 2 == 0)) return std::numeric_limits<DoubleSingle>::quiet_NaN();
    const DoubleSingle result = split_double(std::pow(to_double(abs(x)), detail::div(1, n)));
    return x < 0 ? -result : result;
}

/// The hyperbolic sine, with a small relative error near 0 too.
inline DoubleSingle sinh(DoubleSingle x) {
    return split_double(std::sinh(to_double(x)));
}

/// The hyperbolic cosine.
inline DoubleSingle cosh(DoubleSingle x) {
    return split_double(std::cosh(to_double(x)));
}

/// The hyperbolic tangent.
inline DoubleSingle tanh(DoubleSingle x) {
    return split_double(std::tanh(to_double(x)));
}

/// The sine of x radians, for x up to 1e12.
inline DoubleSingle sin(DoubleSingle x) {
    return split_double(detail::sine_of(x));
}

/// The cosine of x radians, for x up to 1e12.
inline DoubleSingle cos(DoubleSingle x) {
    return split_double(detail::cosine_of(x));
}

/// sin(x) and cos(x) together.
inline void sincos(DoubleSingle x, DoubleSingle& sine, DoubleSingle& cosine) {
    sine = sin(x);
    cosine = cos(x);
}

/// The tangent of x radians, for x up to 1e12.
inline DoubleSingle tan(DoubleSingle x) {
    return split_double(detail::div(detail::sine_of(x), detail::cosine_of(x)));
}

/// The angle of the point (x, y), from -pi to pi.
inline DoubleSingle atan2(DoubleSingle y, DoubleSingle x) {
    const auto keepingZerosSign = [](DoubleSingle v) {
        return detail::opaque(v.lo == 0 ? static_cast<double>(v.hi) : to_double(v));
    };
    return split_double(std::atan2(keepingZerosSign(y), keepingZerosSign(x)));
}

/// The inverse tangent, from -pi/2 to pi/2.
inline DoubleSingle atan(DoubleSingle x) {
    return split_double(std::atan(to_double(x)));
}

/// The inverse sine, from -pi/2 to pi/2. NaN beyond [-1, 1].
inline DoubleSingle asin(DoubleSingle x) {
    return split_double(std::atan2(to_double(x), detail::other_leg(x)));
}

/// The inverse cosine, from 0 to pi. NaN beyond [-1, 1].
inline DoubleSingle acos(DoubleSingle x) {
    return split_double(std::atan2(detail::other_leg(x), to_double(x)));
}

/// The same direction, in [-pi, pi), however many turns `radians` has. Do this before narrowing.
inline double wrap_angle(double radians) {
    const double x = detail::opaque(radians);
    const double wrapped =
        std::abs(x) <= std::numbers::pi
            ? x
            : std::atan2(detail::opaque(std::sin(x)), detail::opaque(std::cos(x)));
    return isnan(split_double(wrapped)) || wrapped < std::numbers::pi ? wrapped : -std::numbers::pi;
}

/// The same direction, from -pi to pi, for up to 1e12 radians.
inline DoubleSingle wrap_angle(DoubleSingle radians) {
    return split_double(std::atan2(detail::sine_of(radians), detail::cosine_of(radians)));
}

}  // namespace stillpoint
