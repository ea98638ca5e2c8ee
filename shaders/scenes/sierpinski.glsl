// The Sierpinski tetrahedron, standing on a face. The camera dives until it is 1e-9 from the surface.
#pragma bounds half-size=1,1,1
#pragma camera time=0 eye=4.9,-2.9,-0.6 target=0.15,0.15,0.15 up=1,1,1 fov=32
#pragma camera time=24 eye=1.0000000008,0.29999999945,0.29999999975 target=1,0.3,0.3
#pragma settings background-top=141a2c background-bottom=141a2c ambient-top=8c9cc4 ambient-bottom=8c7c8c
#pragma settings shadow-sharpness=30 shadow-reach=3 occlusion-radius=0.3 occlusion-strength=1

float scene_distance(real3 p, float time) { return sd_sierpinski(p, 4.0 * pixel_size()); }

Material scene_material(real3 p, vec3 normal, float time) {
    // A colour for each of the four ways that faces point.
    vec4 facing = max(normal * mat4x3(-1, 1, 1, 1, -1, 1, 1, 1, -1, -1, -1, -1), 0.0) + 1e-3;
    mat4x3 colors = mat4x3(srgb(0xE0526A), srgb(0xF6B94C), srgb(0x3FB5C4), srgb(0x7A62D0));
    return glossy(colors * facing / dot(facing, vec4(1.0)));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(1.0, -0.45, 0.25), vec3(1.15, 1.1, 1.0));
}

/// What lies far behind the nearest part fades, at any depth.
vec3 scene_haze(vec3 color, real3 origin, vec3 direction, float travelled, float time) {
    float nearest = max(sd_sierpinski(origin, 0.0), 1e-15);
    return mix(srgb(0x141A2C), color, min(3.0 * nearest / travelled, 1.0));
}
