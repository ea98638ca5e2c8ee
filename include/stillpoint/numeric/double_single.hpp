#pragma once

// Double-single numbers: 48 significant bits from two floats. The GLSL twins, which give the same
// bits, are in <stillpoint/double_single.glsl>. Below, u = 2^-24.
//
// Algorithms: Dekker 1971; Joldes, Muller and Popescu 2017, "Tight and rigorous error bounds for
// basic building blocks of double-word arithmetic". Bounds: Muller and Rideau 2022.

#include <stillpoint/numeric/rounding.hpp>

namespace stillpoint {

/// The number hi + lo, where hi is the float nearest to it. Make one with split_double().
struct DoubleSingle {
    float hi = 0;
    float lo = 0;
};

/// The nearest hi + lo, within a relative u² from 2^-102 to the greatest float. Below that range
/// lo underflows; above it, hi is infinite. Where hi is not finite, lo is 0.
constexpr DoubleSingle split_double(double x) {
    const float hi = detail::opaque(static_cast<float>(detail::opaque(x)));
    if (!detail::is_finite(hi)) return {hi, 0.0F};
    return {hi, detail::opaque(static_cast<float>(detail::sub(x, static_cast<double>(hi))))};
}

/// The same split, in the classic C form.
constexpr void split_double(double x, float* hi, float* lo) {
    const DoubleSingle parts = split_double(x);
    *hi = parts.hi;
    *lo = parts.lo;
}

/// The double nearest to hi + lo.
constexpr double to_double(DoubleSingle x) {
    return detail::add(static_cast<double>(detail::opaque(x.hi)),
                       static_cast<double>(detail::opaque(x.lo)));
}

/// The exact sum: hi + lo == a + b. Needs |a| >= |b|, or a == 0.
constexpr DoubleSingle fast_two_sum(float a, float b) {
    const float sum = detail::add(a, b);
    return {sum, detail::sub(b, detail::sub(sum, a))};
}

/// The exact sum: hi + lo == a + b.
constexpr DoubleSingle two_sum(float a, float b) {
    const float sum = detail::add(a, b);
    const float bPart = detail::sub(sum, a);
    const float aPart = detail::sub(sum, bPart);
    return {sum, detail::add(detail::sub(a, aPart), detail::sub(b, bPart))};
}

/// The exact product: hi + lo == a * b, unless lo underflows.
constexpr DoubleSingle two_product(float a, float b) {
    return split_double(detail::mul(static_cast<double>(detail::opaque(a)),
                                    static_cast<double>(detail::opaque(b))));
}

namespace detail {

/// An infinity turns the error terms into NaN. Then `plain`, what floats alone give, stands in.
constexpr DoubleSingle finite_or(DoubleSingle result, float plain) {
    return is_finite(result.hi) ? result
                                : DoubleSingle{is_nan(result.hi) ? plain : result.hi, 0.0F};
}

}  // namespace detail

/// Exact.
constexpr DoubleSingle operator-(DoubleSingle x) {
    return {-x.hi, -x.lo};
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

}  // namespace stillpoint
