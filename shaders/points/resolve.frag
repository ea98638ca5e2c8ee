// The compute rasterizer's second step. Where a point of this batch won a pixel, it writes that
// point's colour and depth.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "resolve.glsl"
#include "color.glsl"
#include "visibility.glsl"

RESOLVE_VARYINGS(in)

READ_ONLY_ARRAY(1, uint, page);
READ_ONLY_ARRAY(2, uvec2, winners);

layout(location = 0) out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // Helper invocations run outside the scissor, and on after a discard, so both reads are clamped.
    uvec2 winner = fetch(winners, clamp(places.x + pixel.y * places.y + pixel.x, 0, places.z)).xy;
    uint i = winner.x - points.x;
    if (any(bvec2(winner.y == 0u, i >= points.y))) discard;

    int first = int(points.z + min(i, points.y - 1u) * points.w);
    uvec2 words = uvec2(fetch(page, first).x, 0u);
    if (kScalars) words.y = fetch(page, first + int(draw.scalarFormat != kFloats)).x;
    color = unpackUnorm4x8(point_color(words, winner.x, look.x, look.y));
    gl_FragDepth = uintBitsToFloat(winner.y);
}
