// Circular functions of double-single numbers, in radians. The C++ twins are in
// <stillpoint/numeric/elementary.hpp>.
//
// None of them uses the device's own sin() or atan(), which Vulkan allows to be crude.

#ifndef STILLPOINT_TRIGONOMETRY_GLSL
#define STILLPOINT_TRIGONOMETRY_GLSL

#include "detail/series.glsl"
#include "integers.glsl"

precision highp float;
precision highp int;

/// Pi, to 48 bits.
const DoubleSingle kDoubleSinglePi = DoubleSingle(3.1415927, -8.742278e-8);

const vec4 sp_kHalfPi = vec4(1.5707964, -4.371139e-8, -1.7151245e-15, 1.0562999e-23);
const DoubleSingle sp_kTwoOverPi = DoubleSingle(0.63661975, 2.5682553e-8);

// atan(n / 8).
const vec2 sp_kArctangents[9] = vec2[](
    vec2(0.0, 0.0), vec2(0.124354996, -1.2403822e-9),
    vec2(0.24497867, -3.1786778e-9), vec2(0.35877067, 1.7639499e-9),
    vec2(0.4636476, 5.0121587e-9), vec2(0.5585993, 2.2111598e-8),
    vec2(0.6435011, 5.8689373e-9), vec2(0.71883, 1.01883355e-8),
    vec2(0.7853982, -2.1855694e-8));

// x - count * pi/2, with 96 bits of pi.
DoubleSingle sp_less_quarter_turns(DoubleSingle x, DoubleSingle count) {
    vec3 sum = vec3(x.hi, 0.0, 0.0);
    sp_accumulate_product(sum, -count.hi, sp_kHalfPi);
    sp_accumulate(sum, x.lo);
    if (count.lo != 0.0) sp_accumulate_product(sum, -count.lo, sp_kHalfPi);
    return sp_round_sum(sum);
}

/// Both at once, for little more than the cost of one.
void ds_sincos(DoubleSingle x, out DoubleSingle sine, out DoubleSingle cosine) {
    DoubleSingle count = ds_round(ds_mul(x, sp_kTwoOverPi));
    DoubleSingle r = sp_less_quarter_turns(x, count);
    if (abs(r.hi) > 1.0) r = DoubleSingle(0.0, 0.0);  // Far beyond the domain, stay within [-1, 1].
    if (!ds_isfinite(x)) r = DoubleSingle(sp_nan(), 0.0);

    DoubleSingle z = ds_neg(ds_mul(r, r));
    DoubleSingle s = ds_add(r, ds_mul(ds_mul(z, r), sp_sin_series(z)));
    DoubleSingle c = ds_add(ds_mul(z, sp_cos_series(z)), 1.0);

    vec2 quarters = 0.25 * vec2(count.hi, count.lo);
    ivec2 turns = ivec2(4.0 * (quarters - trunc(quarters)));
    int quadrant = (turns.x + turns.y) & 3;
    sine = sp_select((quadrant & 1) == 0, s, c);
    cosine = sp_select((quadrant & 1) == 0, c, s);
    if (quadrant >= 2) sine = ds_neg(sine);
    if (quadrant == 1 || quadrant == 2) cosine = ds_neg(cosine);
}

/// For |x| up to 1e12.
DoubleSingle ds_sin(DoubleSingle x) {
    DoubleSingle sine, cosine;
    ds_sincos(x, sine, cosine);
    return sine;
}

DoubleSingle ds_cos(DoubleSingle x) {
    DoubleSingle sine, cosine;
    ds_sincos(x, sine, cosine);
    return cosine;
}

DoubleSingle ds_tan(DoubleSingle x) {
    DoubleSingle sine, cosine;
    ds_sincos(x, sine, cosine);
    return ds_div(sine, cosine);
}

/// The same direction, from -pi to pi. Do this before narrowing an angle.
DoubleSingle wrap_angle(DoubleSingle x) {
    DoubleSingle turns = ds_round(ds_ldexp(ds_mul(x, sp_kTwoOverPi), -2));
    DoubleSingle r = sp_less_quarter_turns(x, ds_ldexp(turns, 2));
    float excess =
        ds_less(r, ds_neg(kDoubleSinglePi)) ? -2.0 : (ds_less(r, kDoubleSinglePi) ? 0.0 : 2.0);
    return ds_sub(r, ds_mul(kDoubleSinglePi, excess));
}

// For t from 0 to 1: the angle of the nearest eighth, plus a series for what is left.
DoubleSingle sp_atan_of_fraction(DoubleSingle t) {
    int index = clamp(int(t.hi * 8.0 + 0.5), 0, 8);
    float eighths = 0.125 * float(index);
    DoubleSingle rest = ds_div(ds_sub(t, eighths), ds_add(ds_mul(t, eighths), 1.0));
    DoubleSingle z = ds_neg(ds_mul(rest, rest));
    return ds_add(sp_from_pair(sp_kArctangents[index]),
                  sp_mul_add(ds_mul(z, rest), sp_odd_series(z), rest));
}

/// The angle of the point (x, y), from -pi to pi, with C's rules for zeros and infinities.
DoubleSingle ds_atan2(DoubleSingle y, DoubleSingle x) {
    if (ds_isnan(x) || ds_isnan(y)) return DoubleSingle(sp_nan(), 0.0);
    bool steep = ds_less(ds_abs(x), ds_abs(y));
    DoubleSingle longer = ds_abs(sp_select(steep, y, x));
    DoubleSingle shorter = ds_abs(sp_select(steep, x, y));
    DoubleSingle t = ds_div(shorter, longer);
    if (!ds_isfinite(t)) t = DoubleSingle(ds_isinf(shorter) ? 1.0 : 0.0, 0.0);

    DoubleSingle angle = sp_atan_of_fraction(t);
    if (steep) angle = ds_sub(sp_from_pair(sp_kHalfPi.xy), angle);
    if (sp_has_minus(x.hi)) angle = ds_sub(kDoubleSinglePi, angle);
    return sp_select(sp_has_minus(y.hi), ds_neg(angle), angle);
}

// sqrt(1 - x^2), without cancellation near 1.
DoubleSingle sp_other_leg(DoubleSingle x) {
    return ds_sqrt(ds_mul(ds_add(ds_neg(x), 1.0), ds_add(x, 1.0)));
}

/// The inverse functions. asin and acos are NaN beyond [-1, 1].
DoubleSingle ds_atan(DoubleSingle x) { return ds_atan2(x, DoubleSingle(1.0, 0.0)); }
DoubleSingle ds_asin(DoubleSingle x) { return ds_atan2(x, sp_other_leg(x)); }
DoubleSingle ds_acos(DoubleSingle x) { return ds_atan2(sp_other_leg(x), x); }

#endif
