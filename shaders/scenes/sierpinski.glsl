// The Sierpinski tetrahedron, standing on a face. The camera dives until it is 1e-9 from the surface.
#pragma bounds half-size=1,1,1
#pragma camera time=0 eye=4.4,-2.4,0.9 target=0.28,0.28,0.28 up=1,1,1 fov=32
#pragma settings background-top=141a2c background-bottom=141a2c ambient-top=8c9cc4 ambient-bottom=8c7c8c
#pragma settings shadow-sharpness=30 shadow-reach=3 occlusion-radius=0.3 occlusion-strength=1

float scene_distance(real3 p, float time) { return sd_sierpinski(p, 2.5 * pixel_size()); }

Material scene_material(real3 p, vec3 normal, float time) {
    // A colour for each of the four ways that faces point.
    vec4 facing = max(normal * mat4x3(-1, 1, 1, 1, -1, 1, 1, 1, -1, -1, -1, -1), 0.0) + 1e-3;
    mat4x3 colors = mat4x3(srgb(0xE0526A), srgb(0xF6B94C), srgb(0x3FB5C4), srgb(0x7A62D0));
    return glossy(colors * facing / dot(facing, vec4(1.0)));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(1.0, -0.25, 0.45), vec3(1.7, 1.6, 1.4));
}
