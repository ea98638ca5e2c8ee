// Float operations that a compiler must leave as they are written. Nothing here is for users: names
// that begin with sp_ are private to the library.

#ifndef STILLPOINT_DETAIL_ROUNDING_GLSL
#define STILLPOINT_DETAIL_ROUNDING_GLSL

#if defined(GL_ES) && __VERSION__ < 320
#extension GL_EXT_gpu_shader5 : require
#endif

precision highp float;
precision highp int;

// The export to GLSL ES turns this variable into a uniform, which is 0 until a program sets it.
#if defined(SP_EXPORT_TO_ESSL) && !defined(STILLPOINT_OPAQUE_ZERO)
uint sp_opaque_zero;
#define STILLPOINT_OPAQUE_ZERO sp_opaque_zero
#endif

// A compiler that treats floats as real numbers finds every rounding error to be 0 and deletes it.
// `precise` forbids that. For a compiler that ignores `precise` (ErrorFreeForm::Guarded), define
// STILLPOINT_OPAQUE_ZERO before the library as a uint that is 0 only at run time.
#ifdef STILLPOINT_OPAQUE_ZERO
float sp_opaque(float x) { return uintBitsToFloat(floatBitsToUint(x) | (STILLPOINT_OPAQUE_ZERO)); }
#else
#define sp_opaque(x) (x)
#endif

// One IEEE operation each, with one rounding.

float sp_add(float a, float b) {
    precise float result = sp_opaque(a) + sp_opaque(b);
    return sp_opaque(result);
}

float sp_sub(float a, float b) {
    precise float result = sp_opaque(a) - sp_opaque(b);
    return sp_opaque(result);
}

float sp_mul(float a, float b) {
    precise float result = sp_opaque(a) * sp_opaque(b);
    return sp_opaque(result);
}

// First guesses. Vulkan promises only 2.5 and 2 ulps, and the library needs no better.
float sp_reciprocal(float x) { return 1.0 / x; }
float sp_inverse_sqrt(float x) { return inversesqrt(x); }

// By the bits, because a compiler may assume that no float is infinite or NaN.
uint sp_magnitude_bits(float x) { return floatBitsToUint(x) & 0x7FFFFFFFu; }
bool sp_is_finite(float x) { return sp_magnitude_bits(x) < 0x7F800000u; }
bool sp_is_nan(float x) { return sp_magnitude_bits(x) > 0x7F800000u; }
bool sp_has_minus(float x) { return floatBitsToInt(x) < 0; }

// Through variables, so that no constant infinity or NaN has to be written out in an export.
float sp_from_bits(uint bits) { return uintBitsToFloat(bits); }
float sp_infinity() { return sp_from_bits(0x7F800000u); }
float sp_nan() { return sp_from_bits(0x7FC00000u); }

// The power of two at or below |x|: -127 for 0, and 128 if x is not finite.
int sp_exponent(float x) { return int(sp_magnitude_bits(x) >> 23) - 127; }
// For exponents from -126 to 127.
float sp_power_of_two(int exponent) { return intBitsToFloat((exponent + 127) << 23); }

#endif
