// Two 16-bit numbers in an RGBA8 texel, after Strzodka 2002, "Virtual 16 bit precise operations on
// RGBA8 textures". The C++ twins are in
// <stillpoint/numeric/virtual16.hpp>, along with the format.
//
// Every vec4 here is a texel as a UNORM texture gives and takes it. Results saturate.

#ifndef STILLPOINT_VIRTUAL16_GLSL
#define STILLPOINT_VIRTUAL16_GLSL

precision highp float;
precision highp int;

const int sp_kVirtualOne = 32640;

// A texel's two numbers, in steps of 1 / 32640.
ivec2 sp_to_steps(vec4 texel) {
    ivec4 bytes = ivec4(texel * 255.0 + 0.5);
    return 256 * bytes.rg + bytes.ab - 32768;
}

vec4 sp_from_steps(ivec2 steps) {
    ivec2 code = clamp(steps + 32768, 0, 65535);
    return vec4(code >> 8, code.yx & 255) / 255.0;
}

// To nearest, halves away from zero. Dividing by 0 saturates, and 0 / 0 is 0.
ivec2 sp_divide_rounded(ivec2 a, ivec2 b) {
    return sign(a) * (2 * ivec2(greaterThanEqual(b, ivec2(0))) - 1) *
           ((abs(a) + abs(b) / 2) / max(abs(b), 1) + 65536 * ivec2(equal(b, ivec2(0))));
}

/// The two numbers of a texel.
vec2 v16_decode(vec4 texel) { return vec2(sp_to_steps(texel)) / float(sp_kVirtualOne); }

/// The texel nearest to two numbers.
vec4 v16_encode(vec2 values) {
    return sp_from_steps(ivec2(floor(clamp(values, -2.0, 2.0) * float(sp_kVirtualOne) + 0.5)));
}

/// On both numbers at once. Sums are exact; products and quotients round to nearest.
vec4 v16_add(vec4 a, vec4 b) { return sp_from_steps(sp_to_steps(a) + sp_to_steps(b)); }
vec4 v16_sub(vec4 a, vec4 b) { return sp_from_steps(sp_to_steps(a) - sp_to_steps(b)); }

vec4 v16_mul(vec4 a, vec4 b) {
    return sp_from_steps(sp_divide_rounded(sp_to_steps(a) * sp_to_steps(b), ivec2(sp_kVirtualOne)));
}

vec4 v16_div(vec4 a, vec4 b) {
    return sp_from_steps(sp_divide_rounded(sp_to_steps(a) * sp_kVirtualOne, sp_to_steps(b)));
}

/// Any function of each number, from the 256x256 texture that v16_table() made of it.
vec4 v16_lookup(highp sampler2D table, vec4 x) {
    ivec2 code = sp_to_steps(x) + 32768;
    vec4 first = texelFetch(table, ivec2(code.x & 255, code.x >> 8), 0);
    vec4 second = texelFetch(table, ivec2(code.y & 255, code.y >> 8), 0);
    return vec4(first.r, second.g, second.b, first.a);
}

/// The dependent look-up: `image` at the place that the two numbers of `place` give, from (-1, -1)
/// at the outer corner of its first texel to (1, 1) at that of its last. It interpolates whole
/// numbers, where a sampler's filter would round their bytes one by one, and clamps at the edges.
vec4 v16_sample(highp sampler2D image, vec4 place) {
    ivec2 size = textureSize(image, 0);
    // In 65280ths of a texel from the centre of texel -1. In integers this is exact.
    ivec2 position =
        (clamp(sp_to_steps(place), -sp_kVirtualOne, sp_kVirtualOne) + sp_kVirtualOne) * size +
        sp_kVirtualOne;
    ivec2 next = position / (2 * sp_kVirtualOne);
    vec2 weight = vec2(position - next * (2 * sp_kVirtualOne)) / float(2 * sp_kVirtualOne);
    ivec2 low = max(next - 1, 0);
    ivec2 high = min(next, size - 1);
    vec2 top = mix(vec2(sp_to_steps(texelFetch(image, low, 0))),
                   vec2(sp_to_steps(texelFetch(image, ivec2(high.x, low.y), 0))), weight.x);
    vec2 bottom = mix(vec2(sp_to_steps(texelFetch(image, ivec2(low.x, high.y), 0))),
                      vec2(sp_to_steps(texelFetch(image, high, 0))), weight.x);
    return sp_from_steps(ivec2(floor(mix(top, bottom, weight.y) + 0.5)));
}

#endif
