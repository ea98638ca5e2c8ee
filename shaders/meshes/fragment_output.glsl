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
    vec3 encoded = fast_linear_to_srgb(color.rgb);
    result = kOutput == kPrimitiveId ? unpackUnorm4x8(drawVaryings.idAndLeastAlpha.x) : vec4(encoded, 1.0);
#ifdef TRANSPARENT
    // The sum must hold exactly the 8-bit colour that the nearest transparent layer stores.
    float alpha = max(color.a, uintBitsToFloat(drawVaryings.idAndLeastAlpha.y));
    result = roundEven(255.0 * clamp(vec4(encoded, alpha), 0.0, 1.0)) * (1.0 / 255.0);
    uint opaqueKey = floatBitsToUint(texelFetch(opaqueDepthKeys, ivec2(gl_FragCoord.xy), 0).x);
    if (result.a == 0.0 || key < opaqueKey) discard;
    if (kOutput == kTransparentSum) result = transparency_term(result);
#endif
}
