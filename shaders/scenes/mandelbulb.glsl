// The Mandelbulb of power 8. The camera dives until it is 1e-9 from the surface.
#pragma bounds radius=1.15
#pragma camera time=0 eye=1.9,-2.7,1.5 target=0,0,0 fov=38
#pragma settings background-top=10131f background-bottom=232a44 ambient-top=8c9cc4 ambient-bottom=6a5a58
#pragma settings glow=on glow-radius=0.12 glow-color=5a6cb4 shadow-reach=2 occlusion-radius=0.2

const int kIterations = 48;

float scene_distance(real3 p, float time) {
    return sd_mandelbulb(p, kIterations, pixel_size());
}

Material scene_material(real3 p, vec3 normal, float time) {
    vec4 trap;
    sd_mandelbulb(p, kIterations, pixel_size(), view_height(), trap);
    vec3 color = mix(srgb(0x8C2F1B), srgb(0xF0B458), smoothstep(0.2, 0.9, trap.w));
    color = mix(srgb(0x1F7A8C), color, smoothstep(0.0, 0.25, trap.z));
    Material material = glossy(color);
    material.specular = 0.25;
    material.shininess = 30.0;
    return material;
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(-0.1, -0.7, 0.8), vec3(2.0, 1.8, 1.5));
}
