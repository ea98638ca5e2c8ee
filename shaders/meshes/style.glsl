// The options of a draw of lines or triangles, and the depth of their fragments.

#ifndef MESHES_STYLE
#define MESHES_STYLE

#include "../common/depth_key.glsl"

// mesh_constants() in src/render/passes/pipelines.cpp sets these.
layout(constant_id = 0) const bool kPerspective = true;
layout(constant_id = 1) const bool kSmooth = false;  // Whether normals are interpolated.
layout(constant_id = 2) const bool kTextured = false;
layout(constant_id = 3) const bool kOverlay = false;
layout(constant_id = 4) const uint kOutput = 0u;

// Values of MeshOutput in src/render/passes/pipelines.hpp.
const uint kOpaqueColor = 0u;
const uint kPrimitiveId = 1u;
const uint kNearestTransparent = 2u;
const uint kTransparentSum = 3u;
const bool kTransparent = kOutput >= kNearestTransparent;

/// Mirrors MeshStyle in src/render/culling/mesh_records.hpp, which documents the fields.
struct Style {
    vec4 overlay;
    float ambient;
    int lineWidth;
    uint usesVertexColors;
    float leastAlpha;
};

/// Evaluates the affine function f.x * x + f.y * y + f.z. Negating f negates the result exactly.
float evaluate(vec3 f, vec2 pixel) {
    precise float value = f.x * pixel.x + f.y * pixel.y + f.z;
    return value;
}

/// The depth across a primitive.
struct DepthPlane {
    /// An affine function of the pixel that gives the depth or, under perspective, its reciprocal.
    vec3 plane;
    /// The bias of the plane's unit, and the least and greatest depth key of the vertices. Clamping
    /// to that range limits the effect of rounding on sliver triangles.
    ivec3 biasAndKeys;
};

DepthPlane make_depth_plane(vec3 plane, int bias, uvec3 vertexKeys) {
    ivec3 keys = ivec3(vertexKeys);
    return DepthPlane(plane, ivec3(bias, min(min(keys.x, keys.y), keys.z),
                                   max(max(keys.x, keys.y), keys.z)));
}

/// The primitive's depth key at `pixel`, or 0 where the primitive is behind the eye.
uint depth_key_at(DepthPlane depth, vec2 pixel) {
    float value = depth.plane.x * pixel.x + depth.plane.y * pixel.y + depth.plane.z;
    int farthest = depth.biasAndKeys.y;
    int nearest = depth.biasAndKeys.z;
    int key = clamp(int(depth_key(kPerspective ? 1.0 / value : value, depth.biasAndKeys.x)),
                    farthest, nearest);
    int keyPastZero = kPerspective ? farthest : mix(nearest, 0, nearest == kNearestDepthKey);
    return uint(mix(keyPastZero, key, value > 0.0));
}

/// Applies Overlay::depthBias and Overlay::onTop to a depth key. `overlay` is Style::overlay.
uint overlay_key(uint depthKey, vec4 overlay) {
    if (!kOverlay) return depthKey;
    // Draws on top share the nearest 16 binades, with 5 bits less precision than other draws.
    const int kLeastOnTop = kNearestDepthKey - (16 << 21);
    const int kRoundingSteps = 4;

    // The bias is applied in the unit of the depth's own binade, so that nothing can overflow.
    int key = int(depthKey);
    int steps = int(kInfiniteDepthKey) - key;
    int significand = 0x3F800000 | (steps & 0x1FFFFF) << 2;
    int exponent = clamp(int(overlay.z) - (steps >> 21), -99, 99);
    float offset = overlay.y * intBitsToFloat(exponent + 127 << 23);
    float biased = intBitsToFloat(significand) * overlay.x - offset;
    int gain = mix(kLeastOnTop, (significand - floatBitsToInt(biased) >> 2) + kRoundingSteps,
                   biased > 0.0);
    bool hasBias = any(notEqual(overlay.xy, vec2(1.0, 0.0)));
    key = mix(key, max(key, min(key + gain, kLeastOnTop)), hasBias);
    return uint(mix(key, kNearestDepthKey - (kNearestDepthKey - key >> 5), overlay.w != 0.0));
}

#endif
