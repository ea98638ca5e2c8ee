// The hardware rasterizer snaps vertices to a grid as coarse as 1/16 pixel, and clips in fp32.
// Neither is precise enough. So a vertex shader only outputs a triangle that bounds its primitive, and
// passes on the primitive's equations, from which the fragment shader decides coverage and depth.
// Each instance of a draw call is a meshlet, and each three vertices are one of its primitives.
// Include meshlet.glsl first.

#include "varyings.glsl"

layout(location = 0) flat out DrawVaryings drawVaryings;

/// Returns the primitive of this invocation, which may be past the end of the meshlet.
uint begin_primitive(Meshlet meshlet) {
    uint primitive = uint(gl_VertexIndex) / 3u;
    uint leastAlpha = floatBitsToUint(constants.style.leastAlpha);
    drawVaryings = DrawVaryings(constants.style.overlay, uvec2(meshlet.tag + primitive, leastAlpha));
    return primitive;
}

/// Outputs this invocation's corner of a triangle, given in pixels.
void emit_triangle(mat3x2 corners, bool visible) {
    int corner = gl_VertexIndex % 3;
    vec2 pixel = corner == 0 ? corners[0] : (corner == 1 ? corners[1] : corners[2]);
    gl_Position = visible ? vec4(2.0 * pixel / vec2(constants.imageSize) - 1.0, 0.5, 1.0)
                          : vec4(2.0, 2.0, -1.0, 1.0);
}

/// A triangle that covers the parallelogram origin + [0,1] u + [0,1] v.
mat3x2 around_parallelogram(vec2 origin, vec2 u, vec2 v) {
    return mat3x2(origin, origin + 2.0 * u, origin + 2.0 * v);
}
