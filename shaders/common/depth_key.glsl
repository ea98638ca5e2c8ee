// Depth keys, as src/render/projection.hpp describes them. A bias ties them to a unit of depth.

const uint kInfiniteDepthKey = 0x00800000u;
const int kFarthestDepthKey = 0x00800001;
const int kNearestDepthKey = 0x3F7FFFFF;

int depth_key_bias(int farthestExponent, int unitExponent) {
    return int(kInfiniteDepthKey) + ((clamp(farthestExponent - unitExponent, -127, 640) + 127) << 21);
}

uint depth_key(float depth, int bias) {
    return uint(clamp(bias - (floatBitsToInt(depth) >> 2), kFarthestDepthKey, kNearestDepthKey));
}

/// The middle of the key's step, held within the normal floats.
float depth_from_key(uint key, int bias) {
    return intBitsToFloat(clamp(bias - int(key), 1 << 21, 254 << 21) << 2 | 2);
}
