// The Mandelbulb of power 8. The camera dives until it is 1e-9 from the surface.
#pragma bounds radius=1.15
#pragma camera time=0 eye=1.9,-2.7,1.5 target=0,0,0 fov=38
#pragma camera time=24 eye=0.6870745113883266,-0.7759357887729659,0.30668979200237345 target=0.6870745108643755,-0.7759357880284039,0.3066897915887279
#pragma settings background-top=10131f background-bottom=232a44 ambient-top=98a8d0 ambient-bottom=806c68
#pragma settings glow=on glow-radius=0.3 glow-color=343c68 shadow-reach=2 occlusion-radius=0.2

const int kIterations = 48;

float scene_distance(real3 p, float time) {
    return sd_mandelbulb(p, kIterations, pixel_size());
}

Material scene_material(real3 p, vec3 normal, float time) {
    vec4 trap;
    sd_mandelbulb(p, kIterations, pixel_size(), view_height(), trap);
    vec3 color = mix(srgb(0x1F7A8C), srgb(0xD8682C), smoothstep(0.55, 0.85, trap.w));
    color = mix(color, srgb(0xF8D898), smoothstep(0.85, 1.25, trap.w));
    Material material = glossy(color);
    material.specular = 0.25;
    material.shininess = 30.0;
    return material;
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(0.05, -0.7, 0.7), vec3(1.6, 1.45, 1.25));
}
