// Complex double-single numbers. Errors are relative to the result's modulus. The C++ twins are in
// <stillpoint/numeric/complex.hpp>.

#ifndef STILLPOINT_COMPLEX_GLSL
#define STILLPOINT_COMPLEX_GLSL

#include "exponential.glsl"
#include "trigonometry.glsl"
#include "vector.glsl"

precision highp float;
precision highp int;

/// The number re + i * im.
struct DoubleSingleComplex {
    DoubleSingle re;
    DoubleSingle im;
};

DoubleSingle2 sp_as_vector(DoubleSingleComplex z) {
    return DoubleSingle2(vec2(z.re.hi, z.im.hi), vec2(z.re.lo, z.im.lo));
}

/// Exact.
DoubleSingleComplex ds_neg(DoubleSingleComplex z) {
    return DoubleSingleComplex(ds_neg(z.re), ds_neg(z.im));
}

DoubleSingleComplex ds_conj(DoubleSingleComplex z) {
    return DoubleSingleComplex(z.re, ds_neg(z.im));
}

/// The squared modulus, the modulus and the angle.
DoubleSingle ds_norm(DoubleSingleComplex z) {
    return ds_add(ds_mul(z.re, z.re), ds_mul(z.im, z.im));
}
DoubleSingle ds_abs(DoubleSingleComplex z) { return ds_length(sp_as_vector(z)); }
DoubleSingle ds_arg(DoubleSingleComplex z) { return ds_atan2(z.im, z.re); }

/// Arithmetic.
DoubleSingleComplex ds_add(DoubleSingleComplex a, DoubleSingleComplex b) {
    return DoubleSingleComplex(ds_add(a.re, b.re), ds_add(a.im, b.im));
}

DoubleSingleComplex ds_sub(DoubleSingleComplex a, DoubleSingleComplex b) {
    return ds_add(a, ds_neg(b));
}

DoubleSingleComplex ds_mul(DoubleSingleComplex a, DoubleSingleComplex b) {
    return DoubleSingleComplex(ds_sub(ds_mul(a.re, b.re), ds_mul(a.im, b.im)),
                               ds_add(ds_mul(a.re, b.im), ds_mul(a.im, b.re)));
}

DoubleSingleComplex ds_div(DoubleSingleComplex a, DoubleSingleComplex b) {
    DoubleSingle2 scaled = sp_as_vector(b);
    int exponent = sp_rescale(scaled);
    b = DoubleSingleComplex(ds_get(scaled, 0), ds_get(scaled, 1));
    DoubleSingleComplex product = ds_mul(a, ds_conj(b));
    DoubleSingle norm = ds_norm(b);
    return DoubleSingleComplex(ds_ldexp(ds_div(product.re, norm), -exponent),
                               ds_ldexp(ds_div(product.im, norm), -exponent));
}

/// z * z, in two products instead of four.
DoubleSingleComplex ds_square(DoubleSingleComplex z) {
    DoubleSingle product = ds_mul(z.re, z.im);
    return DoubleSingleComplex(ds_mul(ds_add(z.re, z.im), ds_sub(z.re, z.im)),
                               DoubleSingle(2.0 * product.hi, 2.0 * product.lo));
}

/// The root whose real part is not negative.
DoubleSingleComplex ds_sqrt(DoubleSingleComplex z) {
    DoubleSingle larger = ds_sqrt(ds_ldexp(ds_add(ds_abs(z), ds_abs(z.re)), -1));
    if (larger.hi == 0.0) return z;
    DoubleSingle smaller = ds_div(ds_abs(z.im), ds_ldexp(larger, 1));
    DoubleSingle im = sp_select(z.re.hi < 0.0, larger, smaller);
    return DoubleSingleComplex(sp_select(z.re.hi < 0.0, smaller, larger),
                               sp_select(sp_has_minus(z.im.hi), ds_neg(im), im));
}

/// e^z, and its inverse with an imaginary part from -pi to pi.
DoubleSingleComplex ds_exp(DoubleSingleComplex z) {
    DoubleSingle sine, cosine;
    ds_sincos(z.im, sine, cosine);
    DoubleSingle modulus = ds_exp(z.re);
    return DoubleSingleComplex(ds_mul(modulus, cosine), ds_mul(modulus, sine));
}

DoubleSingleComplex ds_log(DoubleSingleComplex z) {
    return DoubleSingleComplex(ds_log(ds_abs(z)), ds_arg(z));
}

#endif
