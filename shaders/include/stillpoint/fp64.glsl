// Between doubles and double-single, for shaders that need Capabilities::nativeFp64.

#ifndef STILLPOINT_FP64_GLSL
#define STILLPOINT_FP64_GLSL

#include "vector.glsl"

/// The nearest hi + lo. Where hi is not finite, lo is 0.
DoubleSingle split_double(double x) {
    precise float hi = sp_opaque(float(x));
    precise float lo = float(x - double(hi));
    return DoubleSingle(hi, sp_is_finite(hi) ? lo : 0.0);
}

/// The double nearest to hi + lo.
double to_double(DoubleSingle x) {
    precise double sum = double(x.hi) + double(x.lo);
    return sum;
}

#endif
