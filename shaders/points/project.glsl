// From a stored point to its pixel and depth key. Both rasterizers run this same code.
//
// The build picks a kernel with a KERNEL_ macro. Each kernel defines:
//   Part, kParts   a stored point is `Part[kParts]`
//   project(block, parts)

#include "records.glsl"

#define STILLPOINT_OPAQUE_ZERO (kGuarded ? draw.zero : 0u)
#include "stillpoint/vector.glsl"

struct Projected {
    vec2 pixel;
    uint depthKey;
    bool inFront;
};

// See src/render/projection.hpp.
const int kFarthestDepthKey = 0x00800000;
const int kNearestDepthKey = 0x3F7FFFFF;

uint depth_key(float depth, int bias) {
    return uint(clamp(bias - (floatBitsToInt(depth) >> 2), kFarthestDepthKey, kNearestDepthKey));
}

int depth_key_bias(int unitExponent) {
    return kFarthestDepthKey + ((clamp(draw.farthestExponent - unitExponent, -127, 640) + 127) << 21);
}

/// From the values of the three rows, with the depth in the unit that `depthBias` is for.
Projected finish_projection(vec3 values, int depthBias) {
    precise vec2 pixel = values.xy * (draw.perspective != 0u ? 1.0 / values.z : 1.0);
    return Projected(pixel, depth_key(values.z, depthBias), values.z > 0.0);
}

float apply_row(vec4 row, vec3 v) {
    precise float value = row.x * v.x + row.y * v.y + row.z * v.z + row.w;
    return value;
}

Projected project_with_floats(Block block, vec3 v) {
    return finish_projection(
        vec3(apply_row(block.rows[0], v), apply_row(block.rows[1], v), apply_row(block.rows[2], v)),
        block.depthBias);
}

/// From three pairs of hi and lo.
DoubleSingle3 to_double_single(uvec2 words[3]) {
    return DoubleSingle3(uintBitsToFloat(uvec3(words[0].x, words[1].x, words[2].x)),
                         uintBitsToFloat(uvec3(words[0].y, words[1].y, words[2].y)));
}

#if defined(KERNEL_QUANTIZED)
#include "kernels/quantized.glsl"
#elif defined(KERNEL_EXACT)
#include "kernels/exact.glsl"
#elif defined(KERNEL_NATIVE)
#include "kernels/native.glsl"
#elif defined(KERNEL_DOUBLE_SINGLE)
#include "kernels/double_single.glsl"
#elif defined(KERNEL_SPLIT_EYE)
#include "kernels/split_eye.glsl"
#elif defined(KERNEL_SINGLE)
#include "kernels/single.glsl"
#endif

/// Finds the top left of the size x size pixels whose centres lie around the point. Returns
/// whether any of them is in the image.
bool find_square(Projected point, int size, out ivec2 corner) {
    precise vec2 start = point.pixel - 0.5 * float(size - 1);
    corner = ivec2(floor(start));
    return point.inFront && all(greaterThanEqual(start, vec2(1 - size))) &&
           all(lessThan(start, vec2(draw.imageSize)));
}
