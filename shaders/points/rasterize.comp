// The compute rasterizer's first step. The workgroups of one x draw one block into the
// visibility buffer; y shares out its points, and z the rows of each.
#version 450
#extension GL_GOOGLE_include_directive : require
#ifndef TWO_PASS
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#define READ_UNIFORMS_FIRST
#endif

#include "project.glsl"
#include "visibility.glsl"

layout(constant_id = 4) const bool kOnCpu = false;
layout(local_size_x_id = 5) in;
#ifdef TWO_PASS
const bool kInPairs = false;
#else
/// Whether a thread looks at the pixels of two points before it draws either.
layout(constant_id = 6) const bool kInPairs = false;
#endif

READ_ONLY_ARRAY(1, Part, page);
READ_ONLY_ARRAY(4, uvec4, blocks);

Block load_block(uint i) {
    int first = 4 * int(i);
    return to_block(uvec4[4](fetch(blocks, first), fetch(blocks, first + 1),
                             fetch(blocks, first + 2), fetch(blocks, first + 3)));
}

Part[kParts] load_point(uint i) {
    int first = int(batch.streamStart + i * uint(kParts));
    Part parts[kParts];
    for (int part = 0; part < kParts; ++part) parts[part] = Part(fetch(page, first + part));
    return parts;
}

/// What a point would put into one pixel.
struct Mark {
    int place;
    uvec2 value;  // A key of 0 beats nothing.
};

Mark mark_of(ivec2 pixel, uint i, uint depthKey, bool wanted) {
    ivec2 inArea = pixel - batch.areaFirst;
    int place = inArea.y * batch.areaSize.x + inArea.x;
    return Mark(mix(0, place, wanted), mix(uvec2(0u), uvec2(batch.firstNumber + i, depthKey), bvec2(wanted)));
}

// Most points are hidden, and a look is cheaper than an atomic. A pixel's value only grows, so a
// stale look is safe.
#ifdef TWO_PASS
layout(constant_id = 7) const uint kPass = 0u;  // Pass, in src/render/records.hpp.
const bool kFindsKeys = kPass == 0u;
layout(binding = 3, std430) buffer Visibility { uint visibility[]; };

bool may_win(Mark mark) {
    uint seenKey = visibility[2 * mark.place + 1];
    return kFindsKeys ? mark.value.y > seenKey : all(bvec2(mark.value.y == seenKey, seenKey != 0u));
}

void put(Mark mark) {
    atomicMax(visibility[2 * mark.place + int(kFindsKeys)], kFindsKeys ? mark.value.y : mark.value.x);
}
#elif defined(COLOR_PASS)
// For sparse points, in place of a resolve: each that has won its pixel colours it in a picture.
#include "color.glsl"
READ_ONLY_ARRAY(2, uvec2, winners);
READ_ONLY_ARRAY(8, uint, colors);
layout(binding = 7, std430) restrict writeonly buffer Picture { uint picture[]; };

bool may_win(Mark mark) {
    return all(bvec2(fetch(winners, mark.place).xy == mark.value, mark.value.y != 0u));
}

void put(Mark mark) {
    uvec2 words = fetch(colors, int(batch.colorStart + mark.value.x - batch.firstNumber)).xx;
    picture[mark.place] = point_color(words, mark.value.x, draw.colorSource, draw.color);
}
#else
READ_ONLY_ARRAY(2, uvec2, winners);
layout(binding = 3, std430) buffer Visibility { uint64_t visibility[]; };

bool may_win(Mark mark) {
    uvec2 seen = kOnCpu ? fetch(winners, mark.place).xy : unpackUint2x32(visibility[mark.place]);
    return int(mark.value.y) + int(mark.value.x > seen.x) > int(seen.y);
}

void put(Mark mark) { atomicMax(visibility[mark.place], packUint2x32(mark.value)); }
#endif

/// The later point wins a tie, so threads go from last to first. Past the end, the first repeats.
uint point_at(Block block, uint fromLast) {
    return block.first + block.count - 1u - min(fromLast, block.count - 1u);
}

Mark mark_of_point(Block block, uint fromLast) {
    uint i = point_at(block, fromLast);
    Square square = find_square(block, load_point(i), i);
    return mark_of(square.corner, i, square.depthKey, square.visible);
}

void draw_small_points(Block block, uint fromLast, uint stride) {
    Mark mark = mark_of_point(block, fromLast);
    bool wins = may_win(mark);
    if (kInPairs) {
        Mark next = mark_of_point(block, fromLast + stride);
        bool nextWins = may_win(next);
        if (wins) put(mark);
        mark = next;
        wins = nextWins;
    }
    if (wins) put(mark);
}

void draw_large_point(Block block, uint i) {
    Square square = find_square(block, load_point(i), i);
    if (!square.visible) return;
    ivec2 first = max(square.corner, batch.areaFirst);
    ivec2 end = min(square.corner + square.size, batch.areaFirst + batch.areaSize);
    for (int y = first.y + int(gl_WorkGroupID.z); y < end.y; y += int(gl_NumWorkGroups.z)) {
        for (int x = first.x; x < end.x; ++x) {
            bool covered = draw.isRound == 0u || is_in_disc(ivec2(x, y) - square.corner, square.size);
            Mark mark = mark_of(ivec2(x, y), i, square.depthKey, covered);
            if (may_win(mark)) put(mark);
        }
    }
}

void draw_points(Block block, uint fromLast, uint stride) {
    if (kLarge) {
        draw_large_point(block, point_at(block, fromLast));
    } else {
        draw_small_points(block, fromLast, stride);
    }
}

void main() {
    Block block = load_block(batch.firstBlock + gl_WorkGroupID.x);
    uint threads = gl_NumWorkGroups.y * gl_WorkGroupSize.x;
    uint thread = gl_WorkGroupID.y * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
#if defined(TWO_PASS) && defined(KERNEL_EXACT)
    // SwiftShader does not finish compiling this kernel in a loop, so each point gets a thread.
    if (thread < block.count) draw_points(block, thread, threads);
#else
    uint step = kInPairs ? 2u * threads : threads;
    for (uint fromLast = thread; fromLast < block.count; fromLast += step) {
        draw_points(block, fromLast, threads);
    }
#endif
}
