// What the steps of the compute rasterizers read.
//
// The visibility buffer has, for each pixel of the batch's area, row after row: (the number of a
// point, its depth key). As one word, the greatest is nearest.
//
// Texel buffers serve a GPU as well as storage buffers do, and lavapipe far better: it gathers from
// them, where it reads a storage buffer in a loop over the lanes. But devices without 64-bit atomics
// may allow as few as 65,536 texels, so the TWO_PASS builds take storage buffers.

#ifdef TWO_PASS
#define READ_ONLY_ARRAY(slot, Element, name) \
    layout(binding = slot, std430) restrict readonly buffer name##Buffer { Element name[]; }
#define fetch(name, i) name[i]
#else
#define READ_ONLY_ARRAY(slot, Element, name) layout(binding = slot) uniform usamplerBuffer name
#define fetch(name, i) texelFetch(name, i)
#endif
