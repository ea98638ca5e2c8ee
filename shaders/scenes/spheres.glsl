// Spheres without end, from one sphere and a repetition.
#pragma camera time=0 eye=2,1,1.7 target=5.5,9,0.6 fov=50
#pragma camera time=10 eye=2,30,1.6 target=5,36,1
#pragma settings reflections=on bounces=2 shadows=off occlusion=off fog=34 max-distance=90
#pragma settings background-top=f4d8bc background-bottom=34507c ambient-top=d0b8a8 ambient-bottom=4c608c

const vec3 kPeriod = vec3(4.0);

float scene_distance(real3 p, float time) { return sd_sphere(op_repeat(p, kPeriod), 0.9); }

Material scene_material(vec3 p, vec3 normal, float time) {
    vec3 lot = noise_cell(p / kPeriod + 0.5);
    if (lot.x < 0.3) return metal(srgb(0xF4C880));
    return glossy(lot.y < 0.35 ? srgb(0xD8402C) : lot.y < 0.7 ? srgb(0x14707E) : srgb(0xEEE8DC));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(-0.7, 0.1, 0.7), vec3(1.3, 1.15, 0.95));
}
