#version 450
#include <stillpoint/camera.glsl>
#include <stillpoint/trigonometry.glsl>

layout(push_constant) uniform Constants { CameraConstants camera; };

layout(location = 0) in vec3 hi;
layout(location = 1) in vec3 lo;
layout(location = 0) out vec3 tint;

void main() {
    DoubleSingle3 position = DoubleSingle3(hi, lo);
    gl_Position = to_clip(camera, position);
    gl_PointSize = 20.0;

    // Waves an eighth of a metre long, of a coordinate in the millions.
    float wave = to_float(ds_sin(ds_mul(ds_get(position, 0), 50.0)));
    tint = mix(vec3(0.1, 0.5, 1.0), vec3(1.0, 0.6, 0.1), 0.5 + 0.5 * wave);
}
