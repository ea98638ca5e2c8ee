#pragma once

#include <cmath>

namespace stillpoint::detail {

/// The nearest integer. Unlike std::rint(), this is no function call on a baseline x86-64.
inline double round_to_even(double x) {
    // From 2^52 on, every double is an integer, so the sum has no room for a fraction.
    const double shift = std::copysign(0x1p52, x);
    return std::abs(x) < 0x1p52 ? (x + shift) - shift : x;
}

}  // namespace stillpoint::detail
