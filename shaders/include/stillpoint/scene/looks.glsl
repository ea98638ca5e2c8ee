// Materials and lights. Colours are linear light, and srgb() makes one from its usual digits.
// Later releases may add fields, so start from one of these functions and not from a constructor.

#ifndef STILLPOINT_SCENE_LOOKS_GLSL
#define STILLPOINT_SCENE_LOOKS_GLSL

precision highp float;
precision highp int;

vec3 sp_srgb_to_linear(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

/// As in srgb(0xFF8800).
vec3 srgb(int digits) { return sp_srgb_to_linear(vec3((ivec3(digits) >> ivec3(16, 8, 0)) & 255) / 255.0); }

/// A field counts only while the setting that its comment names is on.
struct Material {
    vec3 color;
    vec3 emission;
    float roughness;     ///< diffuse=oren-nayar: the spread of the facets' slopes, in radians.
    float specular;      ///< specular: the strength of highlights,
    float shininess;     ///< and their exponent.
    float reflectivity;  ///< reflections: the share that is mirrored head-on.
    float metallic;      ///< How far `color` tints highlights and reflections.
    float transparency;  ///< transparency: the share that goes through, tinted by `color`,
    float refraction;    ///< and the index of refraction.
    float translucency;  ///< subsurface: how much light comes through thin parts.
};

Material matte(vec3 color) { return Material(color, vec3(0.0), 0.5, 0.0, 16.0, 0.0, 0.0, 0.0, 1.5, 0.0); }

Material glossy(vec3 color) {
    Material material = matte(color);
    material.roughness = 0.0;
    material.specular = 0.5;
    material.shininess = 80.0;
    material.reflectivity = 0.04;
    return material;
}

Material metal(vec3 color) {
    Material material = glossy(color);
    material.specular = 1.5;
    material.reflectivity = 0.85;
    material.metallic = 1.0;
    return material;
}

Material glass(vec3 tint) {
    Material material = glossy(tint);
    material.shininess = 400.0;
    material.transparency = 1.0;
    return material;
}

Material wax(vec3 color) {
    Material material = matte(color);
    material.specular = 0.15;
    material.translucency = 1.0;
    return material;
}

/// A light, as it arrives at one place. White matte that faces it takes on its colour.
struct Light {
    vec3 direction;  ///< A unit vector toward it.
    float distance;  ///< Nothing beyond this casts a shadow. So at 0 there is none.
    vec3 color;
};

Light sun_light(vec3 toward, vec3 color) { return Light(normalize(toward), 1e30, color); }

/// It has `color` one unit away, and falls off with the square of the distance.
Light point_light(vec3 p, vec3 position, vec3 color) {
    vec3 toward = position - p;
    return Light(normalize(toward), length(toward), color / dot(toward, toward));
}

#endif
