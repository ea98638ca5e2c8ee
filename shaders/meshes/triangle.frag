// Decides a triangle's coverage, depth and colour from its edge functions. See bounding_triangle.glsl.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "triangle.glsl"
#include "fragment_output.glsl"

layout(constant_id = 5) const bool kExact = false;

layout(location = 2) flat in Triangle triangle;

/// The top-left fill rule: a pixel centre exactly on an edge belongs to the triangle to its right or,
/// for a horizontal edge, below it.
bool is_inside(vec2 edge, float value) {
    bool ownsEdge = edge.x > 0.0 || (edge.x == 0.0 && edge.y > 0.0);
    return value > 0.0 || (value == 0.0 && ownsEdge);
}

/// The rounded edges around a vertex do not quite meet in one point, and may leave a pinhole. So a
/// pixel centre within rounding error of a vertex belongs to all triangles around it, unless the
/// edges meet there exactly.
bool is_at_vertex(vec3 values, vec2 pixel) {
    const float kRoundingError = 3.0 / 8388608.0;
    vec3 errors = kRoundingError * vec3(dot(abs(triangle.edges[0].xy), pixel),
                                        dot(abs(triangle.edges[1].xy), pixel),
                                        dot(abs(triangle.edges[2].xy), pixel));
    ivec3 onEdge = ivec3(lessThanEqual(abs(values), errors));
    ivec3 exactlyOnEdge = ivec3(equal(values, vec3(0.0)));
    return all(greaterThanEqual(values, -errors)) && onEdge.x + onEdge.y + onEdge.z >= 2 &&
           exactlyOnEdge.x + exactlyOnEdge.y + exactlyOnEdge.z < 2;
}

bool is_covered(vec3 values, vec2 pixel) {
    if (!kExact) {
        return all(greaterThanEqual(values, vec3(0.0))) && all(greaterThanEqual(pixel, vec2(0.0))) &&
               all(lessThanEqual(pixel, vec2(triangle.box.zw)));
    }
    return all(bvec3(is_inside(triangle.edges[0].xy, values.x),
                     is_inside(triangle.edges[1].xy, values.y),
                     is_inside(triangle.edges[2].xy, values.z))) ||
           (!kTransparent && is_at_vertex(values, pixel));
}

void main() {
    vec2 pixel = kExact ? gl_FragCoord.xy : floor(gl_FragCoord.xy) - vec2(triangle.box.xy);
    vec3 values = vec3(evaluate(triangle.edges[0].xyz, pixel), evaluate(triangle.edges[1].xyz, pixel),
                       evaluate(triangle.edges[2].xyz, pixel));
    vec4 color = vec4(1.0);
#ifdef TEXTURED
    // The mipmap level comes from the neighbouring pixels, so they must not be discarded yet.
    color = texture(baseColor, texture_coordinates(triangle, barycentric_weights(triangle, values)));
#endif
    if (!is_covered(values, pixel)) discard;
    color *= surface_color(triangle, barycentric_weights(triangle, max(values, 0.0)));
    // A transparent triangle takes its nearest depth within the error of a pixel's position, so that
    // it wins over an opaque copy of itself.
    vec2 towardEye = sign(triangle.depth.plane.xy) * (kPerspective ? 1.0 : -1.0);
    if (kTransparent) pixel += towardEye / 128.0;
    write_fragment(color, depth_key_at(triangle.depth, pixel));
}
