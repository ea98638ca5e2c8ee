// What the host tells the point shaders. The twins, with each field's meaning, are in
// src/render/records.hpp.

#include "wide.glsl"

layout(constant_id = 0) const bool kGuarded = false;
layout(constant_id = 1) const bool kLargePoints = false;

struct Block {
    vec4 rows[3];
    int depthBias;
    uint first;
    uint count;
};

/// From the four texels or vertex attributes of a BlockRecord.
Block to_block(uvec4 words[4]) {
    return Block(vec4[3](uintBitsToFloat(words[0]), uintBitsToFloat(words[1]), uintBitsToFloat(words[2])),
                 int(words[3].x), words[3].y, words[3].z);
}

layout(binding = 0, std140) uniform DrawRecord {
    Wide rows[12];
    uvec4 originXY;
    uvec4 originZ;
    ivec2 imageSize;
    uint perspective;
    int farthestExponent;
    uint color;
    uint hasColors;
    int pointSize;
    uint zero;
} draw;

uvec2[3] origin_words() { return uvec2[3](draw.originXY.xy, draw.originXY.zw, draw.originZ.xy); }
