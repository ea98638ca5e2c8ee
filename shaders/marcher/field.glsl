// The marcher's view of a scene. The scene's own text comes last, so that its macros reach nothing
// here. Each SP_..._POINT is the type of position that one of its functions takes, if it has that
// function. The default stands in under the same name, so that a second definition is an error.

#include "../tiles/tiles.glsl"
#include <stillpoint/scene.glsl>

// The values of the settings that are choices, in the order of their enumerations in C++.
#define SP_VIEW_SHADED 0
#define SP_VIEW_NORMALS 1
#define SP_VIEW_STEPS 2
#define SP_DIFFUSE_LAMBERT 1
#define SP_DIFFUSE_OREN_NAYAR 2
#define SP_SHADOWS_SOFT 2

float sp_pixel;

/// The width of a pixel, in the scene's units, at the place that the scene is being asked about.
float pixel_size() { return sp_pixel; }
/// Likewise the height of the whole picture.
float view_height() { return sp_pixel * float(sp_in.size.y); }

#define SP_AS_vec3(p) to_float(p)
#define SP_AS_real3(p) (p)
#define SP_JOIN(a, b) a##b
#define SP_AS(Point, p) SP_JOIN(SP_AS_, Point)(p)

float scene_distance(SP_DISTANCE_POINT p, float time);

#ifdef SP_MATERIAL_POINT
Material scene_material(SP_MATERIAL_POINT p, vec3 normal, float time);
#else
#define SP_MATERIAL_POINT real3
Material scene_material(vec3 p, vec3 normal, float time) { return glossy(vec3(0.6)); }
Material scene_material(real3 p, vec3 normal, float time) { return scene_material(to_float(p), normal, time); }
#endif

#ifdef SP_LIGHT_POINT
Light scene_light(int index, SP_LIGHT_POINT p, float time);
#else
#define SP_LIGHT_POINT real3
Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(-0.6, -0.5, 0.7), vec3(1.05, 0.95, 0.8) / float(max(SP_LIGHTS, 1)));
}
Light scene_light(int index, real3 p, float time) { return scene_light(index, to_float(p), time); }
#endif

// Tone mapping leaves all light below this as it is, and brings the rest smoothly up to 1.
const float SP_KNEE = 0.6;

/// The light that comes out of exposure and tone mapping as these sRGB digits.
vec3 sp_light_shown_as(int digits) {
    vec3 shown = srgb(digits);
#if SP_TONE_MAP
    shown = min(shown, SP_KNEE) - (1.0 - SP_KNEE) * log(clamp((1.0 - shown) / (1.0 - SP_KNEE), 0.005, 1.0));
#endif
    return shown / max(SP_EXPOSURE, 1e-30);
}

vec3 scene_background(vec3 direction, float time);
#ifndef SP_BACKGROUND_POINT
vec3 scene_background(vec3 direction, float time) {
    return mix(sp_light_shown_as(SP_BACKGROUND_BOTTOM), sp_light_shown_as(SP_BACKGROUND_TOP),
               smoothstep(-0.5, 0.6, direction.z));
}
#endif

#ifdef SP_HAZE_POINT
vec3 scene_haze(vec3 color, SP_HAZE_POINT origin, vec3 direction, float travelled, float time);
#else
#define SP_HAZE_POINT real3
vec3 scene_haze(vec3 color, vec3 origin, vec3 direction, float travelled, float time) { return color; }
vec3 scene_haze(vec3 color, real3 origin, vec3 direction, float travelled, float time) { return color; }
#endif

const float SP_FAR = 1e30;

/// The scene's distance. Where that is not a number, the ray ends as a miss.
float sp_field(real3 p) {
    float d = scene_distance(SP_AS(SP_DISTANCE_POINT, p), sp_in.time);
    return mix(clamp(d, -SP_FAR, SP_FAR), SP_FAR, sp_is_nan(d));
}

/// An effect's radius at the current place. It shrinks with the view, so that it works at any depth.
float sp_within_view(float radius) { return max(min(radius, 0.2 * view_height()), 1e-30); }
