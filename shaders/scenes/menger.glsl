// The Menger sponge. The camera dives until it is 1e-9 from the surface.
#pragma bounds half-size=1,1,1
#pragma camera time=0 eye=2.9,-4.1,2.4 target=0,0,-0.12 fov=36
#pragma camera time=24 eye=0.9505159900949832,-1.0000000007306993,0.8914836752012815 target=0.9505159895801723,-1,0.8914836747528977
#pragma settings background-top=16202c background-bottom=3c4c5c ambient-top=8ca4d0 ambient-bottom=8c8490
#pragma settings shadow-sharpness=30 shadow-reach=3 occlusion-radius=0.3 occlusion-strength=1

float scene_distance(real3 p, float time) { return sd_menger(p, 1.5 * pixel_size()); }

Material scene_material(real3 p, vec3 normal, float time) {
    // The walls of tunnels that are small in this view are warmer.
    float within = -sd_menger(p, 0.1 * view_height()) / view_height();
    return matte(mix(srgb(0xEDE6D8), srgb(0xE8642C), smoothstep(0.0, 0.004, within)));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(-0.25, -0.55, 0.8), vec3(1.2, 1.05, 0.75));
}
