// Reads a meshlet's record, vertices and primitives. src/render/storage/mesh_format.hpp describes the
// encodings, and src/render/culling/mesh_records.hpp documents the structs.

#include "../common/arrays.glsl"
#include "../common/quantized.glsl"
#include "style.glsl"

/// Mirrors MeshConstants.
struct Constants {
    Style style;
    ivec2 areaFirst;
    ivec2 areaSize;
    ivec2 imageSize;
    uint meshlets;
    uint isDepthPass;
};
layout(push_constant) uniform MeshConstants { Constants pushed; };
// Lavapipe would read a push constant again in each iteration of a loop, once for each SIMD lane.
Constants constants = pushed;

// Lavapipe fetches four words faster than one, so everything is read as uvec4.
READ_ONLY_ARRAY(1, uvec4, pool);
READ_ONLY_ARRAY(4, uvec4, meshData);

/// Mirrors MeshletRecord.
struct Meshlet {
    mat3x4 rows;
    ivec2 origin;
    int depthBias;
    float margin;
    mat3x4 normalRows;
    vec4 tint;
    uint firstVertex;
    uint firstTextureCoordinate;
    uint firstPrimitive;
    uint primitiveCount;
    uint tag;
    uint drawIndex;
    uint firstPosition;
};

Meshlet load_meshlet(uint index) {
    int i = int(constants.meshlets + 10u * index);
#define FLOATS(n) uintBitsToFloat(fetch(meshData, i + n))
    uvec4 placement = fetch(meshData, i + 3);
    uvec4 ranges = fetch(meshData, i + 8);
    uvec4 rest = fetch(meshData, i + 9);
    return Meshlet(mat3x4(FLOATS(0), FLOATS(1), FLOATS(2)), ivec2(placement.xy), int(placement.z),
                   uintBitsToFloat(placement.w), mat3x4(FLOATS(4), FLOATS(5), FLOATS(6)), FLOATS(7),
                   ranges.x, ranges.y, ranges.z, ranges.w, rest.x, rest.y, rest.z);
#undef FLOATS
}

uvec2 load_pair(uint index) {
    uvec4 words = fetch(pool, int(index >> 1));
    return mix(words.xy, words.zw, bvec2((index & 1u) != 0u));
}

/// The indices of a primitive's corners among the meshlet's vertices.
uvec3 load_corners(Meshlet meshlet, uint primitive) {
    uint index = meshlet.firstPrimitive + primitive;
    uvec2 pair = load_pair(index >> 1);
    return uvec3(mix(pair.x, pair.y, (index & 1u) != 0u)) >> uvec3(0, 10, 20) & 0x3FFu;
}

struct Vertex {
    vec3 steps;  // The quantized position.
    vec4 color;  // Linear, with the tint applied.
    vec3 normal;  // Of any length, in the mesh's coordinates.
    vec2 textureCoordinates;
};

vec3 decode_normal(uint word) {
    vec2 square = vec2(ivec2(uvec2(word, word >> 12) & 0xFFFu) - 2048);
    float z = 2047.0 - abs(square.x) - abs(square.y);
    float fold = min(z, 0.0);
    return vec3(square + mix(vec2(fold), vec2(-fold), lessThan(square, vec2(0.0))), z);
}

vec4 decode_color(uvec2 words) {
    vec3 roots = vec3(ivec3(uvec3(words.x) >> uvec3(0, 10, 20) & 0x3FFu));
    return vec4(roots * roots * (1.0 / (1023.0 * 1023.0)), float(int(words.y >> 24)) * (1.0 / 255.0));
}

Vertex load_vertex(Meshlet meshlet, uint index) {
    uvec4 words = fetch(pool, int(meshlet.firstVertex + index));
    bool usesColor = constants.style.usesVertexColors != 0u;
    return Vertex(decode_steps(words.xy),
                  meshlet.tint * mix(vec4(1.0), decode_color(words.zw), bvec4(usesColor)),
                  decode_normal(words.w),
                  kTextured ? uintBitsToFloat(load_pair(meshlet.firstTextureCoordinate + index))
                            : vec2(0.0));
}

/// A vertex that was projected in fp32.
struct QuantizedPoint {
    vec2 pixel;  // Relative to Meshlet::origin.
    /// The function of depth that is affine on screen: the reciprocal under perspective.
    float affineDepth;
    uint depthKey;
};

QuantizedPoint project_quantized(Meshlet meshlet, Vertex vertex) {
    vec2 pixel = vec2(apply_to_steps(meshlet.rows[0], vertex.steps),
                      apply_to_steps(meshlet.rows[1], vertex.steps));
    float depth = apply_to_steps(meshlet.rows[2], vertex.steps);
    float affineDepth = kPerspective ? 1.0 / depth : depth;
    return QuantizedPoint(kPerspective ? pixel * affineDepth : pixel, affineDepth,
                          depth_key(depth, meshlet.depthBias));
}
