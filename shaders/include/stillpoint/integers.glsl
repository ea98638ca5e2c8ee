// Rounding double-single numbers to integers, and remainders. The C++ twins are in
// <stillpoint/numeric/integers.hpp>.

#ifndef STILLPOINT_INTEGERS_GLSL
#define STILLPOINT_INTEGERS_GLSL

#include "detail/triple.glsl"

precision highp float;
precision highp int;

/// Exact.
DoubleSingle ds_floor(DoubleSingle x) {
    float whole = floor(x.hi);
    return sp_finite_or(fast_two_sum(whole, whole == x.hi ? floor(x.lo) : 0.0), x.hi);
}

DoubleSingle ds_ceil(DoubleSingle x) { return ds_neg(ds_floor(ds_neg(x))); }
DoubleSingle ds_trunc(DoubleSingle x) { return sp_select(x.hi < 0.0, ds_ceil(x), ds_floor(x)); }

/// Exact. Halves round away from zero, as in C.
DoubleSingle ds_round(DoubleSingle x) {
    DoubleSingle size = ds_abs(x);
    float whole = floor(size.hi);
    bool loDecides = whole == size.hi;
    float more = loDecides ? floor(size.lo) : 0.0;
    float fraction = loDecides ? sp_sub(size.lo, more) : sp_sub(size.hi, whole);
    bool up = fraction > 0.5 || (fraction == 0.5 && (loDecides || size.lo >= 0.0));
    DoubleSingle result = sp_finite_or(fast_two_sum(whole, sp_add(more, float(up))), size.hi);
    return sp_select(x.hi < 0.0, ds_neg(result), result);
}

/// x - floor(x).
DoubleSingle ds_fract(DoubleSingle x) { return ds_sub(x, ds_floor(x)); }

/// x - y * floor(x / y), which has the sign of y.
DoubleSingle ds_mod(DoubleSingle x, DoubleSingle y) {
    // Take off the nearest multiple, so that a remainder near 0 is found with its true sign.
    DoubleSingle count = ds_round(ds_div(x, y));
    vec3 sum = vec3(x.hi, 0.0, 0.0);
    sp_accumulate_product(sum, -count.hi, y);
    sp_accumulate(sum, x.lo);
    sp_accumulate_product(sum, -count.lo, y);
    DoubleSingle rest = sp_round_sum(sum);
    bool wrongSide = rest.hi != 0.0 && sp_has_minus(rest.hi) != sp_has_minus(y.hi);
    return sp_select(wrongSide, ds_add(rest, y), rest);
}

#endif
