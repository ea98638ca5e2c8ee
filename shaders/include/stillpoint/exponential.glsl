// Exponentials, logarithms, powers, roots and hyperbolic functions of double-single numbers. The
// C++ twins are in <stillpoint/numeric/elementary.hpp>.
//
// None of them uses the device's own exp() or log(), which Vulkan allows to be crude.

#ifndef STILLPOINT_EXPONENTIAL_GLSL
#define STILLPOINT_EXPONENTIAL_GLSL

#include "detail/series.glsl"
#include "integers.glsl"

precision highp float;
precision highp int;

const vec4 sp_kLn2 = vec4(0.6931472, -1.9046542e-9, -8.783184e-17, 3.0618407e-24);

// Finds e^x as (1 + result) * 2^exponent, for x as a triple sum (Cody and Waite's reduction).
DoubleSingle sp_exp_parts(vec3 x, out int exponent) {
    // e^120 overflows and e^-120 underflows, as all beyond them must.
    if (abs(x.x) > 120.0) x = vec3(x.x > 0.0 ? 120.0 : -120.0, 0.0, 0.0);
    float count = floor(x.x * 1.442695 + 0.5);
    exponent = int(count);
    sp_accumulate_product(x, -count, sp_kLn2);
    DoubleSingle r = sp_round_sum(x);
    return sp_mul_add(ds_mul(r, r), sp_exp_series(r), r);
}

// e^x * 2^shift.
DoubleSingle sp_exp(vec3 x, int shift) {
    int exponent;
    DoubleSingle excess = sp_exp_parts(x, exponent);
    DoubleSingle result = ds_ldexp(ds_add(excess, 1.0), exponent + shift);
    return sp_select(sp_is_nan(x.x), DoubleSingle(x.x, 0.0), result);
}

// e^x - 1, for x from 0 to 80.
DoubleSingle sp_expm1(DoubleSingle x) {
    int exponent;
    DoubleSingle excess = sp_exp_parts(vec3(x.hi, x.lo, 0.0), exponent);
    return ds_add(ds_ldexp(excess, exponent), two_sum(sp_power_of_two(exponent), -1.0));
}

// ln(x) as a triple sum, for finite x > 0. A power multiplies its error by up to 88, so it is
// good to a tenth of u^2. With x = m * 2^k and s = (m - 1) / (m + 1), it is k ln 2 + 2 atanh(s).
vec3 sp_log_parts(DoubleSingle x) {
    int exponent = sp_exponent(x.hi * 0.70710677) + 1;
    DoubleSingle m = ds_ldexp(x, -exponent);
    DoubleSingle numerator = two_sum(sp_sub(m.hi, 1.0), m.lo);
    DoubleSingle s = ds_div(numerator, ds_add(m, 1.0));

    vec3 residual = vec3(numerator.hi, numerator.lo, 0.0);
    sp_accumulate(residual, ds_neg(s));
    sp_accumulate_product(residual, -s.hi, m);
    sp_accumulate(residual, two_product(-s.lo, m.hi));
    DoubleSingle square = ds_mul(s, s);
    float missed = (sp_round_sum(residual).hi - s.lo * m.lo) / ((m.hi + 1.0) * (1.0 - square.hi));

    vec3 sum = vec3(s.hi, s.lo, missed);
    sp_accumulate(sum, ds_mul(ds_mul(square, s), sp_odd_series(square)));
    sum *= 2.0;
    sp_accumulate_product(sum, float(exponent), sp_kLn2);
    return sum;
}

// Below the least normal float, a device may see 0.
bool sp_is_zero(DoubleSingle x) { return sp_exponent(x.hi) == -127; }

/// e^x.
DoubleSingle ds_exp(DoubleSingle x) { return sp_exp(vec3(x.hi, x.lo, 0.0), 0); }

/// The natural logarithm, with a small relative error near 1 too.
DoubleSingle ds_log(DoubleSingle x) {
    if (sp_is_zero(x)) return DoubleSingle(-sp_infinity(), 0.0);
    if (sp_has_minus(x.hi)) return DoubleSingle(sp_nan(), 0.0);
    return sp_select(ds_isfinite(x), sp_round_sum(sp_log_parts(x)), x);
}

/// x^y, with C's rules: x may be negative if y is an integer, and x^0 and 1^y are always 1.
DoubleSingle ds_pow(DoubleSingle x, DoubleSingle y) {
    DoubleSingle size = ds_abs(x);
    bool isOne = ds_equal(size, DoubleSingle(1.0, 0.0));
    bool negative = sp_has_minus(x.hi);
    if (sp_magnitude_bits(y.hi) == 0u || (isOne && !negative)) return DoubleSingle(1.0, 0.0);
    bool isRegular = ds_isfinite(x) && !sp_is_zero(x);
    if (ds_isnan(x) || ds_isnan(y) || (negative && isRegular && !ds_equal(y, ds_floor(y)))) {
        return DoubleSingle(sp_nan(), 0.0);
    }

    vec3 ln = sp_log_parts(size);
    vec3 product = vec3(0.0);
    sp_accumulate_product(product, ln.x, y);
    sp_accumulate_product(product, ln.y, y);
    sp_accumulate(product, sp_mul(ln.z, y.hi));
    if (!isRegular || !sp_is_finite(product.x)) {
        bool grows = ds_less(DoubleSingle(1.0, 0.0), size) == (y.hi > 0.0);
        product = vec3(isOne ? 0.0 : (grows ? 120.0 : -120.0), 0.0, 0.0);
    }
    DoubleSingle result = sp_exp(product, 0);
    bool isOdd = ds_equal(ds_fract(ds_ldexp(y, -1)), DoubleSingle(0.5, 0.0));
    return sp_select(negative && isOdd, ds_neg(result), result);
}

DoubleSingle ds_pow(DoubleSingle x, float y) { return ds_pow(x, DoubleSingle(y, 0.0)); }

/// The n-th root, for n from 1 to 2^24. An odd root of a negative number is negative.
DoubleSingle ds_root(DoubleSingle x, int n) {
    if (n < 1 || (x.hi < 0.0 && (n & 1) == 0)) return DoubleSingle(sp_nan(), 0.0);
    if (sp_is_zero(x) || !ds_isfinite(x)) return x;

    vec3 ln = sp_log_parts(ds_abs(x));
    DoubleSingle quotient = ds_div(sp_round_sum(ln), float(n));
    sp_accumulate_product(ln, -float(n), quotient);
    DoubleSingle result = sp_exp(vec3(quotient.hi, quotient.lo, sp_round_sum(ln).hi / float(n)), 0);
    return sp_select(x.hi < 0.0, ds_neg(result), result);
}

// From here on, e^-x is nothing beside e^x.
const float sp_kOneSided = 20.0;

/// The hyperbolic functions. sinh and tanh have a small relative error near 0 too.
DoubleSingle ds_sinh(DoubleSingle x) {
    DoubleSingle size = ds_abs(x);
    DoubleSingle result;
    if (ds_isfinite(x) && size.hi < sp_kOneSided) {
        DoubleSingle excess = sp_expm1(size);
        result = ds_mul(ds_add(excess, ds_div(excess, ds_add(excess, 1.0))), 0.5);
    } else {
        result = sp_exp(vec3(size.hi, size.lo, 0.0), -1);
    }
    return sp_select(x.hi < 0.0, ds_neg(result), result);
}

DoubleSingle ds_cosh(DoubleSingle x) {
    DoubleSingle size = ds_abs(x);
    DoubleSingle rising = sp_exp(vec3(size.hi, size.lo, 0.0), -1);
    return sp_select(size.hi < sp_kOneSided,
                     ds_add(rising, ds_div(DoubleSingle(0.25, 0.0), rising)), rising);
}

DoubleSingle ds_tanh(DoubleSingle x) {
    if (ds_isnan(x)) return x;
    DoubleSingle excess = sp_expm1(ds_ldexp(ds_abs(x), 1));
    DoubleSingle result = sp_select(abs(x.hi) < sp_kOneSided, ds_div(excess, ds_add(excess, 2.0)),
                                    DoubleSingle(1.0, 0.0));
    return sp_select(x.hi < 0.0, ds_neg(result), result);
}

#endif
