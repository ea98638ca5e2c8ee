// Draws points into a visibility buffer, with the point ID as the payload. The workgroup ID's x
// selects a block, y divides the block's points among workgroups, and z divides the pixel rows of each
// large point.
//
// After Markus Schütz, Bernhard Kerbl and Michael Wimmer, "Rendering Point Clouds with Compute
// Shaders and Vertex Order Optimization", 2021.
#version 450
#extension GL_GOOGLE_include_directive : require
#ifndef STORAGE_BUFFERS
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#define COPY_DRAW
#endif

#include "project.glsl"

layout(local_size_x_id = 5) in;
layout(constant_id = 6) const bool kOnCpu = false;

#include "../common/visibility_buffer.glsl"

// One fetch of this variant gives two quantized points.
#if defined(KERNEL_QUANTIZED) && !defined(STORAGE_BUFFERS)
#define FETCHES_PAIRS
#endif

/// Mirrors RasterizeConstants in src/render/culling/records.hpp, which documents the fields.
struct Constants {
    Shape shape;
    ivec2 areaFirst;
    ivec2 areaSize;
    int rowLength;
    uint perspective;
    uint blocks;
    uint paints;
    uint isDepthPass;
};
layout(push_constant) uniform RasterizeConstants { Constants pushed; };
// Lavapipe would read a push constant again in each iteration of a loop, once for each SIMD lane.
Constants constants = pushed;
bool isDepthPass = constants.isDepthPass != 0u;

READ_ONLY_ARRAY(1, Part, pool);

Block load_block(uint index) {
    int i = int(constants.blocks) + kBlockVectors * int(index);
    return to_block(uvec4[kBlockVectors](fetch(frameData, i), fetch(frameData, i + 1),
                                       fetch(frameData, i + 2), fetch(frameData, i + 3),
                                       fetch(frameData, i + 4)));
}

Part[kParts] load_point(Block block, uint i) {
    int first = int(block.first + i * uint(kParts));
    Part parts[kParts];
#ifdef FETCHES_PAIRS
    uvec4 pair = fetch(pool, first >> 1);
    parts[0] = mix(pair.xy, pair.zw, bvec2((first & 1) != 0));
#else
    for (int part = 0; part < kParts; ++part) parts[part] = Part(fetch(pool, first + part));
#endif
    return parts;
}

Splat project_point(Block block, Part parts[kParts], uint i) {
    View view =
        View(constants.shape, constants.areaFirst, constants.areaSize, constants.perspective != 0u);
    return project_splat(view, block, parts, i);
}

Fragment make_fragment(ivec2 pixel, uint pointId, uint depthKey, bool covered) {
    ivec2 inArea = pixel - constants.areaFirst;
    int pixelIndex = inArea.y * constants.rowLength + inArea.x;
    return Fragment(mix(0, pixelIndex, covered),
                    mix(uvec2(0u), uvec2(pointId, depthKey), bvec2(covered)));
}

#ifdef COLOR_PASS
// On a CPU driver, the colour pass replaces the resolve pass for sparse points: each point copies
// the colour of whichever point is visible in its pixel to the output image.
#include "color.glsl"
READ_ONLY_ARRAY(2, uvec2, visibilityRead);
layout(binding = 7, std430) restrict writeonly buffer OutputImage { uint outputImage[]; };

bool passes_early_depth_test(Fragment fragment, bool isDepthPass) { return fragment.value.y != 0u; }

void write_fragment(Fragment fragment, bool isDepthPass) {
    uvec2 entry = fetch(visibilityRead, fragment.pixelIndex).xy;
    uint color = point_color(load_paint(constants.paints, entry.x), entry.x, entry.y != 0u);
    if (entry.y != 0u) outputImage[fragment.pixelIndex] = color;
}
#endif

/// The fragment in the top left pixel of point `i`. It is empty if the block has no such point.
Fragment corner_fragment(Block block, Part parts[kParts], uint i) {
    Splat splat = project_point(block, parts, kFiltered ? min(i, block.count - 1u) : i);
    return make_fragment(splat.corner, block.firstPointId + i, splat.depthKey,
                         all(bvec2(splat.visible, i < block.count)));
}

void draw_fragment(Fragment fragment) {
    if (passes_early_depth_test(fragment, isDepthPass)) write_fragment(fragment, isDepthPass);
}

/// Runs both early depth tests before either atomic, so that their reads overlap.
void draw_fragments(Fragment first, Fragment second) {
    bool firstPasses = passes_early_depth_test(first, isDepthPass);
    bool secondPasses = passes_early_depth_test(second, isDepthPass);
    if (firstPasses) write_fragment(first, isDepthPass);
    if (secondPasses) write_fragment(second, isDepthPass);
}

void draw_splat(Block block, uint i) {
    Splat splat = project_point(block, load_point(block, i), i);
    if (!splat.visible) return;
    ivec2 first = max(splat.corner, constants.areaFirst);
    ivec2 end = min(splat.corner + splat.size, constants.areaFirst + constants.areaSize);
    for (int y = first.y + int(gl_WorkGroupID.z); y < end.y; y += int(gl_NumWorkGroups.z)) {
        for (int x = first.x; x < end.x; ++x) {
            bool covered =
                constants.shape.isRound == 0u || is_in_disc(ivec2(x, y) - splat.corner, splat.size);
            draw_fragment(make_fragment(ivec2(x, y), block.firstPointId + i, splat.depthKey, covered));
        }
    }
}

void draw_point(Block block, uint i) {
    if (kSplats) {
        draw_splat(block, i);
    } else {
        draw_fragment(corner_fragment(block, load_point(block, i), i));
    }
}

// The later point wins a depth tie, so threads go through a block from last to first.

void draw_one_by_one(Block block, int thread, int threads) {
    for (int i = int(block.count) - 1 - thread; i >= 0; i -= threads) draw_point(block, uint(i));
}

#ifdef FETCHES_PAIRS
/// The first and the last pair may each hold a point of another block.
void draw_in_pairs(Block block, int thread, int threads) {
    int firstPair = int(block.first >> 1);
    int pair = (int(block.first + block.count) - 1 >> 1) - thread;
    if (pair < firstPair || block.count == 0u) return;
    do {
        uvec4 words = fetch(pool, pair);
        uint i = 2u * uint(pair) - block.first;
        draw_fragments(corner_fragment(block, Part[1](words.zw), i + 1u),
                       corner_fragment(block, Part[1](words.xy), i));
        pair -= threads;
    } while (pair >= firstPair);
}
#else
void draw_in_pairs(Block block, int thread, int threads) {
    for (int i = int(block.count) - 1 - thread; i >= 0; i -= 2 * threads) {
        uint earlier = uint(max(i - threads, 0));
        draw_fragments(corner_fragment(block, load_point(block, uint(i)), uint(i)),
                       corner_fragment(block, load_point(block, earlier), earlier));
    }
}
#endif

void main() {
    Block block = load_block(gl_WorkGroupID.x);
    select_draw(block.drawIndex);
    int threads = int(gl_NumWorkGroups.y * gl_WorkGroupSize.x);
    int thread = int(gl_WorkGroupID.y * gl_WorkGroupSize.x + gl_LocalInvocationID.x);
#if defined(STORAGE_BUFFERS) && defined(KERNEL_EXACT)
    // SwiftShader never finishes compiling this kernel inside a loop, so each point gets a thread.
    if (thread < int(block.count)) draw_point(block, block.count - 1u - uint(thread));
#elif defined(KERNEL_EXACT)
    // On a GPU, keeping the draw's constants across three nested loops would spill registers.
    if (kOnCpu || !kSplats) {
        draw_one_by_one(block, thread, threads);
    } else if (thread < int(block.count)) {
        draw_point(block, block.count - 1u - uint(thread));
    }
#elif defined(STORAGE_BUFFERS)
    draw_one_by_one(block, thread, threads);
#else
    if (kSplats) {
        draw_one_by_one(block, thread, threads);
    } else {
        draw_in_pairs(block, thread, threads);
    }
#endif
}
