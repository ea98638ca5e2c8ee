// A planet of the Earth's size, in metres. The camera falls from orbit to a centimetre from the ground.
#pragma bounds radius=6400000
#pragma camera time=0 eye=11e6,-19e6,6e6 target=0,0,0 fov=36
#pragma camera time=12 eye=5312894,-3153648,1568448 target=5307808.315898,-3150715.871076,1579286.381731 up=0.833,-0.495,0.248
#pragma camera time=30 eye=5307808.32001,-3150715.873446,1579286.372969
#pragma settings shadow-reach=2 occlusion=off steps=400 ambient-top=000000 ambient-bottom=000000 lights=2

const float kRadius = 6371000.0;
const vec3 kSun = normalize(vec3(-0.25, -0.9, 0.35));
const Relief kLand = Relief(3.2e6, 5000.0, 0.66, 0.13);

/// Above the sea, and above the land.
vec2 heights(real3 p) {
    real altitude = real_sub(real_length(p), kRadius);
    return vec2(to_float(altitude), op_relief(real_add(altitude, 900.0), p, kLand, 2.0 * pixel_size()));
}

float scene_distance(real3 p, float time) {
    vec2 above = heights(p);
    return min(above.x, 0.7 * above.y);
}

/// Two scales of noise that suit the view, and fade into the next as it closes in.
float mottling(real3 p) {
    float level = log2(view_height()) / 3.0;
    float sum = 0.0;
    for (int i = 0; i < 2; ++i) {
        float width = exp2(3.0 * (floor(level) + float(i)) - 3.0);
        vec3 near = to_float(op_repeat(p, vec3(4096.0 * width))) / width;
        sum += noise_fractal(near, 6.0, 0.6) * (i == 0 ? 1.0 - fract(level) : fract(level));
    }
    return sum;
}

Material scene_material(real3 p, vec3 normal, float time) {
    vec3 up = normalize(to_float(p));
    float ground = -op_relief(to_real(900.0), p, kLand, 2.0 * pixel_size());
    float patches = mottling(p);
    float cold = abs(up.z) + ground / 12000.0 + 0.12 * noise_fractal(5.0 * up, 6.0, 0.6);
    if (ground < 0.0 && cold < 0.86) {
        Material sea = glossy(mix(srgb(0x0A2A5A), srgb(0x1E7F96), exp(ground / 500.0)));
        sea.specular = 0.3;
        return sea;
    }
    float dry = noise_fractal(2.5 * up + 7.0, 6.0, 0.6) + 0.5 * patches + ground / 12000.0 - 0.5 * abs(up.z);
    vec3 color = mix(srgb(0x4E6A30), srgb(0xB8966A), smoothstep(-0.2, 0.3, dry));
    color = mix(color, srgb(0x94846E), smoothstep(0.04, 0.16, 1.0 - dot(normal, up)));
    return matte(mix(color * (1.0 + 0.35 * patches), vec3(0.8), smoothstep(0.82, 0.86, cold)));
}

Light scene_light(int index, vec3 p, float time) {
    vec3 up = normalize(p);
    float day = smoothstep(-0.1, 0.25, dot(up, kSun));
    if (index == 0) return sun_light(kSun, vec3(1.8, 1.65, 1.45) * pow(vec3(day), vec3(0.5, 0.9, 1.4)));
    Light sky = sun_light(up, vec3(0.12, 0.18, 0.3) * (day + 0.04));
    sky.distance = 0.0;
    return sky;
}

vec3 scene_background(vec3 direction, float time) {
    vec3 star = noise_cell(140.0 * direction);
    float near = length(fract(140.0 * direction) - 0.25 - 0.5 * star);
    return vec3(0.0005, 0.0007, 0.0016) + 0.6 * pow(star.x * star.y, 10.0) * (1.0 - smoothstep(0.0, 0.2, near));
}

/// How far along a ray it enters and leaves a sphere, in units of the planet's radius.
vec2 crossings(vec3 origin, vec3 direction, float radius) {
    float middle = -dot(origin, direction);
    vec3 nearest = origin + middle * direction;
    return middle + vec2(-1.0, 1.0) * sqrt(max(radius * radius - dot(nearest, nearest), 0.0));
}

vec3 scene_haze(vec3 color, vec3 origin, vec3 direction, float travelled, float time) {
    origin /= kRadius;
    travelled /= kRadius;

    // Daylight drowns the stars.
    if (travelled > 1e3 && dot(origin, kSun) > 0.0) color *= smoothstep(1.005, 1.04, length(origin));

    // Clouds, seen from above.
    vec2 deck = crossings(origin, direction, 1.004);
    if (deck.x > 0.0 && deck.x < min(deck.y, travelled)) {
        vec3 up = origin + deck.x * direction;
        vec3 swirl = 0.35 * vec3(noise_gradient(3.0 * up), noise_gradient(3.0 * up + 9.0), 0.0);
        float cover = smoothstep(0.1, 0.6, noise_fractal(vec3(3.0, 3.0, 6.0) * up + 3.0 * swirl, 8.0, 0.62));
        color = mix(color, vec3(1.3, 1.25, 1.2) * max(dot(up, kSun) + 0.03, 0.002), cover * smoothstep(0.0, 0.1, deck.x));
    }

    // Air, which thins with height, scatters blue light toward the eye.
    vec2 air = clamp(crossings(origin, direction, 1.04), 0.0, travelled);
    const int kPlaces = 10;
    for (int i = kPlaces - 1; i >= 0; --i) {
        vec3 place = origin + mix(air.x, air.y, (float(i) + 0.5) / float(kPlaces)) * direction;
        float density = exp(min(1.0 - length(place), 0.0) / 0.006);
        vec3 clear = exp(-vec3(2.2, 5.5, 13.0) * density * (air.y - air.x) / float(kPlaces));
        color = mix(vec3(0.75, 0.85, 1.0) * smoothstep(-0.12, 0.5, dot(normalize(place), kSun)), color, clear);
    }
    return color;
}
