#pragma once

// Double-single arithmetic: 48 significant bits from two floats. The GLSL twins are in
// <stillpoint/double_single.glsl>, and docs/arithmetic.md has each function's bound and domain.
// Below, u = 2^-24.
//
// Sum and product give the same bits as in GLSL. They are those of Joldes, Muller and Popescu 2017,
// "Tight and rigorous error bounds for basic building blocks of double-word arithmetic", with the
// bounds of Muller and Rideau 2022. The host has doubles, so the other functions use them.

#include <algorithm>
#include <cmath>
#include <compare>
#include <limits>

#include <stillpoint/numeric/error_free.hpp>

namespace stillpoint {
namespace detail {

/// An infinity turns the error terms into NaN. Then `plain`, what floats alone give, stands in.
constexpr DoubleSingle finite_or(DoubleSingle result, float plain) {
    return is_finite(result.hi) ? result
                                : DoubleSingle{is_nan(result.hi) ? plain : result.hi, 0.0F};
}

/// A number halfway between two floats has two forms. This picks the one whose hi is even.
constexpr DoubleSingle canonical(DoubleSingle x) {
    return finite_or(fast_two_sum(x.hi, x.lo), x.hi);
}

template <class T>
concept PlainNumber = std::is_arithmetic_v<T>;

/// Either kind of number, as an operand. A double is split, never narrowed to a float.
constexpr DoubleSingle operand(DoubleSingle x) {
    return x;
}

constexpr DoubleSingle operand(PlainNumber auto x) {
    return split_double(static_cast<double>(x));
}

template <class A, class B>
concept MixedOperands = (std::is_same_v<A, DoubleSingle> && PlainNumber<B>) ||
                        (PlainNumber<A> && std::is_same_v<B, DoubleSingle>);

}  // namespace detail

/// Neither infinite nor NaN. Like the next two, it works under -ffast-math.
constexpr bool isfinite(DoubleSingle x) {
    return detail::is_finite(x.hi);
}

/// Whether hi is NaN.
constexpr bool isnan(DoubleSingle x) {
    return detail::is_nan(x.hi);
}

/// Whether hi is infinite, with either sign.
constexpr bool isinf(DoubleSingle x) {
    return !isfinite(x) && !isnan(x);
}

/// Exact.
constexpr DoubleSingle operator-(DoubleSingle x) {
    return {-x.hi, -x.lo};
}

/// Exact.
constexpr DoubleSingle abs(DoubleSingle x) {
    return detail::has_minus(x.hi) ? -x : x;
}

/// x * 2^exponent. Exact unless it leaves the range.
constexpr DoubleSingle ldexp(DoubleSingle x, int exponent) {
    const auto field = static_cast<std::uint64_t>(std::clamp(exponent, -400, 400) + 1023);
    const auto scaled = [&](float part) {
        return detail::opaque(static_cast<float>(
            detail::mul<double>(detail::opaque(part), std::bit_cast<double>(field << 52U))));
    };
    return detail::finite_or({scaled(x.hi), scaled(x.lo)}, x.hi);
}

/// Within a relative 3u², however much cancels.
constexpr DoubleSingle operator+(DoubleSingle a, DoubleSingle b) {
    const DoubleSingle high = two_sum(a.hi, b.hi);
    const DoubleSingle low = two_sum(a.lo, b.lo);
    const DoubleSingle partial = fast_two_sum(high.hi, detail::add(high.lo, low.hi));
    return detail::finite_or(fast_two_sum(partial.hi, detail::add(low.lo, partial.lo)), high.hi);
}

/// Within a relative 3u², however much cancels.
constexpr DoubleSingle operator-(DoubleSingle a, DoubleSingle b) {
    return a + -b;
}

/// Within a relative 5u².
constexpr DoubleSingle operator*(DoubleSingle a, DoubleSingle b) {
    const DoubleSingle high = two_product(a.hi, b.hi);
    const float cross = detail::add(detail::mul(a.hi, b.lo), detail::mul(a.lo, b.hi));
    return detail::finite_or(fast_two_sum(high.hi, detail::add(high.lo, cross)), high.hi);
}

/// Within a relative 16u².
inline DoubleSingle operator/(DoubleSingle a, DoubleSingle b) {
    return split_double(detail::div(to_double(a), to_double(b)));
}

/// Within a relative 16u². NaN below zero.
inline DoubleSingle sqrt(DoubleSingle x) {
    return split_double(std::sqrt(to_double(x)));
}

/// Exact. NaN is unordered.
constexpr std::partial_ordering operator<=>(DoubleSingle a, DoubleSingle b) {
    if (isnan(a) || isnan(b)) return std::partial_ordering::unordered;
    a = detail::canonical(a);
    b = detail::canonical(b);
    return a.hi != b.hi ? a.hi <=> b.hi : a.lo <=> b.lo;
}

/// By value: both forms of a number halfway between two floats are equal.
constexpr bool operator==(DoubleSingle a, DoubleSingle b) {
    return std::is_eq(a <=> b);
}

/// Exact. If either is NaN, the result is `a`.
constexpr DoubleSingle min(DoubleSingle a, DoubleSingle b) {
    return b < a ? b : a;
}

/// Exact. If either is NaN, the result is `a`.
constexpr DoubleSingle max(DoubleSingle a, DoubleSingle b) {
    return a < b ? b : a;
}

/// Exact. Needs least <= most.
constexpr DoubleSingle clamp(DoubleSingle x, DoubleSingle least, DoubleSingle most) {
    return min(max(x, least), most);
}

/// a * (1 - t) + b * t, which is exact at both ends.
constexpr DoubleSingle mix(DoubleSingle a, DoubleSingle b, DoubleSingle t) {
    return a * (DoubleSingle{1} - t) + b * t;
}

// Each operator also takes a float, double or integer on either side, and has its assignment.
#define STILLPOINT_MIXED_OPERATOR(op)                              \
    template <class A, class B>                                    \
    requires detail::MixedOperands<A, B>                           \
    constexpr DoubleSingle operator op(A a, B b) {                 \
        return detail::operand(a) op detail::operand(b);           \
    }                                                              \
    template <class B = DoubleSingle>                              \
    constexpr DoubleSingle& operator op##=(DoubleSingle& a, B b) { \
        return a = a op detail::operand(b);                        \
    }
STILLPOINT_MIXED_OPERATOR(+)
STILLPOINT_MIXED_OPERATOR(-)
STILLPOINT_MIXED_OPERATOR(*)
STILLPOINT_MIXED_OPERATOR(/)
#undef STILLPOINT_MIXED_OPERATOR

/// Against a float, double or integer, which is split first.
constexpr std::partial_ordering operator<=>(DoubleSingle a, detail::PlainNumber auto b) {
    return a <=> detail::operand(b);
}

/// Against a float, double or integer, which is split first.
constexpr bool operator==(DoubleSingle a, detail::PlainNumber auto b) {
    return a == detail::operand(b);
}

}  // namespace stillpoint

/// The range is a float's, but min() is where lo begins to underflow.
template <>
struct std::numeric_limits<stillpoint::DoubleSingle> : std::numeric_limits<float> {
    static constexpr int digits = 48;
    static constexpr int digits10 = 14;
    /// Enough for any 48 consecutive bits. to_string() finds what a wider gap to lo needs.
    static constexpr int max_digits10 = 16;
    static constexpr int min_exponent = -101;
    static constexpr int min_exponent10 = -30;
    static constexpr bool is_iec559 = false;
    static constexpr bool has_signaling_NaN = false;
    static constexpr float_round_style round_style = round_indeterminate;

    static constexpr stillpoint::DoubleSingle min() noexcept { return {0x1p-102F}; }
    static constexpr stillpoint::DoubleSingle max() noexcept {
        return {0x1.fffffep127F, 0x1.fffffep102F};
    }
    static constexpr stillpoint::DoubleSingle lowest() noexcept { return -max(); }
    static constexpr stillpoint::DoubleSingle epsilon() noexcept { return {0x1p-47F}; }
    static constexpr stillpoint::DoubleSingle round_error() noexcept { return {8}; }
    static constexpr stillpoint::DoubleSingle denorm_min() noexcept { return {0x1p-149F}; }
    static constexpr stillpoint::DoubleSingle infinity() noexcept {
        return {std::bit_cast<float>(0x7F800000U)};
    }
    static constexpr stillpoint::DoubleSingle quiet_NaN() noexcept {
        return {std::bit_cast<float>(0x7FC00000U)};
    }
    static constexpr stillpoint::DoubleSingle signaling_NaN() noexcept { return quiet_NaN(); }
};
