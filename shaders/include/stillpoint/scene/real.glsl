// A number whose precision is chosen when the shader is compiled: define STILLPOINT_REAL_BITS as 24
// for float, which is the default, 48 for double-single, or 53 for fp64.
//
// It is a struct at every precision, with no operators. Make one with to_real() or REAL().

#ifndef STILLPOINT_SCENE_REAL_GLSL
#define STILLPOINT_SCENE_REAL_GLSL

#ifndef STILLPOINT_REAL_BITS
#define STILLPOINT_REAL_BITS 24
#endif

#if STILLPOINT_REAL_BITS == 48

#include "../double_single.glsl"

#define real DoubleSingle

// Veltkamp's split, which the compiler works out in doubles: the shader itself needs none.
#define SP_UPPER_BITS(x) (double(x) * 536870913.0LF - (double(x) * 536870913.0LF - double(x)))
#define REAL(x) real(float(SP_UPPER_BITS(x)), float(double(x) - SP_UPPER_BITS(x)))

real to_real(float x) { return real(x, 0.0); }
real real_select(bool condition, real yes, real no) { return sp_select(condition, yes, no); }
real real_neg(real x) { return ds_neg(x); }
real real_add(real a, real b) { return ds_add(a, b); }
real real_add(real a, float b) { return ds_add(a, b); }
real real_mul(real a, real b) { return ds_mul(a, b); }
real real_mul(real a, float b) { return ds_mul(a, b); }
real real_div(real a, real b) { return ds_div(a, b); }
real real_sqrt(real x) { return ds_sqrt(x); }
real sp_twice(real x) { return real(2.0 * x.hi, 2.0 * x.lo); }

real real_floor(real x) {
    float whole = floor(x.hi);
    return fast_two_sum(whole, mix(0.0, floor(x.lo), whole == x.hi));
}

#else

#include "../detail/rounding.glsl"

#if STILLPOINT_REAL_BITS == 53
#define SP_NUMBER double
#elif STILLPOINT_REAL_BITS == 24
#define SP_NUMBER float
#else
#error STILLPOINT_REAL_BITS must be 24, 48 or 53
#endif

struct real {
    SP_NUMBER sp_value;
};

/// A constant with all of its digits, as in REAL(6378137.001LF).
#define REAL(x) real(SP_NUMBER(x))

real to_real(float x) { return real(x); }
float to_float(real x) { return float(x.sp_value); }
/// Without a branch.
real real_select(bool condition, real yes, real no) {
    return real(mix(no.sp_value, yes.sp_value, condition));
}
real real_neg(real x) { return real(-x.sp_value); }
real real_add(real a, real b) { return real(a.sp_value + b.sp_value); }
real real_add(real a, float b) { return real(a.sp_value + b); }
real real_mul(real a, real b) { return real(a.sp_value * b.sp_value); }
real real_mul(real a, float b) { return real(a.sp_value * b); }
real sp_twice(real x) { return real(2.0 * x.sp_value); }
real real_floor(real x) { return real(floor(x.sp_value)); }

#if STILLPOINT_REAL_BITS == 24
real real_div(real a, real b) { return real(a.sp_value / b.sp_value); }
real real_sqrt(real x) { return real(sqrt(x.sp_value)); }
#else
// Vulkan lets these two be no better for doubles than for floats, so each is corrected twice.
real real_div(real a, real b) {
    double inverse = 1.0 / b.sp_value;
    precise double quotient = a.sp_value * inverse;
    quotient += (a.sp_value - quotient * b.sp_value) * inverse;
    quotient += (a.sp_value - quotient * b.sp_value) * inverse;
    return real(quotient);
}

real real_sqrt(real x) {
    double inverse = inversesqrt(x.sp_value + 1e-300LF);
    precise double root = x.sp_value * inverse;
    root += (x.sp_value - root * root) * (0.5 * inverse);
    root += (x.sp_value - root * root) * (0.5 * inverse);
    return real(root);
}
#endif

#endif

real real_sub(real a, real b) { return real_add(a, real_neg(b)); }
real real_sub(real a, float b) { return real_add(a, -b); }
real real_div(real a, float b) { return real_div(a, to_real(b)); }
real real_abs(real x) { return real_select(to_float(x) < 0.0, real_neg(x), x); }
bool real_less(real a, real b) { return to_float(real_sub(a, b)) < 0.0; }
real real_min(real a, real b) { return real_select(real_less(b, a), b, a); }
real real_max(real a, real b) { return real_select(real_less(a, b), b, a); }
real real_mix(real a, real b, real t) { return real_add(a, real_mul(real_sub(b, a), t)); }

/// A position.
struct real3 {
    real x;
    real y;
    real z;
};

#define REAL3(x, y, z) real3(REAL(x), REAL(y), REAL(z))

real3 to_real(vec3 v) { return real3(to_real(v.x), to_real(v.y), to_real(v.z)); }
vec3 to_float(real3 v) { return vec3(to_float(v.x), to_float(v.y), to_float(v.z)); }

// Component by component.
#define SP_EACH(f) \
    real3 f(real3 v) { return real3(f(v.x), f(v.y), f(v.z)); }
SP_EACH(real_neg)
SP_EACH(real_abs)
SP_EACH(real_floor)
#undef SP_EACH

#define SP_EACH(f, Vector, Scalar)                                                        \
    real3 f(real3 a, Vector b) { return real3(f(a.x, b.x), f(a.y, b.y), f(a.z, b.z)); } \
    real3 f(real3 a, Scalar b) { return real3(f(a.x, b), f(a.y, b), f(a.z, b)); }
SP_EACH(real_add, real3, real)
SP_EACH(real_add, vec3, float)
SP_EACH(real_sub, real3, real)
SP_EACH(real_sub, vec3, float)
SP_EACH(real_mul, real3, real)
SP_EACH(real_mul, vec3, float)
SP_EACH(real_div, real3, real)
SP_EACH(real_div, vec3, float)
#undef SP_EACH

real sp_total(real3 v) { return real_add(real_add(v.x, v.y), v.z); }
real real_dot(real3 a, real3 b) { return sp_total(real_mul(a, b)); }
real real_dot(real3 a, vec3 b) { return sp_total(real_mul(a, b)); }
/// For lengths from 1e-15 to 1e18, or 0.
real real_length(real3 v) { return real_sqrt(real_dot(v, v)); }

// Whether a place in a cell of this size needs more than a float to be told from its neighbours
// `detail` away. Iterations that magnify use it to finish in floats, which cost far less.
bool sp_needs_real(float size, float detail) {
    return STILLPOINT_REAL_BITS > 24 && size > 16384.0 * detail;
}

#endif
