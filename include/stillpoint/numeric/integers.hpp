#pragma once

// Rounding double-single numbers to integers, and remainders. The GLSL twins are in
// <stillpoint/integers.glsl>.

#include <stillpoint/numeric/double_single.hpp>

namespace stillpoint {

/// The integer at or below x. Exact.
inline DoubleSingle floor(DoubleSingle x) {
    if (!isfinite(x)) return x;
    const float whole = std::floor(x.hi);
    return fast_two_sum(whole, whole == x.hi ? std::floor(x.lo) : 0.0F);
}

/// The integer at or above x. Exact.
inline DoubleSingle ceil(DoubleSingle x) {
    return -floor(-x);
}

/// x without its fraction. Exact.
inline DoubleSingle trunc(DoubleSingle x) {
    return x.hi < 0 ? ceil(x) : floor(x);
}

/// x - floor(x).
inline DoubleSingle fract(DoubleSingle x) {
    return x - floor(x);
}

/// Exact. Halves round away from zero, as in C.
inline DoubleSingle round(DoubleSingle x) {
    const DoubleSingle size = abs(x);
    const DoubleSingle result = fract(size) >= 0.5F ? ceil(size) : floor(size);
    return x.hi < 0 ? -result : result;
}

/// x - y * floor(x / y), which has the sign of y, as in GLSL.
inline DoubleSingle mod(DoubleSingle x, DoubleSingle y) {
    // Take off the nearest multiple, so that a remainder near 0 is found with its true sign.
    const DoubleSingle count = round(x / y);
    double sum = detail::opaque(x.hi);
    double lost = 0;
    const auto accumulate = [&](float a, float b) {
        const double term = detail::mul<double>(detail::opaque(a), detail::opaque(b));
        const double next = detail::add(sum, term);
        const double part = detail::sub(next, sum);
        lost = detail::add(
            lost, detail::add(detail::sub(sum, detail::sub(next, part)), detail::sub(term, part)));
        sum = next;
    };
    accumulate(-count.hi, y.hi);
    accumulate(-count.hi, y.lo);
    accumulate(1, x.lo);
    accumulate(-count.lo, y.hi);
    accumulate(-count.lo, y.lo);
    const DoubleSingle rest = split_double(detail::add(sum, lost));
    return rest != 0 && detail::has_minus(rest.hi) != detail::has_minus(y.hi) ? rest + y : rest;
}

}  // namespace stillpoint
