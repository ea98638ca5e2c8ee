// What happens to a ray's light on its way from the scene into the picture.

#include "rays.glsl"

vec3 sp_background(vec3 direction) {
#if SP_GRADIENT
    return scene_background(direction, sp_in.time);
#else
    return sp_light_shown_as(SP_BACKGROUND_TOP);
#endif
}

vec3 sp_hazed(vec3 color, SpRay ray, float travelled) {
    return scene_haze(color, SP_AS(SP_HAZE_POINT, ray.origin), to_float(ray.direction), travelled, sp_in.time);
}

vec3 sp_tone_map(vec3 color) {
    color *= SP_EXPOSURE;
#if SP_TONE_MAP
    color = min(color, 1.0 - (1.0 - SP_KNEE) * exp(min(SP_KNEE - color, 0.0) / (1.0 - SP_KNEE)));
#endif
    return color;
}

/// `color` is linear light, or in the view of normals a normal. `depth` is infinite for no surface.
void sp_expose(ivec2 pixel, vec3 color, float depth, int steps) {
#if SP_VIEW == SP_VIEW_NORMALS
    color = depth != SP_NO_DEPTH ? sp_srgb_to_linear(0.5 + 0.5 * color) : vec3(0.0);
#elif SP_VIEW == SP_VIEW_STEPS
    color = sp_srgb_to_linear(clamp(3.0 * sqrt(float(steps) / float(SP_STEPS)) - vec3(0.0, 1.0, 2.0), 0.0, 1.0));
#else
    color = sp_tone_map(color);
#endif
    // By the bits, so that a NaN from the scene is black and spoils no other sample.
    color = mix(clamp(color, 0.0, 1.0), vec3(0.0), greaterThan(floatBitsToUint(color), uvec3(0x7F800000u)));
    sp_deposit(pixel, color, depth, steps);
}
