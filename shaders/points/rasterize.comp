// The compute rasterizer's first step. The workgroups of one x draw one block into the
// visibility buffer; y shares out its points, and z the rows of each.
#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require

#include "project.glsl"
#include "visibility.glsl"

layout(constant_id = 4) const bool kOnCpu = false;
layout(local_size_x_id = 5) in;

layout(binding = 3, std430) buffer Visibility { uint64_t visibility[]; };
layout(binding = 4) uniform usamplerBuffer blocks;

Block load_block(uint i) {
    int first = 4 * int(i);
    return to_block(uvec4[4](texelFetch(blocks, first), texelFetch(blocks, first + 1),
                             texelFetch(blocks, first + 2), texelFetch(blocks, first + 3)));
}

Part[kParts] load_point(uint i) {
    int first = int(batch.streamStart + i * uint(kParts));
    Part parts[kParts];
    for (int part = 0; part < kParts; ++part) parts[part] = Part(texelFetch(page, first + part));
    return parts;
}

/// Most points are hidden, and a look is cheaper than an atomic. A pixel's value only grows, so a
/// stale look is safe.
void plot(ivec2 pixel, uvec2 value, bool wanted) {
    int i = wanted ? index_of(pixel) : 0;
    uvec2 seen = kOnCpu ? texelFetch(visibilityTexels, i).xy : unpackUint2x32(visibility[i]);
    if (wanted && (value.y > seen.y || (value.y == seen.y && value.x > seen.x))) {
        atomicMax(visibility[i], packUint2x32(value));
    }
}

void plot_square(Square square, uvec2 value) {
    ivec2 first = max(square.corner, 0);
    ivec2 end = min(square.corner + square.size, draw.imageSize);
    for (int y = first.y + int(gl_WorkGroupID.z); y < end.y; y += int(gl_NumWorkGroups.z)) {
        for (int x = first.x; x < end.x; ++x) {
            ivec2 pixel = ivec2(x, y);
            plot(pixel, value,
                 draw.isRound == 0u || is_in_disc(pixel - square.corner, square.size));
        }
    }
}

void main() {
    Block block = load_block(batch.firstBlock + gl_WorkGroupID.x);

    // A GPU wants neighbouring threads to read neighbouring points. On a CPU each lane takes a run
    // of its own, so that it sees what its earlier points drew. Both go from last to first,
    // because the later point wins a tie.
    uint threads = gl_NumWorkGroups.y * gl_WorkGroupSize.x;
    uint thread = gl_WorkGroupID.y * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
    uint rounds = (block.count + threads - 1u) / threads;
    uint start = thread * (kOnCpu ? rounds : 1u);
    uint stride = kOnCpu ? 1u : threads;
    for (uint turn = 0u; turn < rounds; ++turn) {
        uint fromLast = start + turn * stride;
        uint i = block.first + block.count - 1u - min(fromLast, block.count - 1u);
        Square square = find_square(block, load_point(i), i);
        uvec2 value = uvec2(batch.firstNumber + i, square.depthKey);
        if (!kLarge) {
            plot(square.corner, value, square.visible);
        } else if (square.visible && fromLast < block.count) {
            plot_square(square, value);
        }
    }
}
