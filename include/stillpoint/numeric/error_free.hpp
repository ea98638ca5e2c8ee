#pragma once

// The double-single type, and the sums and products of floats that lose nothing (Knuth; Dekker
// 1971). The GLSL twins, which give the same bits, are in <stillpoint/error_free.glsl>.

#include <stillpoint/numeric/rounding.hpp>

namespace stillpoint {

/// The number hi + lo, where hi is a float nearest to it. Make one with split_double().
struct DoubleSingle {
    float hi = 0;  ///< The number, as nearly as one float holds it.
    float lo = 0;  ///< The rest: at most half of hi's last step.
};

/// The nearest hi + lo, within a relative 2^-48 from 2^-102 to the greatest float. Below that range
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

/// The float nearest to x.
constexpr float to_float(DoubleSingle x) {
    return x.hi;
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

}  // namespace stillpoint
