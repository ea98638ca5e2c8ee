// A marcher of Baarda's design: a thread for each pixel, which steps by the distance, or by that to
// the bounding sphere while it is outside. It is lit as study_scene.glsl is.
//
// For a reference picture it is compiled with shorter steps, more of them, and several samples.
#version 450

#include <stillpoint/scene/looks.glsl>
#include "study.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) writeonly buffer Picture { uint pixels[]; };

struct View {
    vec3 eye;
    float time;
    vec3 forward;
    int width;
    vec3 right;  // From one pixel to the next.
    int height;
    vec3 down;
    int firstRow;
};
layout(push_constant) uniform Pushed { View pushed; };
View view = pushed;  // As in the library: lavapipe is slow to read these in a loop.

const float kHit = 0.00075;
const int kSteps = 150 * FINENESS * FINENESS;

float soft_shadow(vec3 p, vec3 toLight, float reach, float near) {
    float lit = 1.0;
    float t = near;
    for (int i = 0; i < kSteps && t < reach; ++i) {
        vec3 q = p + t * toLight;
        float d = length(q) - kBound;
        if (d < 0.01) {
            d = study_distance(q, view.time);
            lit = min(lit, 10.0 * d / t);
            if (d < kHit * t) return 0.0;
        }
        t += d / float(FINENESS);
    }
    return lit;
}

vec3 shade(vec3 p, vec3 direction, float near, float gap) {
    vec3 normal = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        vec3 corner = vec3((ivec3(0x9, 0x5, 0x3) >> i) & 1) * 2.0 - 1.0;
        normal += corner * study_distance(p + 0.3 * near * corner, view.time);
    }
    normal = normalize(normal);
    p += (2.0 * near - gap) * normal;

    vec3 toLight = study_light(view.time) - p;
    float reach = length(toLight);
    toLight /= reach;
    float facing = max(dot(normal, toLight), 0.0);
    float highlight = pow(max(dot(normal, normalize(toLight - direction)), 1e-12), 80.0) * min(4.0 * facing, 1.0);
    return kAlbedo * srgb(0x505050) + soft_shadow(p, toLight, reach, near) * (kAlbedo * facing + 0.5 * highlight);
}

vec3 march(vec2 place) {
    vec3 direction = normalize(view.forward + place.x * view.right + place.y * view.down);
    float end = length(view.eye) + kBound;
    float closest = 1.0;
    float t = 0.0;
    float d = 0.0;
    for (int i = 0; i < kSteps && t < end; ++i) {
        vec3 p = view.eye + t * direction;
        d = length(p) - kBound;
        if (d < 0.01) {
            d = study_distance(p, view.time);
            closest = min(closest, d);
            if (d < kHit * t) break;
        }
        t += d / float(FINENESS);
    }
    if (t < end) return shade(view.eye + t * direction, direction, kHit * t, d);
    float glow = max(1.0 - closest / 0.06, 0.0);
    return srgb(0x101020) + srgb(0x6080ff) * glow * glow * glow;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, view.firstRow);
    if (pixel.x >= view.width || pixel.y >= view.height) return;
    vec2 first = vec2(pixel) - 0.5 * vec2(view.width, view.height);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < FINENESS * FINENESS; ++i)
        sum += min(march(first + (vec2(i % FINENESS, i / FINENESS) + 0.5) / float(FINENESS)), 1.0);
    vec3 c = sum / float(FINENESS * FINENESS);
    c = mix(c * 12.92, 1.055 * pow(max(c, 1e-9), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
    pixels[pixel.y * view.width + pixel.x] = packUnorm4x8(vec4(c, 1.0));
}
