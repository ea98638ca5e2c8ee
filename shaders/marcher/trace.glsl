// Sphere tracing (Hart 1996).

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
    sp_pixel = sp_pixel_at(ray, sp_in.maxDistance);  // For the background, if no step is taken.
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
        hit.t = real_add(hit.t, sp_next_step(stride, hit.gap, SP_RELAXATION, 0.8 * SP_TOLERANCE * sp_pixel, 0.0));
    } while (to_float(hit.t) - sp_unproven(stride) <= span.y && hit.steps < SP_STEPS);
    return hit;
}
