// Double-single arithmetic: 48 significant bits from two floats, on any device. The C++ twins are
// in <stillpoint/numeric/double_single.hpp>, and docs/arithmetic.md has each function's bound and
// domain. Below, u = 2^-24.
//
// Sum and product: Joldes, Muller and Popescu 2017, "Tight and rigorous error bounds for basic
// building blocks of double-word arithmetic", with the bounds of Muller and Rideau 2022.

#ifndef STILLPOINT_DOUBLE_SINGLE_GLSL
#define STILLPOINT_DOUBLE_SINGLE_GLSL

#include "error_free.glsl"

precision highp float;
precision highp int;

// An infinity turns the error terms into NaN. Then `plain`, what floats alone give, stands in.
DoubleSingle sp_finite_or(DoubleSingle result, float plain) {
    return DoubleSingle(sp_is_nan(result.hi) ? plain : result.hi,
                        sp_is_finite(result.hi) ? result.lo : 0.0);
}

// WebGL has no ?: on structs.
DoubleSingle sp_select(bool condition, DoubleSingle yes, DoubleSingle no) {
    return DoubleSingle(condition ? yes.hi : no.hi, condition ? yes.lo : no.lo);
}

/// What kind of number x is. These work even where the compiler assumes that floats are finite.
bool ds_isfinite(DoubleSingle x) { return sp_is_finite(x.hi); }
bool ds_isnan(DoubleSingle x) { return sp_is_nan(x.hi); }
bool ds_isinf(DoubleSingle x) { return !ds_isfinite(x) && !ds_isnan(x); }

/// Exact.
DoubleSingle ds_neg(DoubleSingle x) { return DoubleSingle(-x.hi, -x.lo); }
DoubleSingle ds_abs(DoubleSingle x) { return sp_select(sp_has_minus(x.hi), ds_neg(x), x); }

/// x * 2^exponent, for exponents from -252 to 254. Exact unless it leaves the range.
DoubleSingle ds_ldexp(DoubleSingle x, int exponent) {
    float first = sp_power_of_two(exponent >> 1);
    float second = sp_power_of_two(exponent - (exponent >> 1));
    float hi = sp_mul(sp_mul(x.hi, first), second);
    return sp_finite_or(DoubleSingle(hi, sp_mul(sp_mul(x.lo, first), second)), hi);
}

/// Within a relative 3u^2, however much cancels.
DoubleSingle ds_add(DoubleSingle a, DoubleSingle b) {
    DoubleSingle high = two_sum(a.hi, b.hi);
    DoubleSingle low = two_sum(a.lo, b.lo);
    DoubleSingle partial = fast_two_sum(high.hi, sp_add(high.lo, low.hi));
    return sp_finite_or(fast_two_sum(partial.hi, sp_add(low.lo, partial.lo)), high.hi);
}

DoubleSingle ds_add(DoubleSingle a, float b) {
    DoubleSingle high = two_sum(a.hi, b);
    return sp_finite_or(fast_two_sum(high.hi, sp_add(high.lo, a.lo)), high.hi);
}

DoubleSingle ds_sub(DoubleSingle a, DoubleSingle b) { return ds_add(a, ds_neg(b)); }
DoubleSingle ds_sub(DoubleSingle a, float b) { return ds_add(a, -b); }

/// Within a relative 5u^2.
DoubleSingle ds_mul(DoubleSingle a, DoubleSingle b) {
    DoubleSingle high = two_product(a.hi, b.hi);
    float crossTerms = sp_add(sp_mul(a.hi, b.lo), sp_mul(a.lo, b.hi));
    return sp_finite_or(fast_two_sum(high.hi, sp_add(high.lo, crossTerms)), high.hi);
}

DoubleSingle ds_mul(DoubleSingle a, float b) {
    DoubleSingle high = two_product(a.hi, b);
    return sp_finite_or(fast_two_sum(high.hi, sp_add(high.lo, sp_mul(a.lo, b))), high.hi);
}

// a - b * q, for a q that nearly cancels them.
float sp_residual(DoubleSingle a, DoubleSingle b, float q) {
    DoubleSingle product = two_product(b.hi, q);
    float high = sp_sub(sp_sub(a.hi, product.hi), product.lo);
    return sp_add(high, sp_sub(a.lo, sp_mul(b.lo, q)));
}

// Division and square root correct a guess twice. The first correction rounds it properly, so a
// result that is a float comes out exactly, whatever the device's own division is worth.

// Near the top of the range a reciprocal underflows, and a guess's product may overflow.
float sp_headroom(float largest) { return largest > 4.2535296e37 ? 0.25 : 1.0; }
DoubleSingle sp_scaled(DoubleSingle x, float factor) {
    return DoubleSingle(sp_mul(x.hi, factor), sp_mul(x.lo, factor));
}

/// Within a relative 16u^2.
DoubleSingle ds_div(DoubleSingle a, DoubleSingle b) {
    float headroom = sp_headroom(max(abs(a.hi), abs(b.hi)));
    a = sp_scaled(a, headroom);
    b = sp_scaled(b, headroom);
    float inverse = sp_reciprocal(b.hi);
    float guess = sp_mul(a.hi, inverse);
    float hi = sp_add(guess, sp_mul(sp_residual(a, b, guess), inverse));
    return sp_finite_or(fast_two_sum(hi, sp_mul(sp_residual(a, b, hi), inverse)), guess);
}

DoubleSingle ds_div(DoubleSingle a, float b) { return ds_div(a, DoubleSingle(b, 0.0)); }

/// Within a relative 16u^2.
DoubleSingle ds_sqrt(DoubleSingle x) {
    float headroom = sp_headroom(x.hi);
    x = sp_scaled(x, headroom);
    float inverse = sp_inverse_sqrt(x.hi);
    float slope = 0.5 * inverse;
    float hi = sp_mul(x.hi, inverse);
    hi = sp_add(hi, sp_mul(sp_residual(x, DoubleSingle(hi, 0.0), hi), slope));
    float lo = sp_mul(sp_residual(x, DoubleSingle(hi, 0.0), hi), slope);
    return sp_finite_or(sp_scaled(fast_two_sum(hi, lo), headroom < 1.0 ? 2.0 : 1.0),
                        x.hi < 0.0 ? sp_nan() : x.hi);
}

// A number halfway between two floats has two forms. This picks the one whose hi is even.
DoubleSingle sp_canonical(DoubleSingle x) { return sp_finite_or(fast_two_sum(x.hi, x.lo), x.hi); }

/// Exact. Every comparison with NaN is false.
bool ds_equal(DoubleSingle a, DoubleSingle b) {
    a = sp_canonical(a);
    b = sp_canonical(b);
    return a.hi == b.hi && a.lo == b.lo && !ds_isnan(a) && !ds_isnan(b);
}

bool ds_less(DoubleSingle a, DoubleSingle b) {
    a = sp_canonical(a);
    b = sp_canonical(b);
    return (a.hi < b.hi || (a.hi == b.hi && a.lo < b.lo)) && !ds_isnan(a) && !ds_isnan(b);
}

bool ds_less_equal(DoubleSingle a, DoubleSingle b) { return ds_less(a, b) || ds_equal(a, b); }
bool ds_greater(DoubleSingle a, DoubleSingle b) { return ds_less(b, a); }
bool ds_greater_equal(DoubleSingle a, DoubleSingle b) { return ds_less_equal(b, a); }

/// Exact. If either is NaN, the result is `a`.
DoubleSingle ds_min(DoubleSingle a, DoubleSingle b) { return sp_select(ds_less(b, a), b, a); }
DoubleSingle ds_max(DoubleSingle a, DoubleSingle b) { return sp_select(ds_less(a, b), b, a); }

DoubleSingle ds_clamp(DoubleSingle x, DoubleSingle least, DoubleSingle most) {
    return ds_min(ds_max(x, least), most);
}

/// a * (1 - t) + b * t, which is exact at both ends.
DoubleSingle ds_mix(DoubleSingle a, DoubleSingle b, DoubleSingle t) {
    return ds_add(ds_mul(a, ds_add(ds_neg(t), 1.0)), ds_mul(b, t));
}

#endif
