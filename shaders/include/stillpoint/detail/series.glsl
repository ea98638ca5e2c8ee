// The power series behind the elementary functions. Terms too small to need a lo are summed in
// plain floats. The steps are written out, since not every compiler unrolls a loop over a table.

#ifndef STILLPOINT_DETAIL_SERIES_GLSL
#define STILLPOINT_DETAIL_SERIES_GLSL

#include "../double_single.glsl"

precision highp float;
precision highp int;

// 1 / n!, as (hi, lo).
const vec2 sp_kInverseFactorials[18] = vec2[](
    vec2(1.0, 0.0), vec2(1.0, 0.0),
    vec2(0.5, 0.0), vec2(0.16666667, -4.967054e-9),
    vec2(0.041666668, -1.2417635e-9), vec2(0.008333334, -4.346172e-10),
    vec2(0.0013888889, -3.3631094e-11), vec2(0.0001984127, -2.7255969e-12),
    vec2(2.4801588e-5, -3.406996e-13), vec2(2.7557319e-6, 3.7935712e-14),
    vec2(2.755732e-7, -7.575112e-15), vec2(2.5052108e-8, 4.417623e-16),
    vec2(2.0876756e-9, 1.1082839e-16), vec2(1.6059044e-10, -5.3525265e-18),
    vec2(1.1470745e-11, 2.3722077e-19), vec2(7.6471636e-13, 1.22007105e-20),
    vec2(4.7794773e-14, 7.625444e-22), vec2(2.8114574e-15, -1.0462085e-22));

// 1 / (2n + 3).
const vec2 sp_kInverseOdds[10] = vec2[](
    vec2(0.33333334, -9.934108e-9), vec2(0.2, -2.9802323e-9),
    vec2(0.14285715, -6.386212e-9), vec2(0.11111111, -8.278423e-10),
    vec2(0.09090909, -2.7093021e-9), vec2(0.07692308, -2.865608e-9),
    vec2(0.06666667, -3.4769376e-9), vec2(0.05882353, -2.1913472e-10),
    vec2(0.05263158, -3.9213582e-10), vec2(0.04761905, -8.869739e-10));

DoubleSingle sp_from_pair(vec2 pair) { return DoubleSingle(pair.x, pair.y); }

// a * b + c, for finite terms that cancel little.
DoubleSingle sp_mul_add(DoubleSingle a, DoubleSingle b, DoubleSingle c) {
    DoubleSingle product = two_product(a.hi, b.hi);
    DoubleSingle sum = two_sum(c.hi, product.hi);
    return fast_two_sum(sum.hi, sum.lo + (c.lo + (product.lo + (a.hi * b.lo + a.lo * b.hi))));
}

// Three steps of Horner's rule: a + x (b + x (c + x rest)).
DoubleSingle sp_horner(DoubleSingle x, vec2 a, vec2 b, vec2 c, DoubleSingle rest) {
    rest = sp_mul_add(rest, x, sp_from_pair(c));
    rest = sp_mul_add(rest, x, sp_from_pair(b));
    return sp_mul_add(rest, x, sp_from_pair(a));
}

float sp_horner(float x, vec2 a, vec2 b, vec2 c, float rest) {
    return a.x + x * (b.x + x * (c.x + x * rest));
}

#define SP_F(n) sp_kInverseFactorials[n]
#define SP_O(n) sp_kInverseOdds[n]

// (e^x - 1 - x) / x^2, for |x| < 0.35.
DoubleSingle sp_exp_series(DoubleSingle x) {
    float tail = sp_horner(x.hi, SP_F(11), SP_F(12), SP_F(13), 0.0);
    DoubleSingle rest = DoubleSingle(sp_horner(x.hi, SP_F(8), SP_F(9), SP_F(10), tail), 0.0);
    return sp_horner(x, SP_F(2), SP_F(3), SP_F(4), sp_horner(x, SP_F(5), SP_F(6), SP_F(7), rest));
}

// With z = -x^2, for |x| < 0.85: (sin x - x) / (x z), and (cos x - 1) / z.
DoubleSingle sp_sin_series(DoubleSingle z) {
    float tail = sp_horner(z.hi, SP_F(11), SP_F(13), SP_F(15), SP_F(17).x);
    return sp_horner(z, SP_F(3), SP_F(5), SP_F(7), ds_add(sp_from_pair(SP_F(9)), z.hi * tail));
}

DoubleSingle sp_cos_series(DoubleSingle z) {
    float tail = sp_horner(z.hi, SP_F(10), SP_F(12), SP_F(14), SP_F(16).x);
    DoubleSingle rest = sp_mul_add(DoubleSingle(tail, 0.0), z, sp_from_pair(SP_F(8)));
    return sp_horner(z, SP_F(2), SP_F(4), SP_F(6), rest);
}

// 1/3 + z/5 + z^2/7 + ..., for |z| < 0.03. It serves atanh with z = x^2, and atan with z = -x^2.
DoubleSingle sp_odd_series(DoubleSingle z) {
    float tail = sp_horner(z.hi, SP_O(7), SP_O(8), SP_O(9), 0.0);
    tail = sp_horner(z.hi, SP_O(4), SP_O(5), SP_O(6), tail);
    return sp_horner(z, SP_O(0), SP_O(1), SP_O(2), ds_add(sp_from_pair(SP_O(3)), z.hi * tail));
}

#undef SP_F
#undef SP_O

#endif
