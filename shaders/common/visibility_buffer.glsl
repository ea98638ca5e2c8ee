// Writes to a visibility buffer, which holds (payload, depth key) for each pixel. Read as one 64-bit
// word, the greatest entry is the nearest. The including shader declares the constant kOnCpu.
//
// The STORAGE_BUFFERS variant is the two-pass rasterizer. Its first pass finds each pixel's depth key,
// and the second the greatest payload that has this key. Both run the same pipeline, so they compute
// the same pixels and keys whatever the compiler does.

#include "arrays.glsl"

/// A candidate entry for one pixel of the visibility buffer.
struct Fragment {
    int pixelIndex;
    uvec2 value;  // (payload, depth key). A key of 0 never wins the depth test.
};

// The early depth test: most fragments are hidden, and a plain read is cheaper than an atomic. A
// pixel's entry only ever increases, so a stale read is safe.
#ifdef STORAGE_BUFFERS
layout(binding = 3, std430) buffer Visibility { uint visibility[]; };

bool passes_early_depth_test(Fragment fragment, bool isDepthPass) {
    uint storedKey = visibility[2 * fragment.pixelIndex + 1];
    return mix(all(bvec2(fragment.value.y == storedKey, storedKey != 0u)),
               fragment.value.y > storedKey, isDepthPass);
}

void write_fragment(Fragment fragment, bool isDepthPass) {
    atomicMax(visibility[2 * fragment.pixelIndex + int(isDepthPass)],
              mix(fragment.value.x, fragment.value.y, isDepthPass));
}
#elif !defined(COLOR_PASS)
READ_ONLY_ARRAY(2, uvec2, visibilityRead);
layout(binding = 3, std430) buffer Visibility { uint64_t visibility[]; };

bool passes_early_depth_test(Fragment fragment, bool isDepthPass) {
    uvec2 stored = kOnCpu ? fetch(visibilityRead, fragment.pixelIndex).xy
                          : unpackUint2x32(visibility[fragment.pixelIndex]);
    return int(fragment.value.y) + int(fragment.value.x > stored.x) > int(stored.y);
}

void write_fragment(Fragment fragment, bool isDepthPass) {
    atomicMax(visibility[fragment.pixelIndex], packUint2x32(fragment.value));
}
#endif
