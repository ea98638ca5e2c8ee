// The compute rasterizer's second step. Where a point of this batch won a pixel, it writes that
// point's colour and depth.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "records.glsl"
#include "batch.glsl"

layout(location = 0) out vec4 color;

void main() {
    uvec2 winner = texelFetch(visibilityTexels, index_of(ivec2(gl_FragCoord.xy))).xy;
    uint i = winner.x - batch.firstNumber;
    if (winner.y == 0u || i >= batch.pagePoints) discard;

    uint rgba = draw.hasColors != 0u ? texelFetch(page, int(batch.streamStart + i)).x : draw.color;
    color = vec4(unpackUnorm4x8(rgba).rgb, 1.0);
    gl_FragDepth = uintBitsToFloat(winner.y);
}
