// The constants of one draw, and the projection code that points and meshes share. Draw mirrors
// DrawRecord in src/render/culling/records.hpp, which documents each field.

#include "depth_key.glsl"
#include "footprint.glsl"
#include "formats.glsl"
#include "soft_float.glsl"

struct Draw {
    SoftFloat rows[12];
    uvec4 origin[2];
    ivec2 imageSize;
    uint perspective;
    int farthestExponent;
    uvec4 clip[3];
    uint zero;
    uvec4 padding[13];
};

// Lavapipe may inline a uniform buffer's values into a shader that branches on them. It then
// recompiles the shader for every camera, which takes seconds. Storage buffers are never inlined.
layout(binding = 0, std140) restrict readonly buffer DrawRecords { Draw draws[]; };

// `draw` is the record that select_draw() chose, or else the first. Lavapipe does not hoist a read
// out of a loop, and repeats the read there for each SIMD lane, so COPY_DRAW reads the record once.
#ifdef COPY_DRAW
Draw draw;
void select_draw(uint index) { draw = draws[index]; }
#else
uint drawIndex = 0u;
void select_draw(uint index) { drawIndex = index; }
#define draw draws[drawIndex]
#endif

uvec2[3] origin_words() {
    return uvec2[3](draw.origin[0].xy, draw.origin[0].zw, draw.origin[1].xy);
}

/// The projection's three rows, evaluated for one position. Under perspective, x and y are pixel
/// coordinates multiplied by the depth.
struct SoftPoint {
    SoftFloat x;
    SoftFloat y;
    SoftFloat depth;
};

SoftFloat apply_soft_row(int row, SoftFloat offset[3]) {
    return soft_sum(soft_mul(draw.rows[4 * row], offset[0]),
                    soft_mul(draw.rows[4 * row + 1], offset[1]),
                    soft_mul(draw.rows[4 * row + 2], offset[2]), draw.rows[4 * row + 3]);
}

/// Projects a position, given as the bits of three doubles, relative to eye in software floating
/// point.
SoftPoint project_soft(uvec2 position[3]) {
    uvec2 origin[3] = origin_words();
    SoftFloat offset[3] = {soft_sub(soft_from_double(position[0]), soft_from_double(origin[0])),
                           soft_sub(soft_from_double(position[1]), soft_from_double(origin[1])),
                           soft_sub(soft_from_double(position[2]), soft_from_double(origin[2]))};
    return SoftPoint(apply_soft_row(0, offset), apply_soft_row(1, offset),
                     apply_soft_row(2, offset));
}

struct Projected {
    vec2 pixel;
    uint depthKey;
    bool inFront;
};

/// The perspective divide and the depth key. `values` holds the projection's three rows, with the
/// depth in the unit of `depthBias`.
Projected finish_projection(vec3 values, int depthBias) {
    precise vec2 pixel = values.xy * mix(1.0, 1.0 / values.z, draw.perspective != 0u);
    return Projected(pixel, depth_key(values.z, depthBias), values.z > 0.0);
}

Projected finish_projection(SoftPoint point) {
    int depthUnit = soft_ilogb(point.depth);
    int pixelUnit = draw.perspective != 0u ? depthUnit : 0;
    return finish_projection(
        vec3(soft_to_float(point.x, pixelUnit), soft_to_float(point.y, pixelUnit),
             soft_to_float(point.depth, depthUnit)),
        depth_key_bias(draw.farthestExponent, depthUnit));
}
