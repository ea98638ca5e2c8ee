// Writes a fragment of a line or triangle, in the form that kOutput selects.

#include "../common/srgb.glsl"
#include "../common/transparency.glsl"
#include "varyings.glsl"

layout(location = 0) flat in DrawVaryings drawVaryings;
layout(location = 0) out vec4 result;

#ifdef TRANSPARENT
layout(binding = 7) uniform sampler2D opaqueDepthKeys;
#endif

/// `color` is linear. A `depthKey` of 0 discards the fragment.
void write_fragment(vec4 color, uint depthKey) {
    if (depthKey == 0u) discard;
    uint key = overlay_key(depthKey, drawVaryings.overlay);
    gl_FragDepth = uintBitsToFloat(key);
#ifdef TRANSPARENT
    // The sum must hold exactly the 16-bit floats that the nearest transparent layer stores.
    color.a = max(color.a, uintBitsToFloat(drawVaryings.idAndLeastAlpha.y));
    color = clamp(color, 0.0, 1.0);
    color = vec4(unpackHalf2x16(packHalf2x16(color.rg)), unpackHalf2x16(packHalf2x16(color.ba)));
    const float kLeastNormalHalf = 1.0 / 16384.0;
    uint opaqueKey = floatBitsToUint(texelFetch(opaqueDepthKeys, ivec2(gl_FragCoord.xy), 0).x);
    // A transparent copy of an opaque surface takes another path, and so is rounded differently.
    const uint kTieSteps = 2u;
    if (color.a < kLeastNormalHalf || key + kTieSteps < opaqueKey) discard;
    result = kOutput == kTransparentSum ? transparency_term(color) : color;
#else
    result = kOutput == kPrimitiveId ? unpackUnorm4x8(drawVaryings.idAndLeastAlpha.x)
                                     : vec4(fast_linear_to_srgb(color.rgb), 1.0);
#endif
}
