// The compute rasterizer's second step. Where a point of this batch won a pixel, it writes that
// point's colour and depth.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "variant.glsl"
#include "color.glsl"
#include "visibility.glsl"

layout(location = 0) out vec4 color;

void main() {
    uvec2 winner = texelFetch(visibilityTexels, index_of(ivec2(gl_FragCoord.xy))).xy;
    uint i = winner.x - batch.firstNumber;
    if (winner.y == 0u || i >= batch.pagePoints) discard;

    int first = int(batch.streamStart + i * batch.streamStride);
    uvec2 words = uvec2(texelFetch(page, first).x, 0u);
    if (kScalars) words.y = texelFetch(page, first + int(draw.scalarFormat != kFloats)).x;
    color = unpackUnorm4x8(point_color(words, i));
    gl_FragDepth = uintBitsToFloat(winner.y);
}
