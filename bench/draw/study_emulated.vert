// The study's emulated pipeline. Each value comes as a high and a low float, and their sum rounds
// straight back to a float.
#version 450

layout(location = 0) in vec3 positionHigh;
layout(location = 1) in vec3 positionLow;
layout(location = 2) in vec3 colorHigh;
layout(location = 3) in vec3 colorLow;
layout(push_constant) uniform Constants { mat4 viewProjection; };
layout(location = 0) flat out vec3 color;

void main() {
    gl_Position = viewProjection * vec4(positionHigh + positionLow, 1.0);
    gl_PointSize = 1.0;
    color = colorHigh + colorLow;
}
