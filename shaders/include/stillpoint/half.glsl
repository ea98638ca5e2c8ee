// IEEE half precision, by integer arithmetic, so the rounding is the one asked for on any device.
// The C++ twins are in <stillpoint/numeric/half.hpp>.

#ifndef STILLPOINT_HALF_GLSL
#define STILLPOINT_HALF_GLSL

precision highp float;
precision highp int;

/// The ways in which hardware rounds to 16 bits.
const int kRoundNearestEven = 0;
const int kRoundTowardZero = 1;
const int kRoundAwayFromZero = 2;

/// The 16 bits of x. Too large a number becomes infinite, or 65504 when rounding toward zero.
uint to_half(float x, int rounding) {
    uint minus = floatBitsToUint(x) >> 16 & 0x8000u;
    uint bits = floatBitsToUint(x) & 0x7FFFFFFFu;
    if (bits >= 0x7F800000u) return minus | (bits > 0x7F800000u ? 0x7E00u : 0x7C00u);

    int exponent = int(bits >> 23) - 127;
    uint significand = (bits & 0x7FFFFFu) | (exponent > -127 ? 0x800000u : 0u);
    int dropped = min(13 + max(-14 - exponent, 0), 25);
    uint kept = significand >> dropped;
    uint rest = significand - (kept << dropped);
    bool nearerAbove = rest + (kept & 1u) > 1u << (dropped - 1);
    bool up =
        rounding == kRoundNearestEven ? nearerAbove : rounding == kRoundAwayFromZero && rest != 0u;

    // The leading 1, and any carry out of the significand, add to the exponent field.
    uint magnitude = (uint(max(exponent + 14, 0)) << 10) + kept + uint(up);
    return minus | min(magnitude, rounding == kRoundTowardZero ? 0x7BFFu : 0x7C00u);
}

/// Exact, from the low 16 bits.
float from_half(uint bits) {
    uint field = bits >> 10 & 31u;
    uint fraction = bits & 0x3FFu;
    uint magnitude = field == 0u ? floatBitsToUint(float(fraction) * 5.9604644775390625e-8)
                                 : (field == 31u ? 255u : field + 112u) << 23 | fraction << 13;
    return uintBitsToFloat((bits & 0x8000u) << 16 | magnitude);
}

/// What a device whose mediump is fp16 would keep of x.
float round_to_half(float x, int rounding) { return from_half(to_half(x, rounding)); }

#endif
