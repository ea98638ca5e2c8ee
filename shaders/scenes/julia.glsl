// A slice of a quaternion Julia set, whose constant drifts with time.
#pragma bounds radius=1.6
#pragma camera time=0 eye=1.6,-2.7,1.7 target=0,0,-0.05 fov=36
#pragma camera time=5 eye=2.9,1.2,1.7
#pragma camera time=10 eye=-1.6,2.7,1.7
#pragma settings background-top=17202e background-bottom=3a4a5e ambient-top=a0b0cc ambient-bottom=70625c
#pragma settings occlusion-radius=0.25 lights=2

float to_set(vec3 p, float time, out float trap) {
    vec4 c = vec4(-0.291, -0.399, 0.339, 0.437) + 0.12 * sin(time * vec4(0.5, 0.7, 0.4, 0.6));
    return sd_julia(vec4(p, 0.0), c, 11, trap);
}

float scene_distance(vec3 p, float time) {
    float trap;
    return to_set(p, time, trap);
}

Material scene_material(vec3 p, vec3 normal, float time) {
    float trap;
    to_set(p, time, trap);
    return glossy(mix(srgb(0xC42F4B), srgb(0xF8C890), smoothstep(0.1, 0.7, trap)));
}

Light scene_light(int index, vec3 p, float time) {
    if (index == 0) return sun_light(vec3(-0.5, -0.5, 0.9), vec3(1.1, 1.0, 0.85));
    Light rim = sun_light(vec3(0.9, 0.6, 0.1), vec3(0.25, 0.4, 0.7));
    rim.distance = 0.0;
    return rim;
}
