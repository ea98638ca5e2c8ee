// A full-screen triangle that carries the constants of resolve.frag. They are passed as flat
// varyings, because lavapipe reads a fragment shader's uniforms once for each SIMD lane.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "../common/full_screen.glsl"
#include "resolve_constants.glsl"

layout(location = 0) flat out ivec4 area;
layout(location = 1) flat out uvec4 selection;
layout(location = 2) flat out int rowLength;

void main() {
    gl_Position = full_screen_corner();
    area = ivec4(constants.areaFirst, constants.areaSize - 1);
    rowLength = constants.rowLength;
    selection = uvec4(constants.firstId, constants.lastId - constants.firstId,
                      constants.pool, constants.paints);
}
