// What the two steps of the compute rasterizer share.
//
// They read through texel buffers, which serve a GPU as well as storage buffers do. Lavapipe turns
// them into a gather, where it reads a storage buffer in a slow loop over the lanes.

layout(binding = 1) uniform usamplerBuffer page;

/// For each pixel, (the number of a point, its depth key). As one word, the greatest is nearest.
layout(binding = 2) uniform usamplerBuffer visibilityTexels;

int index_of(ivec2 pixel) { return pixel.y * draw.imageSize.x + pixel.x; }
