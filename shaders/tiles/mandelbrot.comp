// The Mandelbrot set. A dispatch does a limited number of iterations and parks the orbits that are
// not done, since a GPU's watchdog and lavapipe's loop limit would each cut a long one short.
#version 450

#include "tiles.glsl"

struct Orbit {
    real x;
    real y;
    vec2 slope;  // dz/dc, times the size of a pixel.
    uint count;
    uint isDone;
};
layout(binding = 3) buffer Orbits { Orbit parked[]; };

vec2 times(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }

/// Whether c is well within the main cardioid or the disc beside it, where no orbit escapes.
bool is_plainly_inside(vec2 c) {
    float x = c.x - 0.25;
    float q = x * x + c.y * c.y;
    return min(q * (q + x) - 0.25 * c.y * c.y, dot(c + vec2(1.0, 0.0), c + vec2(1.0, 0.0)) - 0.0625) < -1e-5;
}

/// Goes on until |z| > 2, and returns true, or until the count is `last`.
bool iterate(inout Orbit orbit, real3 c, float pixel, uint last) {
    for (;; ++orbit.count) {
        real xx = real_mul(orbit.x, orbit.x);
        real yy = real_mul(orbit.y, orbit.y);
        if (to_float(real_sub(real_add(xx, yy), 4.0)) > 0.0) return true;
        if (orbit.count >= last) return false;
        vec2 z = vec2(to_float(orbit.x), to_float(orbit.y));
        orbit.slope = clamp(2.0 * times(z, orbit.slope) + vec2(pixel, 0.0), -1e12, 1e12);
        orbit.y = real_add(sp_twice(real_mul(orbit.x, orbit.y)), c.y);
        orbit.x = real_add(real_sub(xx, yy), c.x);
    }
}

vec3 palette(float turn) {
    const vec3 kStops[6] = vec3[](vec3(0.03, 0.06, 0.22), vec3(0.10, 0.38, 0.66), vec3(0.62, 0.86, 0.92),
                                  vec3(1.00, 0.96, 0.84), vec3(0.98, 0.62, 0.16), vec3(0.46, 0.11, 0.16));
    vec3 color = vec3(0.0);
    for (int i = 0; i < 6; ++i) {
        float away = 6.0 * abs(fract(turn - float(i) / 6.0 + 0.5) - 0.5);
        color += kStops[i] * smoothstep(0.0, 1.0, 1.0 - away);
    }
    return pow(color, vec3(2.2));
}

/// The colour follows a count that is made continuous by going on to a large radius. The estimated
/// distance to the set darkens filaments that are thinner than a pixel, and its direction lights them.
vec3 color_of(Orbit orbit, vec2 c, float pixel) {
    vec2 z = vec2(to_float(orbit.x), to_float(orbit.y));
    float count = float(orbit.count);
    for (int i = 0; i < 64; ++i, ++count) {
        if (dot(z, z) > 1e4) break;
        orbit.slope = clamp(2.0 * times(z, orbit.slope) + vec2(pixel, 0.0), -1e12, 1e12);
        z = times(z, z) + c;
    }
    float radius = clamp(length(z), 2.0, 1e9);
    count = max(count + 3.0 - log2(log2(radius)), 1.0);
    float pixelsAway = radius * log(radius) / max(length(orbit.slope), 1e-18);
    vec2 outward = times(z / radius, vec2(orbit.slope.x, -orbit.slope.y));
    float lit = dot(outward, vec2(-0.6, 0.8)) / max(length(outward), 1e-18);
    float relief = 1.0 + 0.3 * lit / (1.0 + 30.0 * pixelsAway / float(sp_in.size.y));
    return palette(0.3 * log2(count + 3.0) - 0.78) * relief * 0.85 * mix(0.12, 1.0, smoothstep(0.0, 1.0, sqrt(pixelsAway)));
}

void main() {
    ivec2 place = sp_place_in_tile();
    ivec2 pixel = sp_tile_corner() + place;
    if (any(greaterThanEqual(pixel, sp_in.size))) return;
    uint slot = (gl_WorkGroupID.x * SP_TILE + place.y) * SP_TILE + place.x;

    // The origin is the middle of the picture, and the direction is from one pixel to the next.
    real3 pitch = sp_unpack(sp_in.direction);
    vec2 fromMiddle = vec2(pixel) + 0.5 - 0.5 * vec2(sp_in.size);
    real3 c = real_add(sp_unpack(sp_in.origin), real_mul(pitch, vec3(fromMiddle, 0.0)));

    Orbit orbit = Orbit(to_real(0.0), to_real(0.0), vec2(0.0), 0u, 0u);
    if (sp_in.firstIteration > 0u) orbit = parked[slot];
    if (orbit.isDone != 0u) return;
    if (is_plainly_inside(to_float(c).xy)) orbit.count = sp_in.iterationLimit;

    bool escaped = iterate(orbit, c, to_float(pitch.x), sp_in.lastIteration);
    orbit.isDone = uint(escaped || orbit.count == sp_in.iterationLimit);
    if (sp_in.lastIteration < sp_in.iterationLimit) parked[slot] = orbit;
    if (orbit.isDone == 0u) {
        sp_unfinished = 1u;
        return;
    }
    vec3 color = escaped ? color_of(orbit, to_float(c).xy, to_float(pitch.x)) : vec3(0.0);
    sp_deposit(pixel, min(color, 1.0), SP_NO_DEPTH, orbit.count);
}
