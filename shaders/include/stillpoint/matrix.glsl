// 4x4 matrices of double-single numbers. The C++ twins are in <stillpoint/numeric/matrix.hpp>.

#ifndef STILLPOINT_MATRIX_GLSL
#define STILLPOINT_MATRIX_GLSL

#include "vector.glsl"

precision highp float;
precision highp int;

/// The matrix hi + lo, stored by columns.
struct DoubleSingle4x4 {
    mat4 hi;
    mat4 lo;
};

/// Column i.
DoubleSingle4 ds_get(DoubleSingle4x4 m, int i) { return DoubleSingle4(m.hi[i], m.lo[i]); }

/// Exact.
DoubleSingle4x4 ds_transpose(DoubleSingle4x4 m) {
    return DoubleSingle4x4(transpose(m.hi), transpose(m.lo));
}

/// Each component has the error of ds_dot().
DoubleSingle4 ds_mul(DoubleSingle4x4 m, DoubleSingle4 v) {
    DoubleSingle4 sum = ds_mul(ds_get(m, 0), ds_get(v, 0));
    for (int i = 1; i < 4; ++i) sum = ds_add(sum, ds_mul(ds_get(m, i), ds_get(v, i)));
    return sum;
}

DoubleSingle4x4 ds_mul(DoubleSingle4x4 a, DoubleSingle4x4 b) {
    for (int i = 0; i < 4; ++i) {
        DoubleSingle4 column = ds_mul(a, ds_get(b, i));
        b.hi[i] = column.hi;
        b.lo[i] = column.lo;
    }
    return b;
}

#endif
