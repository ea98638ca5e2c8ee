// Rays, and the stretch of each that lies within the scene's bounds.

#include "field.glsl"

struct SpRay {
    real3 origin;
    real3 direction;  // Of length 1, as nearly as a float can make it.
    vec2 pixel;       // At a distance t, a pixel is x + y * t wide.
};

real3 sp_along(SpRay ray, real t) { return real_add(ray.origin, real_mul(ray.direction, t)); }
float sp_pixel_at(SpRay ray, float t) { return ray.pixel.x + ray.pixel.y * t; }

/// The ray through `place`, in pixels. `depthRate` is how fast it goes along the axis of view.
SpRay sp_camera_ray(vec2 place, out float depthRate) {
    vec3 aside = place.x * sp_in.right + place.y * sp_in.down;
    real3 direction = real_add(sp_unpack(sp_in.direction), sp_in.perspective * aside);
    depthRate = mix(1.0, inversesqrt(dot(to_float(direction), to_float(direction))), sp_in.perspective);
    return SpRay(real_add(sp_unpack(sp_in.origin), (1.0 - sp_in.perspective) * aside), real_mul(direction, depthRate),
                 length(sp_in.down) * vec2(1.0 - sp_in.perspective, sp_in.perspective));
}

/// The least and greatest t at which the ray is within `margin.x + margin.y * t` of the bounds. The
/// first is the greater if it never is. Floats will do, since the margin takes up their error.
vec2 sp_span(real3 origin, vec3 direction, vec2 margin) {
#if defined(SP_BOUNDS_RADIUS) && SP_CLIP_TO_BOUNDS
    vec3 center = SP_BOUNDS_CENTER - to_float(origin);
    float farthest = length(center) + SP_BOUNDS_RADIUS;
    float slack = margin.x + margin.y * farthest + 2e-6 * (farthest + length(SP_BOUNDS_CENTER));
#ifdef SP_BOUNDS_HALF_SIZE
    vec3 rate = 1.0 / mix(direction, vec3(1e-18), lessThan(abs(direction), vec3(1e-18)));
    vec3 reach = (SP_BOUNDS_HALF_SIZE + slack) * abs(rate);
    vec3 enters = center * rate - reach;
    vec3 leaves = center * rate + reach;
    vec2 span = vec2(max(enters.x, max(enters.y, enters.z)), min(leaves.x, min(leaves.y, leaves.z)));
#else
    float middle = dot(center, direction);
    float aside = distance(center, middle * direction);
    float radius = SP_BOUNDS_RADIUS + slack;
    float square = (radius - aside) * (radius + aside);
    vec2 span = middle + vec2(-1.0, 1.0) * sign(square) * sqrt(abs(square));
#endif
    return vec2(max(span.x, 0.0), min(span.y, sp_in.maxDistance));
#else
    return vec2(0.0, sp_in.maxDistance);
#endif
}

/// What the rays of a square of pixels have in common. The twin is Cone in src/scene/cones.hpp.
struct SpCone {
    ivec2 first;
    float clear;    // They meet nothing before this.
    float closest;  // Where, before that, they pass nearest within the glow. Negative if nowhere.
};

/// The cones whose rays are still to be marched.
layout(binding = 3) buffer SpCones {
    uvec3 sp_groups;  // For an indirect dispatch.
    uint sp_cone_count;
    SpCone sp_cones[];
};

const int SP_CONE_SIDE = 4;
const uint SP_CONES_IN_GROUP = gl_WorkGroupSize.x / (SP_CONE_SIDE * SP_CONE_SIDE);

#if SP_GLOW
const float SP_GLOW_REACH = SP_GLOW_RADIUS;
#else
const float SP_GLOW_REACH = 0.0;
#endif

/// Lavapipe ends a thread's loops after 65,535 iterations in all, and says nothing. From then on
/// each loop runs just once, which this one finds out.
void sp_report_cut_loops() {
    uint turns = sp_in.zero;
    for (uint i = 0u; i < 3u + sp_in.zero; ++i) turns = 2u * turns + 1u;
    if (turns != 7u) sp_unfinished = 1u;
}
