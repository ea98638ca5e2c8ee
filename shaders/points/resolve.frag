// The compute rasterizer's second step. Where a point of this batch won a pixel, it writes that
// point's colour and depth.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "resolve.glsl"
#include "color.glsl"
#include "winners.glsl"

RESOLVE_VARYINGS(in)

layout(location = 0) out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // Helper invocations run outside the scissor.
    uvec2 winner = fetch(winners, clamp(places.x + pixel.y * places.y + pixel.x, 0, places.z)).xy;
    if (!is_from(points, winner)) discard;
    color = unpackUnorm4x8(color_of(winner, points, look.x, look.y));
    gl_FragDepth = uintBitsToFloat(winner.y);
}
