// One sample of each pixel of some tiles: a ray from the eye, and those that it gives rise to.
#version 450

#include "shade.glsl"

/// A ray, and how much of what it finds reaches the eye.
struct SpPath {
    SpRay ray;
    vec3 share;
    float side;  // -1 within a solid.
};

float sp_weight(SpPath path) { return max(path.share.r, max(path.share.g, path.share.b)); }

vec3 sp_background(vec3 direction) {
#if SP_GRADIENT
    return scene_background(direction, sp.time);
#else
    return srgb(SP_BACKGROUND_TOP);
#endif
}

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

/// The light that arrives along `path`, but for that of the two paths that go on from its hit.
vec3 sp_follow(SpPath path, SpCone cone, out SpHit hit, out SpPath mirrored, out SpPath passed) {
    vec3 direction = to_float(path.ray.direction);
    hit = sp_trace(path.ray, cone.clear, path.side);
    mirrored = passed = SpPath(path.ray, vec3(0.0), path.side);
    vec3 background = sp_background(direction);
    vec3 color = background;

    if (hit.found) {
        real3 p = sp_along(path.ray, hit.t);
        vec3 gradient = path.side * sp_gradient(p, 0.3 * max(SP_TOLERANCE * sp_pixel, 1e-30));
        float slope = length(gradient);
        vec3 normal = slope > 1e-12 && sp_is_finite(slope) ? gradient / slope : -direction;
        float facing = -dot(normal, direction);

        // A step of Newton's, which the gradient makes free, closes the gap.
        float tolerance = SP_TOLERANCE * sp_pixel;
        float rest = clamp(hit.gap / max(slope * facing, 1e-3), -4.0 * tolerance, 4.0 * tolerance);
        hit.t = real_add(hit.t, max(rest, -to_float(hit.t)));
#if SP_VIEW == 1
        return 0.5 + 0.5 * normal;
#endif
        Material material = scene_material(SP_AS(SP_MATERIAL_POINT, p), path.side * normal, sp.time);
        vec3 bent = refract(direction, normal, pow(material.refraction, -path.side));
        vec2 onward = sp_onward_shares(material, facing, bent != vec3(0.0));
        real3 above = real_add(p, (2.0 * tolerance - min(hit.gap, tolerance)) * normal);
        color = sp_shade(above, normal, -direction, material, 1.0 - onward.x - onward.y);

        vec2 pixel = vec2(sp_pixel, path.ray.pixel.y);
        mirrored.ray = SpRay(above, to_real(reflect(direction, normal)), pixel);
        mirrored.share = path.share * onward.x * mix(vec3(1.0), material.color, material.metallic);
        passed.ray = SpRay(real_sub(p, (2.0 * tolerance + hit.gap) * normal), to_real(bent), pixel);
        passed.share = path.share * onward.y * sqrt(material.color);  // Once in, and once out.
        passed.side = -path.side;
    }
#if SP_GLOW
    if (!hit.found && cone.closest >= 0.0) {
        sp_pixel = sp_pixel_at(path.ray, cone.closest);
        float d = sp_field(sp_along(path.ray, to_real(cone.closest)));
        hit.closeness = min(hit.closeness, d / sp_within_view(SP_GLOW_RADIUS));
    }
    float glow = hit.found ? 0.0 : clamp(1.0 - hit.closeness, 0.0, 1.0);
    color += srgb(SP_GLOW_COLOR) * glow * glow * glow;
#endif
    float travelled = hit.found ? to_float(hit.t) : SP_FAR;
    if (SP_FOG > 0.0 && hit.found) {
        float clear = exp(-travelled / max(SP_FOG, 1e-30));
        color = mix(background, color, clear);
        mirrored.share *= clear;
        passed.share *= clear;
    }
    return scene_haze(color, SP_AS(SP_HAZE_POINT, path.ray.origin), direction, travelled, sp.time);
}

/// Leaves all below 0.6 as it is, and brings the rest smoothly up to 1.
vec3 sp_tone_map(vec3 color) {
    color *= SP_EXPOSURE;
#if SP_TONE_MAP
    color = min(color, 1.0 - 0.4 * exp(min(0.6 - color, 0.0) / 0.4));
#endif
    return color;
}

/// From black through red and yellow to white, by the square root of the share of the steps used.
vec3 sp_heat(int steps) { return 3.0 * sqrt(float(steps) / float(SP_STEPS)) - vec3(0.0, 1.0, 2.0); }

/// So that a view of numbers, in sRGB, shows those very numbers.
vec3 sp_as_digits(vec3 c) {
    c = clamp(c, 0.0, 1.0);
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

void main() {
    ivec2 place = sp_place_in_tile();
    ivec2 pixel = sp_tile_corner() + place;
    if (any(greaterThanEqual(pixel, sp.size))) return;

    const SpCone kNoCone = SpCone(0.0, -1.0);
    SpCone cone = kNoCone;
#if SP_CONES
    cone = sp_cones[sp_cone_slot(place / (SP_TILE / SP_CONES_ACROSS))];
#endif
    float depthRate;
    SpPath path = SpPath(sp_camera_ray(vec2(pixel), depthRate), vec3(1.0), 1.0);
    SpPath waiting = SpPath(path.ray, vec3(0.0), 1.0);
    SpPath mirrored, passed;
    SpHit first;

#if (SP_REFLECTIONS || SP_TRANSPARENCY) && SP_VIEW == 0
    // The two strongest paths are kept. Any other is taken to end in the background.
    vec3 color = vec3(0.0);
    for (int i = int(sp.zero); i <= SP_BOUNCES; ++i) {
        SpHit hit;
        color += path.share * sp_follow(path, cone, hit, mirrored, passed);
        if (i == 0) first = hit;
        cone = kNoCone;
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

#if SP_VIEW == 1
    color = first.found ? sp_as_digits(color) : vec3(0.0);
#elif SP_VIEW == 2
    color = sp_as_digits(sp_heat(first.steps));
#else
    color = sp_tone_map(color);
#endif
    // By the bits, so that a NaN from the scene is black and spoils no other sample.
    color = mix(clamp(color, 0.0, 1.0), vec3(0.0), greaterThan(floatBitsToUint(color), uvec3(0x7F800000u)));
    sp_deposit(pixel, color, first.found ? to_float(first.t) * depthRate : sp_infinity(), first.steps);
    sp_report_cut_loops();
}

#include <scene>
