// Smooth random functions, with features one unit apart. They come from integer arithmetic, so they
// are the same on every device.

#ifndef STILLPOINT_SCENE_NOISE_GLSL
#define STILLPOINT_SCENE_NOISE_GLSL

precision highp float;
precision highp int;

// A cell's key is linear in its coordinates, so its neighbours' keys are sums.
const uvec3 SP_KEY_STEPS = uvec3(0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du);

uint sp_key_of(uvec3 cell) {
    uvec3 terms = cell * SP_KEY_STEPS;
    return terms.x + terms.y + terms.z;
}

uvec4 sp_scramble(uvec4 keys) {
    keys = (keys ^ (keys >> 16)) * 0x7FEB352Du;
    return (keys ^ (keys >> 15)) * 0x846CA68Bu;
}

// At a cell's four lower corners, in the order 00, 10, 01, 11 of x and y.
uvec4 sp_corner_bits(uint key) {
    return sp_scramble(key + uvec4(0u, SP_KEY_STEPS.xy, SP_KEY_STEPS.x + SP_KEY_STEPS.y));
}

// Of 16 bits, so that their differences are exact.
vec4 sp_corner_values(uint key) { return vec4(ivec4(sp_corner_bits(key)) >> 16) / 32768.0; }

float sp_blend_corners(vec4 lower, vec4 upper, vec3 weights) {
    vec4 face = mix(lower, upper, weights.z);
    vec2 edge = mix(face.xy, face.zw, weights.y);
    return mix(edge.x, edge.y, weights.x);
}

float sp_value_noise(uvec3 cell, vec3 within) {
    uint key = sp_key_of(cell);
    return sp_blend_corners(sp_corner_values(key), sp_corner_values(key + SP_KEY_STEPS.z),
                            within * within * (3.0 - 2.0 * within));
}

vec4 sp_corner_slopes(uint key, vec3 within) {
    ivec4 bits = ivec4(sp_corner_bits(key));
    return (vec4(bits >> 24) * (within.x - vec4(0.0, 1.0, 0.0, 1.0)) +
            vec4(bits << 8 >> 24) * (within.y - vec4(0.0, 0.0, 1.0, 1.0)) +
            vec4(bits << 16 >> 24) * within.z) / 128.0;
}

/// Three numbers from 0 to 1, which are the same all over the unit cell that holds p.
vec3 noise_cell(vec3 p) {
    uvec4 bits = sp_scramble(sp_key_of(uvec3(ivec3(floor(p)))) + 0x632BE5ABu * uvec4(1u, 2u, 3u, 4u));
    return vec3(ivec3(bits.xyz >> 8)) / 16777216.0;
}

/// From -1 to 1. Its slope along an axis is at most 3.
float noise_value(vec3 p) { return sp_value_noise(uvec3(ivec3(floor(p))), fract(p)); }

/// Perlin's kind, which hides its grid better: 0 at whole coordinates, and seldom beyond 0.7.
float noise_gradient(vec3 p) {
    uint key = sp_key_of(uvec3(ivec3(floor(p))));
    vec3 f = fract(p);
    return sp_blend_corners(sp_corner_slopes(key, f),
                            sp_corner_slopes(key + SP_KEY_STEPS.z, f - vec3(0.0, 0.0, 1.0)),
                            f * f * f * (10.0 + f * (6.0 * f - 15.0)));
}

/// A sum of gradient noise. Each octave is turned, twice as fine as the last, and `gain` times as
/// high. A fraction of an octave fades the last one in.
float noise_fractal(vec3 p, float octaves, float gain) {
    const mat3 kNextOctave = mat3(2.0, 2.0, -1.0, -1.0, 2.0, 2.0, 2.0, -1.0, 2.0) * (2.0 / 3.0);
    float sum = 0.0;
    float height = 1.0;
    for (float left = min(octaves, 24.0); left > 0.0; left -= 1.0) {
        sum += height * min(left, 1.0) * noise_gradient(p);
        p = kNextOctave * p + vec3(0.37, 0.71, 0.13);
        height *= gain;
    }
    return sum;
}

#endif
