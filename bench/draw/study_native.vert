// The study's native pipeline. Its dvec3 attributes arrive as pairs of words, because 64-bit
// vertex formats are missing from the CPU drivers.
#version 450

layout(location = 0) in uvec4 positionXY;
layout(location = 1) in uvec2 positionZ;
layout(location = 2) in uvec4 colorRG;
layout(location = 3) in uvec2 colorB;
layout(push_constant) uniform Constants { dmat4 viewProjection; };
layout(location = 0) flat out vec3 color;

dvec3 to_doubles(uvec4 xy, uvec2 z) {
    return dvec3(packDouble2x32(xy.xy), packDouble2x32(xy.zw), packDouble2x32(z));
}

void main() {
    gl_Position = vec4(viewProjection * dvec4(to_doubles(positionXY, positionZ), 1.0));
    gl_PointSize = 1.0;
    color = vec3(to_doubles(colorRG, colorB));
}
