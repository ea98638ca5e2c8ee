// Precision::Auto, for nearly all blocks: 21-bit steps from the block's centre, and a float
// transform that the host composed for this block and has found to be good enough.

#define Part uvec2
const int kParts = 1;
const uint kFormat = kDoubles;

Projected project(Block block, Part parts[kParts]) {
    ivec2 words = ivec2(parts[0]);
    ivec3 steps = ivec3(words >> 11, words.x << 21 >> 11 | (words.y & 0x3FF));
    return project_with_floats(block, vec3(steps));
}
