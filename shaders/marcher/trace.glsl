// Sphere tracing (Hart 1996), toward surfaces and toward lights.

#include "film.glsl"
#include "stride.glsl"

struct SpHit {
    bool found;
    real t;
    float gap;        // The distance that is left at t.
    float closeness;  // The least distance on the way, over the radius of the glow.
    int steps;
};

/// The first surface from `start` on. `side` is -1 for a ray within a solid, and else 1.
SpHit sp_trace(SpRay ray, float start, float side) {
    vec2 span = sp_span(ray.origin, to_float(ray.direction), SP_TOLERANCE * ray.pixel + vec2(SP_GLOW_REACH, 0.0));
    SpHit hit = SpHit(false, to_real(max(start, span.x)), 0.0, 1.0, 0);
    SpStride stride = SP_FIRST_STRIDE;
    if (to_float(hit.t) > span.y) return hit;
    do {
        sp_pixel = sp_pixel_at(ray, to_float(hit.t));
        hit.gap = side * sp_field(sp_along(ray, hit.t));
#if SP_GLOW
        hit.closeness = min(hit.closeness, hit.gap / sp_within_view(SP_GLOW_RADIUS));
#endif
        ++hit.steps;
        // A ray that runs out of steps has been grazing something, and is shown as meeting it.
        hit.found = (hit.gap <= SP_TOLERANCE * sp_pixel && !sp_overshot(stride, hit.gap)) ||
                    (hit.steps == SP_STEPS && to_float(hit.t) + hit.gap <= span.y);
        if (hit.found) break;
        // Rays that stop at much the same distance have smoother normals.
        hit.t = real_add(hit.t, sp_next_step(stride, hit.gap, SP_RELAXATION, 0.8 * SP_TOLERANCE * sp_pixel));
    } while (to_float(hit.t) - sp_unproven(stride) <= span.y && hit.steps < SP_STEPS);
    return hit;
}

/// How much of a light reaches p, from 0 to 1. p is just off the surface.
float sp_shadow(real3 p, Light light) {
    float end = min(light.distance, sp_span(p, light.direction, vec2(SP_TOLERANCE * sp_pixel, 0.0)).y);
    if (SP_SHADOW_REACH > 0.0) end = min(end, SP_SHADOW_REACH * view_height());
    SpStride stride = SpStride(0.0, 0.0, 0.0);
    float t = 4.0 * SP_TOLERANCE * sp_pixel;
    float lit = 1.0;
    int steps = 0;
    if (t > end) return lit;
    do {
        float d = sp_field(real_add(p, min(t, end) * light.direction));
#if SP_SHADOWS == SP_SHADOWS_SOFT
        float open = SP_SHADOW_SHARPNESS * d / t;
        lit = min(lit, open);
        if (lit < 0.03) return 0.0;
        // In a penumbra, long steps would show as bands.
        t += sp_next_step(stride, d, clamp(1.5 * open / lit - 0.5, 1.0, SP_RELAXATION), 0.0);
#else
        if (d < 0.25 * SP_TOLERANCE * sp_pixel) return 0.0;
        t += sp_next_step(stride, d, SP_RELAXATION, 0.0);
#endif
    } while (t - sp_unproven(stride) < end && ++steps < SP_STEPS);
    return lit;
}
