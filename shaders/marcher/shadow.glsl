// Sphere tracing toward a light.

#include "surface.glsl"

/// The least y between three close samples, by the parabola through them. Without it, the steps of a ray
/// would show as bands in a penumbra.
float sp_least_between(vec3 t, vec3 y) {
    vec2 slopes = (y.yz - y.xy) / (t.yz - t.xy);
    float bend = (slopes.y - slopes.x) / (t.z - t.x);
    float lowest = 0.5 * (t.x + t.y - slopes.x / bend);
    float least = y.x + (lowest - t.x) * (slopes.x + bend * (lowest - t.y));
    bool fits = y.y < min(y.x, y.z) && t.x < t.y && t.y < t.z && t.z < 1.6 * t.x;
    return fits ? max(least, 0.7 * y.y) : y.z;
}

/// How much of a light reaches p, from 0 to 1. p is just off the surface.
float sp_shadow(real3 p, Light light) {
    float end = min(light.distance, sp_span(p, light.direction, vec2(SP_TOLERANCE * sp_pixel, 0.0)).y);
    if (SP_SHADOW_REACH > 0.0) end = min(end, SP_SHADOW_REACH * view_height());
    float t = 4.0 * SP_TOLERANCE * sp_pixel;
    if (t > end) return 1.0;

    SpStride stride = SpStride(0.0, 0.0, 0.0, 0.0);
    vec3 places = vec3(0.0);  // The last three samples.
    vec3 openings = vec3(0.0);
    float lit = 1.0;
    int steps = 0;
    do {
        float d = sp_field(real_add(p, min(t, end) * light.direction));
#if SP_SHADOWS == SP_SHADOWS_SOFT
        places = vec3(places.yz, t);
        openings = vec3(openings.yz, SP_SHADOW_SHARPNESS * d / t);
        lit = min(lit, min(openings.z, sp_least_between(places, openings)));
        if (lit < 0.01) return 0.0;
        // Only as far as the empty sphere spans the whole cone of light that is left. But what is
        // thinner than that cone hides only part of the light, so a step may be as long as it is
        // wide, if a short step has just shown that it will not go through a wall.
        float cone = t / SP_SHADOW_SHARPNESS;
        float last = t - places.y;
        float falling = last > 0.0 && last < 1.2 * cone ? (openings.y * places.y / SP_SHADOW_SHARPNESS - d) / last : 1.0;
        float least = min(min(cone, 0.1 * t), d / max(falling, 1e-6));
        t += sp_next_step(stride, sqrt(max(d - lit * cone, 0.0)) * sqrt(d + lit * cone), SP_RELAXATION, 0.0, least);
#else
        if (d < 0.25 * SP_TOLERANCE * sp_pixel) return 0.0;
        t += sp_next_step(stride, d, SP_RELAXATION, 0.0, 0.0);
#endif
    } while (t - sp_unproven(stride) < end && ++steps < SP_STEPS);
    return lit;
}
