// Mountains around a lake, in kilometres, late in the day.
#pragma bounds center=0,0,0.6 half-size=60,60,0.62
#pragma camera time=0 eye=5.9,-0.4,0.12 target=6.9,3.6,0.2 fov=42
#pragma camera time=12 eye=6.4,1.2,1.3 target=6,6,0.3
#pragma settings reflections=on bounces=1 diffuse=oren-nayar occlusion=off steps=400
#pragma settings ambient-top=7c92bc ambient-bottom=504838 fog=22

const vec3 kSun = normalize(vec3(0.85, -0.1, 0.3));

/// Ridged noise. Valleys stay smooth, as if filled, since each octave is scaled by those before it.
/// Far above the ground, the small octaves are left out.
float land(vec3 p, float detail) {
    const mat2 kNextOctave = mat2(1.6, 1.2, -1.2, 1.6);
    vec2 place = 0.22 * p.xy;
    float ground = -0.52;
    float height = 0.85;
    float rough = 1.0;
    for (float width = 4.5; width > detail && 12.0 * height > p.z - ground; width *= 0.5) {
        float ridge = 1.0 - min(2.0 * abs(noise_gradient(vec3(place, 0.5))), 1.0);
        ground += height * rough * ridge * ridge;
        rough = mix(rough, ridge * ridge, 0.45);
        place = kNextOctave * place + 3.7;
        height *= 0.48;
    }
    return ground;
}

float scene_distance(vec3 p, float time) {
    return min(0.55 * (p.z - land(p, max(3.0 * pixel_size(), 1e-4))), p.z);
}

Material scene_material(vec3 p, vec3 normal, float time) {
    if (normal.z > 0.9999 && p.z < pixel_size()) {
        Material lake = glossy(srgb(0x0E3440));
        lake.reflectivity = 0.1;
        return lake;
    }
    float patches = noise_fractal(9.0 * p, 5.0, 0.7);
    vec3 color = mix(srgb(0x6A5C52), srgb(0x9A8874), 0.5 + patches);
    vec3 forest = mix(srgb(0x24401E), srgb(0x6E7C34), clamp(0.4 + patches, 0.0, 1.0));
    color = mix(color, forest, smoothstep(0.65, 0.8, normal.z) * (1.0 - smoothstep(0.2, 0.36, p.z + 0.15 * patches)));
    return matte(mix(color, vec3(0.85), smoothstep(0.78, 0.84, p.z + 0.4 * normal.z + 0.15 * patches)));
}

Light scene_light(int index, vec3 p, float time) { return sun_light(kSun, vec3(2.6, 1.9, 1.25)); }

vec3 scene_background(vec3 direction, float time) {
    float up = max(direction.z, 0.0);
    vec3 sky = mix(srgb(0x3C6EBE), srgb(0xC4CCDC), exp(-6.0 * up));
    sky += vec3(0.8, 0.42, 0.12) * pow(max(0.5 + 0.5 * dot(direction, kSun), 1e-6), 4.0) * exp(-5.0 * up);
    float cloud = noise_fractal(vec3(direction.xy * vec2(0.7, 1.2) / (up + 0.06), 0.02 * time), 6.0, 0.55);
    return mix(sky, vec3(0.95, 0.8, 0.7), smoothstep(0.05, 0.6, cloud) * smoothstep(0.03, 0.2, up));
}
