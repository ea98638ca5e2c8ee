// Double-single numbers: 48 significant bits from two floats, on any device. The C++ twins, which
// give the same bits, are in <stillpoint/numeric/double_single.hpp>. Below, u = 2^-24.
//
// Algorithms: Dekker 1971; Joldes, Muller and Popescu 2017, "Tight and rigorous error bounds for
// basic building blocks of double-word arithmetic". Bounds: Muller and Rideau 2022.
//
// Names that begin with sp_ are private to the library.

#ifndef STILLPOINT_DOUBLE_SINGLE_GLSL
#define STILLPOINT_DOUBLE_SINGLE_GLSL

// A compiler that treats floats as real numbers finds every rounding error to be 0 and deletes it.
// `precise` forbids that. For a compiler that ignores `precise` (ErrorFreeForm::Guarded), define
// STILLPOINT_OPAQUE_ZERO before this file as a uint that is 0 only at run time, such as a uniform.
#ifdef STILLPOINT_OPAQUE_ZERO
float sp_opaque(float x) { return uintBitsToFloat(floatBitsToUint(x) | (STILLPOINT_OPAQUE_ZERO)); }
#else
float sp_opaque(float x) { return x; }
#endif

// One IEEE operation each, with one rounding.
float sp_add(float a, float b) { precise float r = sp_opaque(a) + sp_opaque(b); return sp_opaque(r); }
float sp_sub(float a, float b) { precise float r = sp_opaque(a) - sp_opaque(b); return sp_opaque(r); }
float sp_mul(float a, float b) { precise float r = sp_opaque(a) * sp_opaque(b); return sp_opaque(r); }

// By the bits, because a compiler may assume that isinf() and isnan() are always false.
bool sp_is_finite(float x) { return (floatBitsToUint(x) & 0x7FFFFFFFu) < 0x7F800000u; }
bool sp_is_nan(float x) { return (floatBitsToUint(x) & 0x7FFFFFFFu) > 0x7F800000u; }

/// The number hi + lo, where hi is the float nearest to it.
struct DoubleSingle {
    float hi;
    float lo;
};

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

// An infinity turns the error terms into NaN. Then `plain`, what floats alone give, stands in.
DoubleSingle sp_finite_or(DoubleSingle result, float plain) {
    return DoubleSingle(sp_is_nan(result.hi) ? plain : result.hi,
                        sp_is_finite(result.hi) ? result.lo : 0.0);
}

/// Exact.
DoubleSingle ds_neg(DoubleSingle x) { return DoubleSingle(-x.hi, -x.lo); }

/// Within a relative 3u^2, however much cancels.
DoubleSingle ds_add(DoubleSingle a, DoubleSingle b) {
    DoubleSingle high = two_sum(a.hi, b.hi);
    DoubleSingle low = two_sum(a.lo, b.lo);
    DoubleSingle partial = fast_two_sum(high.hi, sp_add(high.lo, low.hi));
    return sp_finite_or(fast_two_sum(partial.hi, sp_add(low.lo, partial.lo)), high.hi);
}

/// Within a relative 3u^2, however much cancels.
DoubleSingle ds_sub(DoubleSingle a, DoubleSingle b) { return ds_add(a, ds_neg(b)); }

/// Within a relative 5u^2.
DoubleSingle ds_mul(DoubleSingle a, DoubleSingle b) {
    DoubleSingle high = two_product(a.hi, b.hi);
    float crossTerms = sp_add(sp_mul(a.hi, b.lo), sp_mul(a.lo, b.hi));
    return sp_finite_or(fast_two_sum(high.hi, sp_add(high.lo, crossTerms)), high.hi);
}

#endif
