#version 450
#include <stillpoint/virtual16.glsl>

// One step of advection: each texel takes what lay where the displacement map points.

layout(binding = 0) uniform sampler2D image;
layout(binding = 1) uniform sampler2D displacement;
layout(location = 0) out vec4 result;

void main() {
    vec4 here = v16_encode(2.0 * gl_FragCoord.xy / vec2(textureSize(image, 0)) - 1.0);
    result = v16_sample(image, v16_add(here, texelFetch(displacement, ivec2(gl_FragCoord.xy), 0)));
}
