// Primitives and operators, in each kind of material.
#pragma camera time=0 eye=1.2,-11,4.2 target=0,0,0.6 fov=23
#pragma camera time=8 eye=9,-6.5,3.2
#pragma settings reflections=on transparency=on subsurface=on bounces=5 fog=36 max-distance=120
#pragma settings background-top=6e94cc background-bottom=e6e2da

const vec3 kUp = vec3(0.0, 0.0, 1.0);

/// A cube and a sphere in common, less three cylinders.
float carved(vec3 p) {
    float holes = min(sd_circle(p.xy, 0.42), min(sd_circle(p.yz, 0.42), sd_circle(p.xz, 0.42)));
    float body = op_smooth_intersection(sd_box(p, vec3(0.8)), sd_sphere(p, 1.06), 0.05);
    return op_smooth_subtraction(holes, body, 0.08);
}

float column(vec3 p) { return op_round(sd_box(op_twist(p, 1.3), vec3(0.36, 0.36, 1.05)), 0.07) / 1.3; }

float drops(vec3 p, float time) {
    float pair = op_smooth_union(sd_sphere(p, 0.62), sd_sphere(p - vec3(0.45, -0.3, -0.25), 0.37), 0.3);
    return op_smooth_union(pair, sd_sphere(p - vec3(-0.1, 0.0, 0.85 + 0.2 * sin(2.0 * time)), 0.27), 0.45);
}

float nut(vec3 p) {
    float outline = op_subtraction(sd_circle(p.xy, 0.33), sd_polygon(p.xy, 6, 0.55));
    return op_round(op_extrude(outline, p.z, 0.17), 0.04);
}

float bowl(vec3 p) { return op_smooth_intersection(op_shell(sd_sphere(p, 0.72), 0.09), p.z, 0.05); }

/// The distance to the nearest thing, and which that is.
vec2 nearest(vec3 p, float time) {
    float each[8] = float[](p.z,
                           carved(op_rotate(p - vec3(-0.2, 1.5, 0.8), kUp, 0.6)),
                           column(p - vec3(2.1, 1.9, 1.12)),
                           drops(p - vec3(-2.6, 1.0, 0.62), time),
                           sd_sphere(p - vec3(0.5, -1.3, 0.72), 0.72),
                           sd_torus(op_rotate(p - vec3(2.75, -0.2, 0.8), vec3(1.0, -0.4, 0.0), 1.57), 0.58, 0.22),
                           nut(p - vec3(-1.05, -1.9, 0.21)),
                           bowl(p - vec3(-2.7, -1.1, 0.76)));
    vec2 least = vec2(each[0], 0.0);
    for (int i = 1; i < 8; ++i) least = each[i] < least.x ? vec2(each[i], i) : least;
    return least;
}

float scene_distance(vec3 p, float time) { return nearest(p, time).x; }

Material scene_material(vec3 p, vec3 normal, float time) {
    switch (int(nearest(p, time).y)) {
        case 1: return glossy(srgb(0xD8402C));
        case 2: return glossy(srgb(0x14707E));
        case 3: return wax(srgb(0x8CC060));
        case 4: return glass(srgb(0xE4F4FF));
        case 5: return metal(srgb(0xF8CC78));
        case 6: return metal(srgb(0xD0D4DC));
        case 7: return matte(srgb(0x4058A8));
    }
    // Tiles, whose edges are blurred over a pixel.
    vec2 tile = smoothstep(-1.0, 1.0, sin(3.14159 * p.xy) / (6.0 * pixel_size())) - 0.5;
    return matte(mix(srgb(0xB4ACA0), srgb(0xD8D2C8), 0.5 + 2.0 * tile.x * tile.y));
}
