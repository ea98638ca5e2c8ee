// Turns the layer of colours and depth keys into the final image: applies eye-dome lighting, blends
// transparent draws over it, averages each pixel's samples over the background, and writes depth as the
// host application's projection matrix would.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "../common/srgb.glsl"
#include "composite.glsl"

layout(constant_id = 0) const bool kLinearOutput = false;
layout(constant_id = 1) const bool kWritesDepth = true;
layout(constant_id = 2) const bool kEyeDome = false;
layout(constant_id = 3) const int kSamples = 1;

layout(binding = 0) uniform sampler2D colors;
layout(binding = 1) uniform sampler2D depthKeys;

#ifdef TRANSPARENT
#include "../common/transparency.glsl"

// Values of CompositePart in src/render/passes/pipelines.hpp.
const uint kOverOpaque = 2u;
const uint kTransparentAlone = 3u;
layout(constant_id = 4) const uint kPart = 1u;

layout(binding = 2) uniform sampler2D nearestTransparent;
layout(binding = 3) uniform sampler2D transparentKeys;
layout(binding = 4) uniform sampler2D transparentSum;

/// Blends a sample's transparent fragments over `color`, which is linear and premultiplied.
void add_transparency(ivec2 coord, inout vec4 color, inout uint key) {
    if (kPart == kOverOpaque && key == 0u) return;
    vec4 front = blend_transparent(texelFetch(nearestTransparent, coord, 0),
                                   texelFetch(transparentSum, coord, 0));
    color = kPart == kTransparentAlone ? front : front + (1.0 - front.a) * color;
    uint frontKey = floatBitsToUint(texelFetch(transparentKeys, coord, 0).x);
    if (kPart != kOverOpaque) key = kPart == kTransparentAlone ? frontKey : max(key, frontKey);
}
const bool kHasTransparency = true;
#else
void add_transparency(ivec2 coord, inout vec4 color, inout uint key) {}
const bool kHasTransparency = false;
#endif

layout(location = 0) flat in Constants constants;
layout(location = 0) out vec4 result;

uint key_at(ivec2 coord) {
    return floatBitsToUint(
        texelFetch(depthKeys, clamp(coord, ivec2(0), constants.sourceSize - 1), 0).x);
}

DepthLine row_at(ivec2 coord) {
    const ivec2 kStep = ivec2(kSamples, 0);
    return to_depth_line(constants.eyeDome,
                         uvec3(key_at(coord - kStep), key_at(coord), key_at(coord + kStep)));
}

/// The sRGB colour of a sample, after lighting. Its neighbours are one pixel away.
vec3 lit_color_at(ivec2 coord) {
    vec3 color = texelFetch(colors, coord, 0).rgb;
    if (!kEyeDome) return color;
    const ivec2 kStep = ivec2(0, kSamples);
    float exponent = eye_dome_exponent(constants.eyeDome, row_at(coord - kStep), row_at(coord),
                                       row_at(coord + kStep));
    return darken_srgb(roundEven(255.0 * color), exponent) * (1.0 / 255.0);
}

/// The mean of a pixel's samples in linear light, and the greatest of their depth keys.
vec4 average_samples(ivec2 first, out uint nearest) {
    vec4 background = vec4(srgb_to_linear(constants.background.rgb), 1.0) * constants.background.a;
    vec4 sum = vec4(0.0);
    nearest = 0u;
    for (int i = 0; i < kSamples * kSamples; ++i) {
        ivec2 coord = first + ivec2(i % kSamples, i / kSamples);
        uint key = key_at(coord);
        vec4 color = mix(background, vec4(srgb_to_linear(lit_color_at(coord)), 1.0), bvec4(key != 0u));
        add_transparency(coord, color, key);
        sum += color;
        nearest = max(nearest, key);
    }
    return vec4(sum.rgb / sum.a, sum.a / float(kSamples * kSamples));
}

void main() {
    ivec2 first = (ivec2(gl_FragCoord.xy) - constants.origin) * kSamples;
    uint key;
    if (kSamples == 1 && !kLinearOutput && !kHasTransparency) {
        key = key_at(first);
        result = vec4(lit_color_at(first), 1.0);
    } else {
        vec4 mean = average_samples(first, key);
        result = vec4(kLinearOutput ? mean.rgb : linear_to_srgb(mean.rgb), mean.a);
    }
    gl_FragDepth = kWritesDepth ? host_depth(constants, key) : 0.0;
    if (key == 0u) discard;
}
