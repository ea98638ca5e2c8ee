// What the kernels that fill a picture share: their constants, their images, and which pixel a
// thread has. A dispatch takes some tiles from all over the picture, so that each costs about the
// same as the last.

/// The twin is TileConstants in src/scene/tiles.hpp.
struct SpConstants {
    uvec2 origin[3];     // Reals. Where the ray of pixel (0, 0) starts,
    uvec2 direction[3];  // and where it points: one unit along the axis of view.
    vec3 right;          // From one pixel to the next.
    float time;
    vec3 down;
    float weight;  // Of this sample, in the mean so far. The first has 1.
    ivec2 size;
    vec2 coneCell;  // How many pixels a cone spans.
    uint firstTile;
    uint tileStride;
    float perspective;  // 1 or 0.
    float maxDistance;
    uint firstIteration;
    uint lastIteration;
    uint iterationLimit;
    uint zero;
};
layout(push_constant) uniform SpPushed { SpConstants sp_pushed; };
// Lavapipe reads a push constant once for each lane, if that happens in a loop.
SpConstants sp_in = sp_pushed;

#ifdef SP_GUARDED
#define STILLPOINT_OPAQUE_ZERO sp_in.zero
#endif
#include <stillpoint/scene/real.glsl>

layout(local_size_x = 64) in;

layout(binding = 0, rgba32f) uniform image2D sp_colors;  // Linear light, and then depth.
layout(binding = 1, r32ui) uniform writeonly uimage2D sp_counts;
layout(binding = 2) buffer SpReport { uint sp_unfinished; };

const int SP_TILE = 32;

real sp_unpack(uvec2 words) {
#if STILLPOINT_REAL_BITS == 53
    return real(packDouble2x32(words));
#elif STILLPOINT_REAL_BITS == 48
    return real(uintBitsToFloat(words.x), uintBitsToFloat(words.y));
#else
    return real(uintBitsToFloat(words.x));
#endif
}

real3 sp_unpack(uvec2 words[3]) { return real3(sp_unpack(words[0]), sp_unpack(words[1]), sp_unpack(words[2])); }

/// The first pixel of this workgroup's tile.
ivec2 sp_tile_corner() {
    uvec2 tiles = uvec2(sp_in.size + SP_TILE - 1) / SP_TILE;
    uint tile = (sp_in.firstTile + gl_WorkGroupID.x * sp_in.tileStride) % (tiles.x * tiles.y);
    return SP_TILE * ivec2(tile % tiles.x, tile / tiles.x);
}

/// This thread's place in its tile. Threads are in Morton order, so that lanes of any width are
/// close together and do like work.
ivec2 sp_place_in_tile() {
    ivec2 bits = ivec2(gl_LocalInvocationIndex) >> ivec2(0, 1);
    return 8 * ivec2(gl_WorkGroupID.yz) + ((bits & 1) | (bits >> 1 & 2) | (bits >> 2 & 4));
}

/// The depth of a ray that meets nothing. It becomes an infinity only as it is stored, by its bits:
/// a driver may take it that no float is infinite, as MoltenVK does.
const float SP_NO_DEPTH = -1e30;

/// Adds a sample to a pixel. Depth and count stay those of the first, which is at its centre.
void sp_deposit(ivec2 pixel, vec3 color, float depth, uint count) {
    vec4 mean = vec4(color, uintBitsToFloat(depth == SP_NO_DEPTH ? 0x7F800000u | sp_in.zero : floatBitsToUint(depth)));
    if (sp_in.weight < 1.0) {
        mean = imageLoad(sp_colors, pixel);
        mean.rgb = mix(mean.rgb, color, sp_in.weight);
    } else {
        imageStore(sp_counts, pixel, uvec4(count));
    }
    imageStore(sp_colors, pixel, mean);
}
