// The Menger sponge. The camera dives until it is 1e-9 from the surface.
#pragma bounds half-size=1,1,1
#pragma camera time=0 eye=3.1,-4.4,2.6 target=0,0,-0.1 fov=36
#pragma settings background-top=16202c background-bottom=3c4c5c ambient-top=9cb0d0 ambient-bottom=b08058
#pragma settings shadow-sharpness=30 shadow-reach=3 occlusion-radius=0.3 occlusion-strength=1

float scene_distance(real3 p, float time) { return sd_menger(p, 1.5 * pixel_size()); }

Material scene_material(real3 p, vec3 normal, float time) {
    // The walls of tunnels that are small in this view are warmer.
    float within = -sd_menger(p, 0.1 * view_height()) / view_height();
    return matte(mix(srgb(0xEDE6D8), srgb(0xE8642C), smoothstep(0.0, 0.004, within)));
}

Light scene_light(int index, vec3 p, float time) {
    return sun_light(vec3(0.25, -0.8, 0.75), vec3(1.45, 1.3, 1.1));
}
