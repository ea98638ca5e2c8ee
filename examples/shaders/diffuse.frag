#version 450
#include <stillpoint/virtual16.glsl>

// One step of Perona and Malik's edge-preserving diffusion, on the first number of each texel.

layout(constant_id = 0) const bool kEightBits = false;
layout(binding = 0) uniform sampler2D image;
layout(binding = 1) uniform sampler2D conductance;  // A table from v16_table().
layout(location = 0) out vec4 result;

// What flows in from a neighbour is exactly what that neighbour finds flowing out.
vec4 inflow(vec4 here, ivec2 offset) {
    ivec2 neighbor = clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(image, 0) - 1);
    vec4 difference = v16_sub(texelFetch(image, neighbor, 0), here);
    return v16_mul(difference, v16_lookup(conductance, difference));
}

void main() {
    vec4 here = texelFetch(image, ivec2(gl_FragCoord.xy), 0);
    vec4 across = v16_add(inflow(here, ivec2(1, 0)), inflow(here, ivec2(-1, 0)));
    vec4 along = v16_add(inflow(here, ivec2(0, 1)), inflow(here, ivec2(0, -1)));
    result = v16_add(here, v16_add(across, along));

    // Keeping only the high byte rounds to the nearest 8-bit value.
    if (kEightBits) result.a = 128.0 / 255.0;
}
