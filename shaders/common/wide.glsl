// Floating point with a 64-bit significand and a 32-bit exponent, from 32-bit integers alone.
// It holds any double exactly, needs no optional feature, and is beyond the reach of a driver's
// rounding mode, its flushing of denormals and its compiler's algebra.

/// The number magnitude * 2^exponent. The magnitude's words are (low, high), and its top bit is
/// set unless the number is 0.
struct Wide {
    uvec2 magnitude;
    int exponent;
    uint negative;
};

const int kWideZeroExponent = -100000;

uvec2 add64(uvec2 a, uvec2 b) {
    uint low = a.x + b.x;
    return uvec2(low, a.y + b.y + uint(low < a.x));
}

uvec2 negate64_if(uvec2 a, bool condition) {
    return condition ? uvec2(0u - a.x, ~a.y + uint(a.x == 0u)) : a;
}

// Shifting a word by 32 is undefined, so the bits that cross between words move in two steps.

/// By any count from 0 up.
uvec2 shift_right64(uvec2 a, int count) {
    uvec2 words = count < 32 ? a : uvec2(count < 64 ? a.y : 0u, 0u);
    int bits = count & 31;
    return uvec2(words.x >> bits | words.y << 1 << (31 - bits), words.y >> bits);
}

Wide wide_normalize(uvec2 magnitude, int exponent, uint negative) {
    bool small = magnitude.y == 0u;
    uvec2 words = small ? uvec2(0u, magnitude.x) : magnitude;
    int bits = (31 - findMSB(words.y)) & 31;
    return Wide(uvec2(words.x << bits, words.y << bits | words.x >> 1 >> (31 - bits)),
                words.y == 0u ? kWideZeroExponent : exponent - bits - (small ? 32 : 0), negative);
}

Wide wide_normalize(Wide a) { return wide_normalize(a.magnitude, a.exponent, a.negative); }

/// Exact, from the words of a finite double. A subnormal one is left without its top bit.
Wide wide_from_double(uvec2 words) {
    int biased = int(words.y >> 20 & 0x7FFu);
    uint high = (words.y & 0xFFFFFu) | (biased != 0 ? 0x100000u : 0u);
    return Wide(uvec2(words.x << 11, high << 11 | words.x >> 21), max(biased, 1) - 1086,
                words.y >> 31);
}

/// Within 2^-60 of the product. Its top bit, or the one below, is set.
Wide wide_mul(Wide a, Wide b) {
    uvec2 top;
    uint first, second, unused;
    umulExtended(a.magnitude.y, b.magnitude.y, top.y, top.x);
    umulExtended(a.magnitude.y, b.magnitude.x, first, unused);
    umulExtended(a.magnitude.x, b.magnitude.y, second, unused);
    return Wide(add64(add64(top, uvec2(first, 0u)), uvec2(second, 0u)),
                a.exponent + b.exponent + 64, a.negative ^ b.negative);
}

/// `a` as a two's complement multiple of 2^exponent.
uvec2 wide_align(Wide a, int exponent) {
    return negate64_if(shift_right64(a.magnitude, exponent - a.exponent), a.negative != 0u);
}

Wide wide_from_signed(uvec2 value, int exponent) {
    uint negative = value.y >> 31;
    return wide_normalize(negate64_if(value, negative != 0u), exponent, negative);
}

/// Within 2^-60 of the greater term. Two doubles that cancel do so exactly.
Wide wide_sub(Wide a, Wide b) {
    b.negative ^= 1u;
    int exponent = max(a.exponent, b.exponent) + 2;
    return wide_from_signed(add64(wide_align(a, exponent), wide_align(b, exponent)), exponent);
}

/// Within 2^-57 of the greatest term.
Wide wide_sum(Wide a, Wide b, Wide c, Wide d) {
    int exponent = max(max(a.exponent, b.exponent), max(c.exponent, d.exponent)) + 3;
    return wide_from_signed(add64(add64(wide_align(a, exponent), wide_align(b, exponent)),
                                  add64(wide_align(c, exponent), wide_align(d, exponent))),
                            exponent);
}

/// The power of two at or below |a|.
int wide_binade(Wide a) { return a.exponent + 63; }

/// The float nearest to a / 2^unitExponent, held between 2^-60 and 2^61 in magnitude, or 0.
float wide_to_float(Wide a, int unitExponent) {
    // The significand's leading 1, and any carry out of its rounding, add to the exponent field.
    uint significand = ((a.magnitude.y >> 7) + 1u) >> 1;
    uint field = uint(clamp(wide_binade(a) - unitExponent, -60, 60) + 126);
    return a.magnitude.y == 0u ? 0.0
                               : uintBitsToFloat(a.negative << 31 | (field << 23) + significand);
}

/// Exact, for a finite float that is not subnormal.
Wide wide_from_float(float x) {
    uint bits = floatBitsToUint(x);
    int biased = int(bits >> 23 & 0xFFu);
    return Wide(uvec2(0u, biased != 0 ? bits << 8 | 0x80000000u : 0u),
                biased != 0 ? biased - 190 : kWideZeroExponent, bits >> 31);
}

bool wide_is_zero(Wide a) { return a.magnitude.y == 0u; }

Wide wide_negate(Wide a) { return Wide(a.magnitude, a.exponent, a.negative ^ 1u); }
Wide wide_add(Wide a, Wide b) { return wide_sub(a, wide_negate(b)); }

/// a * b - c * d. Swapping the two products negates it exactly.
Wide wide_cross(Wide a, Wide b, Wide c, Wide d) { return wide_sub(wide_mul(a, b), wide_mul(c, d)); }
