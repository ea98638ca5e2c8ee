// For your own vertex shaders, over a stillpoint::VertexBuffer.

#ifndef STILLPOINT_CAMERA_GLSL
#define STILLPOINT_CAMERA_GLSL

#include "vector.glsl"

precision highp float;
precision highp int;

/// What stillpoint::camera_constants() gives: 96 bytes, for push constants or a block.
struct CameraConstants {
    mat4 viewProjection;  // With the eye at the origin.
    vec4 eyeHi;
    vec4 eyeLo;
};

/// For gl_Position, from a hi + lo position or a float one.
vec4 to_clip(CameraConstants camera, DoubleSingle3 position) {
    DoubleSingle3 eye = DoubleSingle3(camera.eyeHi.xyz, camera.eyeLo.xyz);
    return camera.viewProjection * vec4(relative_to_eye(position, eye), 1.0);
}

vec4 to_clip(CameraConstants camera, vec3 position) {
    return to_clip(camera, DoubleSingle3(position, vec3(0.0)));
}

#endif
