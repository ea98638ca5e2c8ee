// One sample of each pixel of some tiles: a ray from the eye, and those that it gives rise to.
#version 450

#include "shade.glsl"

const SpCone SP_NO_CONE = SpCone(ivec2(0), 0.0, -1.0);

/// A ray, and how much of what it finds reaches the eye.
struct SpPath {
    SpRay ray;
    vec3 share;
    float side;  // -1 within a solid.
};

float sp_weight(SpPath path) { return max(path.share.r, max(path.share.g, path.share.b)); }

/// Of the light that meets a surface, the shares that it mirrors and lets through. Schlick 1994.
vec2 sp_onward_shares(Material material, float facing, bool canPass) {
    vec2 shares = vec2(0.0);
#if SP_REFLECTIONS
    float grazing = min(25.0 * material.reflectivity, 1.0);
    shares.x = mix(material.reflectivity, grazing, pow(clamp(1.0 - facing, 1e-6, 1.0), 5.0));
#endif
#if SP_TRANSPARENCY
    shares.y = material.transparency * (1.0 - shares.x);
    if (!canPass) shares = vec2(shares.x + shares.y, 0.0);
#endif
    return shares;
}

#if SP_GLOW
/// What a ray gains by passing near a surface, itself or as part of its cone.
vec3 sp_glow(SpRay ray, SpCone cone, SpHit hit) {
    if (!hit.found && cone.closest >= 0.0) {
        sp_pixel = sp_pixel_at(ray, cone.closest);
        float d = sp_field(sp_along(ray, to_real(cone.closest)));
        hit.closeness = min(hit.closeness, d / sp_within_view(SP_GLOW_RADIUS));
    }
    float glow = hit.found ? 0.0 : clamp(1.0 - hit.closeness, 0.0, 1.0);
    return srgb(SP_GLOW_COLOR) * glow * glow * glow;
}
#endif

/// The light that arrives along `path`, but for that of the two paths that go on from its hit.
vec3 sp_follow(SpPath path, SpCone cone, out SpHit hit, out SpPath mirrored, out SpPath passed) {
    vec3 direction = to_float(path.ray.direction);
    hit = sp_trace(path.ray, cone.clear, path.side);
    mirrored = passed = SpPath(path.ray, vec3(0.0), path.side);
    vec3 background = sp_background(direction);
    vec3 color = background;

    if (hit.found) {
        real3 p = sp_along(path.ray, hit.t);
        float tolerance = SP_TOLERANCE * sp_pixel;
        vec3 gradient = path.side * sp_gradient(p, 0.35 * max(tolerance, 1e-30));
        float slope = length(gradient);
        vec3 normal = slope > 1e-12 && sp_is_finite(slope) ? gradient / slope : -direction;
        float facing = -dot(normal, direction);

        // A step of Newton's, which the gradient makes free, closes the gap.
        float rest = clamp(hit.gap / max(slope * facing, 1e-3), -4.0 * tolerance, 4.0 * tolerance);
        hit.t = real_add(hit.t, max(rest, -to_float(hit.t)));
#if SP_VIEW == SP_VIEW_NORMALS
        return normal;
#endif
        real3 onSurface = real_sub(p, clamp(hit.gap / max(slope, 0.25), -tolerance, 4.0 * tolerance) * normal);
        Material material = scene_material(SP_AS(SP_MATERIAL_POINT, onSurface), path.side * normal, sp_in.time);
        vec3 bent = refract(direction, normal, pow(material.refraction, -path.side));
        vec2 onward = sp_onward_shares(material, facing, bent != vec3(0.0));
        real3 above = real_add(p, (2.0 * tolerance - min(hit.gap, tolerance)) * normal);
        color = sp_shade(above, normal, clamp(slope, 0.5, 1.0), -direction, material, 1.0 - onward.x - onward.y);

        vec2 pixel = vec2(sp_pixel, path.ray.pixel.y);
        mirrored.ray = SpRay(above, to_real(reflect(direction, normal)), pixel);
        mirrored.share = path.share * onward.x * mix(vec3(1.0), material.color, material.metallic);
        passed.ray = SpRay(real_sub(p, (2.0 * tolerance + hit.gap) * normal), to_real(bent), pixel);
        passed.share = path.share * onward.y * sqrt(material.color);  // Once in, and once out.
        passed.side = -path.side;
    }
#if SP_GLOW
    color += sp_glow(path.ray, cone, hit);
#endif
    float travelled = hit.found ? to_float(hit.t) : SP_FAR;
    float fogs = SP_FOG > 0.0 && hit.found ? min(travelled / max(SP_FOG, 1e-30), 100.0) : 0.0;
    float clear = exp(-fogs * fogs);
    color = mix(background, color, clear);
    vec3 hazed = sp_hazed(color, path.ray, travelled);
#if SP_REFLECTIONS || SP_TRANSPARENCY
    // What the onward paths bring comes through the same air.
    vec3 through = clear * (sp_hazed(color + 1.0, path.ray, travelled) - hazed);
    mirrored.share *= through;
    passed.share *= through;
#endif
    return hazed;
}

/// This thread's pixel, which may lie outside the picture, and its cone.
ivec2 sp_take_pixel(out SpCone cone) {
#if SP_CONES
    // Shuffled by a prime, since a CPU driver gives each core one run of the workgroups.
    uint group = gl_WorkGroupID.x * 65521u % gl_NumWorkGroups.x;
    uint index = group * SP_CONES_IN_GROUP + gl_LocalInvocationIndex / (SP_CONE_SIDE * SP_CONE_SIDE);
    cone = sp_cones[index];
    return index < sp_cone_count ? cone.first + sp_place_in_tile() % SP_CONE_SIDE : sp_in.size;
#else
    cone = SP_NO_CONE;
    return sp_tile_corner() + sp_place_in_tile();
#endif
}

void main() {
    SpCone cone;
    ivec2 pixel = sp_take_pixel(cone);
    if (any(greaterThanEqual(pixel, sp_in.size))) return;

    float depthRate;
    SpPath path = SpPath(sp_camera_ray(vec2(pixel), depthRate), vec3(1.0), 1.0);
    SpPath waiting = SpPath(path.ray, vec3(0.0), 1.0);
    SpPath mirrored, passed;
    SpHit first;

#if (SP_REFLECTIONS || SP_TRANSPARENCY) && SP_VIEW == SP_VIEW_SHADED
    // The two strongest paths are kept. Any other is taken to end in the background.
    vec3 color = vec3(0.0);
    for (int i = int(sp_in.zero); i <= SP_BOUNCES; ++i) {
        SpHit hit;
        color += path.share * sp_follow(path, cone, hit, mirrored, passed);
        if (i == 0) first = hit;
        cone = SP_NO_CONE;
#define SP_ORDER(a, b) if (sp_weight(a) < sp_weight(b)) { SpPath other = a; a = b; b = other; }
        SP_ORDER(mirrored, passed)
        SP_ORDER(waiting, passed)
        SP_ORDER(mirrored, waiting)
        color += passed.share * sp_background(to_float(passed.ray.direction));
        path = mirrored;
        if (sp_weight(path) < 0.005) break;
    }
    color += path.share * sp_background(to_float(path.ray.direction));
    color += waiting.share * sp_background(to_float(waiting.ray.direction));
#else
    vec3 color = sp_follow(path, cone, first, mirrored, passed);
#endif

    sp_expose(pixel, color, first.found ? to_float(first.t) * depthRate : SP_NO_DEPTH, first.steps);
    sp_report_cut_loops();
}

#include <scene>
