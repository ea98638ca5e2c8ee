// Vectors of double-single numbers. The C++ twins are in <stillpoint/numeric/vector.hpp>.

#ifndef STILLPOINT_VECTOR_GLSL
#define STILLPOINT_VECTOR_GLSL

#include "double_single.glsl"

/// The vectors hi + lo.
struct DoubleSingle2 { vec2 hi; vec2 lo; };
struct DoubleSingle3 { vec3 hi; vec3 lo; };
struct DoubleSingle4 { vec4 hi; vec4 lo; };

/// Component i.
DoubleSingle ds_get(DoubleSingle3 v, int i) { return DoubleSingle(v.hi[i], v.lo[i]); }

/// position - eye, rounded to floats only after the large parts have cancelled. Follow it with a
/// float matrix whose camera sits at the origin.
vec3 relative_to_eye(DoubleSingle3 position, DoubleSingle3 eye) {
    return vec3(ds_sub(ds_get(position, 0), ds_get(eye, 0)).hi,
                ds_sub(ds_get(position, 1), ds_get(eye, 1)).hi,
                ds_sub(ds_get(position, 2), ds_get(eye, 2)).hi);
}

#endif
