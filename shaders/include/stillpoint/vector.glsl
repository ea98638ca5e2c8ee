// Vectors of double-single numbers. Their functions are in detail/vector_functions.glsl, and the
// C++ twins in <stillpoint/numeric/vector.hpp>.

#ifndef STILLPOINT_VECTOR_GLSL
#define STILLPOINT_VECTOR_GLSL

#include "double_single.glsl"

precision highp float;
precision highp int;

/// The vectors hi + lo.
struct DoubleSingle2 { vec2 hi; vec2 lo; };
struct DoubleSingle3 { vec3 hi; vec3 lo; };
struct DoubleSingle4 { vec4 hi; vec4 lo; };

#define SP_VECTOR DoubleSingle2
#define SP_FLOATS vec2
#define SP_SIZE 2
#include "detail/vector_functions.glsl"

#define SP_VECTOR DoubleSingle3
#define SP_FLOATS vec3
#define SP_SIZE 3
#include "detail/vector_functions.glsl"

#define SP_VECTOR DoubleSingle4
#define SP_FLOATS vec4
#define SP_SIZE 4
#include "detail/vector_functions.glsl"

/// Each component's error is relative to the sum of its two products' magnitudes.
DoubleSingle3 ds_cross(DoubleSingle3 a, DoubleSingle3 b) {
    return ds_sub(ds_mul(DoubleSingle3(a.hi.yzx, a.lo.yzx), DoubleSingle3(b.hi.zxy, b.lo.zxy)),
                  ds_mul(DoubleSingle3(a.hi.zxy, a.lo.zxy), DoubleSingle3(b.hi.yzx, b.lo.yzx)));
}

#endif
