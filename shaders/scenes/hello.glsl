// A ball that bounces on a floor. To make it yours: stillpoint scene hello --source > mine.glsl
#pragma camera eye=4,-6,2.4 target=0,0,0.8 fov=32
#pragma settings fog=45

float scene_distance(vec3 p, float time) {
    float ball = sd_sphere(p - vec3(0.0, 0.0, 1.0 + abs(sin(2.0 * time))), 1.0);
    return op_union(ball, p.z);
}

Material scene_material(vec3 p, vec3 normal, float time) {
    return p.z < 0.01 ? matte(srgb(0xD8D2C8)) : glossy(srgb(0xE8501E));
}
