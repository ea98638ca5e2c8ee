// The double-single type, and the sums and products of floats that lose nothing (Knuth; Dekker
// 1971). The C++ twins, which give the same bits, are in <stillpoint/numeric/error_free.hpp>.

#ifndef STILLPOINT_ERROR_FREE_GLSL
#define STILLPOINT_ERROR_FREE_GLSL

#include "detail/rounding.glsl"

precision highp float;
precision highp int;

/// The number hi + lo, where hi is a float nearest to it. DoubleSingle(x, 0.0) widens a float.
struct DoubleSingle {
    float hi;
    float lo;
};

/// The float nearest to x.
float to_float(DoubleSingle x) { return x.hi; }

/// The exact sum: hi + lo == a + b. Needs |a| >= |b|, or a == 0.
DoubleSingle fast_two_sum(float a, float b) {
    float sum = sp_add(a, b);
    return DoubleSingle(sum, sp_sub(b, sp_sub(sum, a)));
}

/// The exact sum: hi + lo == a + b.
DoubleSingle two_sum(float a, float b) {
    float sum = sp_add(a, b);
    float bPart = sp_sub(sum, a);
    float aPart = sp_sub(sum, bPart);
    return DoubleSingle(sum, sp_add(sp_sub(a, aPart), sp_sub(b, bPart)));
}

// The upper 12 significant bits. Unlike Veltkamp's split by 4097, a mask cannot overflow.
float sp_upper_half(float x) { return uintBitsToFloat(floatBitsToUint(x) & 0xFFFFF000u); }

/// The exact product: hi + lo == a * b, unless lo underflows. fma() need not be fused, so this
/// sums the four products of 12-bit halves, each of which is exact.
DoubleSingle two_product(float a, float b) {
    float product = sp_mul(a, b);
    float aUpper = sp_upper_half(a);
    float bUpper = sp_upper_half(b);
    float aLower = sp_sub(a, aUpper);
    float bLower = sp_sub(b, bUpper);
    float error = sp_sub(sp_mul(aUpper, bUpper), product);
    error = sp_add(error, sp_mul(aUpper, bLower));
    error = sp_add(error, sp_mul(aLower, bUpper));
    return DoubleSingle(product, sp_add(error, sp_mul(aLower, bLower)));
}

#endif
