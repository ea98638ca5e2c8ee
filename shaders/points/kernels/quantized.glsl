// The kernel of Precision::Auto for nearly all blocks. Positions are quantized within the block's
// bounding box, and projected by an fp32 matrix. BoxProjector::keepsPromise() bounds the error.

#include "../../common/quantized.glsl"

#define Part uvec2
const int kParts = 1;
const uint kFormat = kDoubles;

Projected project(View view, Block block, Part parts[kParts]) {
    vec3 steps = decode_steps(parts[0]);
    vec2 pixel = vec2(apply_to_steps(block.rows[0], steps), apply_to_steps(block.rows[1], steps));
    float depth = apply_to_steps(block.rows[2], steps);
    return Projected(pixel * mix(1.0, 1.0 / depth, view.perspective),
                     depth_key(depth, block.depthBias), true);
}
