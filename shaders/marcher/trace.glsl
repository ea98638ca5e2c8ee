// Sphere tracing (Hart 1996), toward surfaces and toward lights.

#include "rays.glsl"

struct SpHit {
    bool found;
    real t;
    float gap;        // The distance that is left at t.
    float closeness;  // The least distance on the way, over the radius of the glow.
    int steps;
};

/// The first surface from `start` on. `side` is -1 for a ray within a solid, and else 1.
///
/// Steps are longer than the distance by SP_RELAXATION. If the empty spheres at a step's two ends
/// then fail to meet, it is taken again at its safe length (Keinert et al. 2014).
SpHit sp_trace(SpRay ray, float start, float side) {
    vec2 span = sp_span(ray.origin, to_float(ray.direction), SP_TOLERANCE * ray.pixel + vec2(SP_GLOW_REACH, 0.0));
    SpHit hit = SpHit(false, to_real(max(start, span.x)), 0.0, 1.0, 0);
    float beyond = 0.0;  // How far the last step went past what was known to be empty.
    for (; hit.steps < SP_STEPS; ++hit.steps) {
        if (to_float(hit.t) - beyond > span.y) break;
        sp_pixel = sp_pixel_at(ray, to_float(hit.t));
        hit.gap = side * sp_field(sp_along(ray, hit.t));
#if SP_GLOW
        hit.closeness = min(hit.closeness, hit.gap / sp_within_view(SP_GLOW_RADIUS));
#endif
        bool overshot = beyond > max(hit.gap, 0.0);
        hit.found = !overshot && hit.gap <= SP_TOLERANCE * sp_pixel;
        if (hit.found) break;
        hit.t = real_add(hit.t, overshot ? -beyond : SP_RELAXATION * hit.gap);
        beyond = overshot ? 0.0 : (SP_RELAXATION - 1.0) * hit.gap;
    }
    // A ray that runs out of steps has been grazing something, and is shown as meeting it.
    hit.found = hit.found || to_float(hit.t) - beyond <= span.y;
    return hit;
}

/// How much of a light reaches p, from 0 to 1. p is just off the surface.
float sp_shadow(real3 p, Light light) {
    float end = min(light.distance, sp_span(p, light.direction, vec2(SP_TOLERANCE * sp_pixel, 0.0)).y);
    if (SP_SHADOW_REACH > 0.0) end = min(end, SP_SHADOW_REACH * view_height());
    float lit = 1.0;
    float t = sp_pixel;
    for (int i = 0; i < SP_STEPS; ++i) {
        if (t > end) break;
        float d = sp_field(real_add(p, t * light.direction));
#if SP_SHADOWS == 2
        lit = min(lit, SP_SHADOW_SHARPNESS * d / t);
        // A shorter step would mean a penumbra that is all but black.
        if (lit < 0.03) return 0.0;
#else
        if (d < 0.25 * SP_TOLERANCE * sp_pixel) return 0.0;
#endif
        t += d;
    }
    return lit;
}
