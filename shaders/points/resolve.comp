// The compute rasterizer's second step, for a single batch whose depth is not wanted: it writes the
// winners' colours straight to a picture of the area. A workgroup takes a square of it.
#version 450
#extension GL_GOOGLE_include_directive : require

#define READ_UNIFORMS_FIRST
#include "variant.glsl"
#include "color.glsl"
#include "winners.glsl"

layout(local_size_x_id = 5) in;

layout(binding = 7, std430) restrict writeonly buffer Picture { uint picture[]; };

const int kSide = 32;  // kResolveSide, in src/render/compute_rasterizer.cpp.

void main() {
    uvec4 points = uvec4(batch.firstNumber, batch.pagePoints, batch.streamStart, batch.streamStride);
    for (int n = int(gl_LocalInvocationID.x); n < kSide * kSide; n += int(gl_WorkGroupSize.x)) {
        ivec2 pixel = ivec2(gl_WorkGroupID.xy) * kSide + ivec2(n & kSide - 1, n / kSide);
        ivec2 inArea = min(pixel, batch.areaSize - 1);
        int place = inArea.y * batch.areaSize.x + inArea.x;
        uvec2 winner = fetch(winners, place).xy;
        uint color = color_of(winner, points, draw.colorSource, draw.color);
        if (pixel == inArea) picture[place] = mix(color, batch.background, winner.y == 0u);
    }
}
