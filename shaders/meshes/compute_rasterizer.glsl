// What the compute shaders for small lines and triangles share. A workgroup draws a meshlet, and a
// thread draws one primitive at a time. Each pixel of the visibility buffer gets the nearest depth
// key, and with it the draw's number and the colour, so the resolve pass only copies. Include
// meshlet.glsl first.
//
// After Brian Karis, Rune Stubbe and Graham Wihlidal, "A Deep Dive into Nanite Virtualized Geometry",
// 2021.

layout(local_size_x_id = 5) in;
layout(constant_id = 6) const bool kOnCpu = false;

#include "../common/srgb.glsl"
#include "../common/visibility_buffer.glsl"

/// A fragment without its colour, which only has to be found if it passes the early depth test.
Fragment make_fragment(ivec2 pixel, uint depthKey, bool covered) {
    ivec2 inArea = pixel - constants.areaFirst;
    return Fragment(mix(0, inArea.y * constants.areaSize.x + inArea.x, covered),
                    uvec2(~0u, mix(0u, overlay_key(depthKey, constants.style.overlay), covered)));
}

bool may_be_visible(Fragment fragment) {
    return all(bvec2(fragment.value.y != 0u,
                     passes_early_depth_test(fragment, constants.isDepthPass != 0u)));
}

void write_color(Meshlet meshlet, Fragment fragment, vec3 linear) {
    ivec3 bytes = ivec3(min(fast_linear_to_srgb(linear), 1.0) * 255.0 + 0.5);
    fragment.value.x = meshlet.tag | uint(bytes.r | bytes.g << 8 | bytes.b << 16);
    write_fragment(fragment, constants.isDepthPass != 0u);
}

void draw_primitive(Meshlet meshlet, uint primitive);

void main() {
    Meshlet meshlet = load_meshlet(gl_WorkGroupID.x);
    uint primitive = gl_LocalInvocationID.x;
    if (primitive >= meshlet.primitiveCount) return;
    do {
        draw_primitive(meshlet, primitive);
        primitive += gl_WorkGroupSize.x;
    } while (primitive < meshlet.primitiveCount);
}
