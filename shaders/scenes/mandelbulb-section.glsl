// The Mandelbulb, cut by a plane that sweeps through it.
#pragma bounds radius=1.15
#pragma camera time=0 eye=2.3,-2.6,1.3 target=0,0,0 fov=38
#pragma camera time=8 eye=-2.3,-2.6,1.3
#pragma settings background-top=10131f background-bottom=232a44 ambient-top=8c9cc4 ambient-bottom=6a5a58
#pragma settings glow=on glow-radius=0.3 glow-color=343c68 occlusion-radius=0.2

const int kIterations = 9;

float to_cut(real3 p, float time) { return sd_plane(p, vec3(0.0, -1.0, 0.0), 0.8 * sin(0.4 * time)); }

float scene_distance(real3 p, float time) {
    return op_intersection(sd_mandelbulb(p, kIterations, pixel_size()), to_cut(p, time));
}

Material scene_material(real3 p, vec3 normal, float time) {
    vec4 trap;
    float outside = sd_mandelbulb(p, kIterations, pixel_size(), 8.0, trap);
    if (outside > to_cut(p, time) + 0.1 * pixel_size()) {
        return glossy(mix(srgb(0xB0361E), srgb(0xF4D098), smoothstep(0.6, 1.1, trap.w)));
    }
    // On the cut, bands of how near the orbit comes to the origin, as in an agate.
    float near = sqrt(trap.w);
    vec3 color = mix(srgb(0x0B2A4A), srgb(0x2FA5A8), smoothstep(0.1, 0.7, near));
    color = mix(color, srgb(0xFFF1D0), smoothstep(0.6, 0.9, near));
    return glossy(color * (0.85 + 0.15 * sin(70.0 * near)));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(0.5, -0.6, 0.8), vec3(1.5, 1.35, 1.15));
}
