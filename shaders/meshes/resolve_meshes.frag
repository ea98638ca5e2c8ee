// Copies the selected draws of small lines and triangles from their visibility buffer into the layer.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "../common/arrays.glsl"

READ_ONLY_ARRAY(2, uvec2, visibility);

// The outputs of points/resolve.vert.
layout(location = 0) flat in ivec4 area;
layout(location = 1) flat in uvec4 selection;
layout(location = 2) flat in int rowLength;

layout(location = 0) out vec4 color;

void main() {
    // The pixel is clamped because helper invocations also run outside the scissor.
    ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) - area.xy, ivec2(0), area.zw);
    uvec2 entry = fetch(visibility, pixel.y * rowLength + pixel.x).xy;
    color = vec4(unpackUnorm4x8(entry.x).rgb, 1.0);
    gl_FragDepth = uintBitsToFloat(entry.y);
    if (any(bvec2(entry.y == 0u, entry.x - selection.x > selection.y))) discard;
}
