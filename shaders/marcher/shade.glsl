// The light that a surface sends back along a ray.

#include "shadow.glsl"

/// Lambert's cosine, or Oren and Nayar's qualitative model of 1994.
float sp_diffuse(vec3 normal, vec3 toEye, vec3 toLight, float roughness) {
    float facing = max(dot(normal, toLight), 0.0);
#if SP_DIFFUSE == SP_DIFFUSE_OREN_NAYAR
    float seen = max(dot(normal, toEye), 0.0);
    float variance = roughness * roughness;
    // cos(azimuth) * sin(the greater angle) * tan(the lesser), without the angles.
    float back = max(dot(toEye, toLight) - facing * seen, 0.0) / max(max(facing, seen), 1e-4);
    return facing * (1.0 - 0.5 * variance / (variance + 0.33) + 0.45 * variance / (variance + 0.09) * back);
#else
    return SP_DIFFUSE == SP_DIFFUSE_LAMBERT ? facing : 0.0;
#endif
}

/// Blinn and Phong's, faded out toward the edge of the lit side.
float sp_highlight(vec3 normal, vec3 toEye, vec3 toLight, float shininess) {
    float aligned = dot(normal, normalize(toEye + toLight + 1e-12 * normal));
    return pow(max(aligned, 1e-12), shininess) * clamp(4.0 * dot(normal, toLight), 0.0, 1.0);
}

/// `p` is just off the surface. `opaque` is the share of light that is neither mirrored nor let through.
vec3 sp_shade(real3 p, vec3 normal, float slope, vec3 toEye, Material material, float opaque) {
    vec3 diffuse = mix(srgb(SP_AMBIENT_BOTTOM), srgb(SP_AMBIENT_TOP), 0.5 + 0.5 * normal.z);
#if SP_OCCLUSION
    float open = sp_openness(p, normal, sp_within_view(SP_OCCLUSION_RADIUS), slope);
    diffuse *= pow(max(open, 1e-6), SP_OCCLUSION_STRENGTH);
#endif
#if SP_SUBSURFACE
    // Under a thick part the field falls as fast as one goes in. Under a thin part it does not.
    float thin = 0.5 + 0.5 * sp_openness(p, -normal, sp_within_view(SP_SUBSURFACE_DEPTH), slope);
#endif
    vec3 highlights = vec3(0.0);
#if SP_LIGHTS > 0
    int i = int(sp_in.zero);
    do {
        Light light = scene_light(i, SP_AS(SP_LIGHT_POINT, p), sp_in.time);
#if SP_SUBSURFACE
        float behind = 0.5 - 0.5 * dot(light.direction, normalize(toEye + normal));
        diffuse += light.color * material.color * material.translucency * (0.15 + thin) * (0.2 + behind);
#endif
#if SP_SHADOWS
        if (dot(normal, light.direction) <= 0.0) light.distance = 0.0;
        light.color *= sp_shadow(p, light);
#endif
        diffuse += light.color * sp_diffuse(normal, toEye, light.direction, material.roughness);
#if SP_SPECULAR
        highlights += light.color * sp_highlight(normal, toEye, light.direction, material.shininess);
#endif
    } while (++i < SP_LIGHTS);
#endif
    return material.emission + opaque * material.color * diffuse +
           material.specular * mix(vec3(1.0), material.color, material.metallic) * highlights;
}
