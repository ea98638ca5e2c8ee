// Rough ground that stays sharp from the size of a planet to that of a grain of sand.
//
// A float cannot hold a mountain's height to a micrometre, so the large octaves of noise are summed
// as reals. A position is kept as a cell and a place in it. The matrix from one octave to the next
// is of integers, so the cells follow exactly, and the place never grows beyond 1.

#ifndef STILLPOINT_SCENE_RELIEF_GLSL
#define STILLPOINT_SCENE_RELIEF_GLSL

#include "noise.glsl"
#include "real.glsl"

/// Octaves of value noise, each a third as wide as the last.
struct Relief {
    float width;     ///< Of the largest features.
    float height;    ///< They rise and sink by up to this.
    float gain;      ///< Each octave is this much as high as the last, from 0 to 0.7,
    float steepest;  ///< but no higher than this times its own width.
};

const int SP_MOST_OCTAVES = 32;
const vec3 SP_OCTAVE_SHIFT = vec3(0.375, 0.71875, 0.15625);

// Three times a rotation by 60 degrees about (1, 1, 1).
uvec3 sp_next_octave(uvec3 cell) { return 2u * (cell.x + cell.y + cell.z) - 3u * cell.yzx; }
vec3 sp_next_octave(vec3 v) { return 2.0 * (v.x + v.y + v.z) - 3.0 * v.yzx + SP_OCTAVE_SHIFT; }

real3 sp_next_octave(real3 v) {
    real3 turned = real_add(real_mul(real3(v.y, v.z, v.x), -3.0), sp_twice(sp_total(v)));
    return real_add(turned, SP_OCTAVE_SHIFT);
}

real sp_blend_face(vec4 corners, real3 weights) {
    return real_mix(real_add(real_mul(weights.x, corners.y - corners.x), corners.x),
                    real_add(real_mul(weights.x, corners.w - corners.z), corners.z), weights.y);
}

real sp_value_noise(uvec3 cell, real3 within) {
    uint key = sp_key_of(cell);
    real3 weights = real_mul(real_mul(within, within), real_add(real_mul(within, -2.0), 3.0));
    return real_mix(sp_blend_face(sp_corner_values(key), weights),
                    sp_blend_face(sp_corner_values(key + SP_KEY_STEPS.z), weights), weights.z);
}

// Each product is rounded by itself, so that every device and precision has the same heights.
void sp_to_next_octave(inout Relief relief) {
    relief.width = sp_mul(relief.width, 1.0 / 3.0);
    relief.height = min(sp_mul(relief.height, relief.gain), sp_mul(relief.width, relief.steepest));
}

// Far from the ground, small octaves hardly change the distance.
bool sp_octave_matters(Relief relief, float d, float detail) {
    return min(relief.width - detail, 48.0 * relief.height - abs(d)) > 0.0;
}

/// The signed distance `d` to a surface near p, less the height of the relief there. Features that
/// are narrower than `detail` are left out. Scale the result down if the ground is steep.
float op_relief(real d, real3 p, Relief relief, float detail) {
    uvec3 cell = uvec3(0u);
    real3 place = real_mul(p, real_div(to_real(1.0), relief.width));
    int octave = 0;
#if STILLPOINT_REAL_BITS > 24
    for (; octave < SP_MOST_OCTAVES; ++octave) {
        if (!sp_needs_real(relief.width, 16.0 * detail)) break;
        if (!sp_octave_matters(relief, to_float(d), detail)) break;
        real3 whole = real_floor(place);
        cell += uvec3(ivec3(to_float(whole)));
        place = real_sub(place, whole);
        d = real_sub(d, real_mul(sp_value_noise(cell, place), relief.height));
        cell = sp_next_octave(cell);
        place = sp_next_octave(place);
        sp_to_next_octave(relief);
    }
#endif
    float rest = to_float(d);
    vec3 within = to_float(place);
    for (; octave < SP_MOST_OCTAVES; ++octave) {
        if (!sp_octave_matters(relief, rest, detail)) break;
        cell += uvec3(ivec3(floor(within)));
        within = fract(within);
        float fade = min(relief.width / max(detail, 1e-30) - 1.0, 1.0);
        rest -= fade * relief.height * sp_value_noise(cell, within);
        cell = sp_next_octave(cell);
        within = sp_next_octave(within);
        sp_to_next_octave(relief);
    }
    return rest;
}

float op_relief(float d, vec3 p, Relief relief, float detail) { return op_relief(to_real(d), to_real(p), relief, detail); }

#endif
