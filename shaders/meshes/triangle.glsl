// A triangle after setup, and how its pixels are shaded. All rasterizers of triangles use this.

#include "style.glsl"

/// Functions of the pixel take coordinates from the centre of pixel `box.xy`.
struct Triangle {
    /// The edge opposite each vertex. xyz: the edge function, positive inside the triangle. w: the
    /// scale that turns its value into a barycentric weight.
    vec4 edges[3];
    /// xy: the first pixel that the triangle may cover. zw: the offset from there to the last.
    ivec4 box;
    DepthPlane depth;
    mat3x4 colors;  // Linear. With flat shading, the light is already applied.
    /// xyz: each vertex's unit normal, in a frame in which the light comes from +z. w: its u.
    mat3x4 normalsAndU;
    vec4 vAndAmbient;
};

#ifdef TEXTURED
layout(binding = 5) uniform sampler2D baseColor;
#endif

/// Lambertian shading for a normal of any length.
float diffuse_light(vec3 normal, float ambient) {
    float cosine = normal.z * inversesqrt(max(dot(normal, normal), 1e-36));
    return ambient + (1.0 - ambient) * max(cosine, 0.0);
}

vec3 barycentric_weights(Triangle triangle, vec3 edgeValues) {
    vec3 scales = vec3(triangle.edges[0].w, triangle.edges[1].w, triangle.edges[2].w);
    vec3 weights = edgeValues * scales + 1e-37;
    return weights * (1.0 / (weights.x + weights.y + weights.z));
}

vec2 texture_coordinates(Triangle triangle, vec3 weights) {
    return vec2((triangle.normalsAndU * weights).w, dot(triangle.vAndAmbient.xyz, weights));
}

/// The lit colour at `weights`, before any texture.
vec4 surface_color(Triangle triangle, vec3 weights) {
    vec4 color = triangle.colors * weights;
    vec3 normal = (triangle.normalsAndU * weights).xyz;
    if (kSmooth) color.rgb *= diffuse_light(normal, triangle.vAndAmbient.w);
    return color;
}
