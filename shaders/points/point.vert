// The hardware rasterizer. An instance is a block.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "project.glsl"

layout(location = 0) in Part parts[kParts];
layout(location = 3) in uint ownColor;
layout(location = 4) in uvec4 blockWords[4];

layout(location = 0) flat out uint rgba;
layout(location = 1) flat out ivec4 square;  // First pixel, and one past the last.

void main() {
    Block block = to_block(blockWords);
    Projected point = project(block, parts);
    int size = kLargePoints ? draw.pointSize : 1;
    ivec2 corner;
    bool visible = find_square(point, size, corner);

    // A device may drop a point whose centre is outside the viewport. So the centre moves inside,
    // and the fragment shader cuts off what that adds.
    vec2 halfSize = vec2(0.5 * float(size));
    vec2 inset = vec2(size % 2 == 0 ? 1.0 : 0.5);
    vec2 center = max(min(vec2(corner) + halfSize, vec2(draw.imageSize) - inset), min(inset, 0.5 * vec2(draw.imageSize)));
    gl_Position = visible ? vec4(2.0 * center / vec2(draw.imageSize) - 1.0,
                                 uintBitsToFloat(point.depthKey), 1.0)
                          : vec4(2.0, 2.0, -1.0, 1.0);
    gl_PointSize = float(size);
    rgba = draw.hasColors != 0u ? ownColor : draw.color;
    square = ivec4(corner, corner + size);
}
