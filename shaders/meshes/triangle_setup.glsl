// Triangle setup: the attributes, and the edge functions and depth plane in fp32.
//
// Neighbouring meshlets round a shared vertex differently, and so does the exact path. So each
// triangle is rasterized conservatively: it is enlarged by its meshlet's error bound, which is far
// less than 1/64 pixel. It then covers every pixel centre that the true triangle holds, and no crack
// can open between any two triangles.
//
// After Jon Hasselgren, Tomas Akenine-Möller and Lennart Ohlsson, "Conservative Rasterization", 2005.

#include "meshlet.glsl"
#include "triangle.glsl"

vec3 rotate_normal(Meshlet meshlet, vec3 normal) { return vec4(normal, 0.0) * meshlet.normalRows; }

/// `faceNormal` is the cross product of the edges from the first vertex, in the mesh's coordinates.
/// `side` is the sign of the triangle's area on screen.
void set_attributes(inout Triangle triangle, Meshlet meshlet, Vertex vertices[3], vec3 faceNormal,
                    float side) {
    vec3 towardEye = side * rotate_normal(meshlet, faceNormal);
    float ambient = constants.style.ambient;
    vec4 light = vec4(vec3(kSmooth ? 1.0 : diffuse_light(towardEye, ambient)), 1.0);
    mat3 normals = mat3(0.0);
    if (kSmooth) {
        for (int i = 0; i < 3; ++i) {
            vec3 normal = rotate_normal(meshlet, vertices[i].normal);
            normals[i] = normal * inversesqrt(max(dot(normal, normal), 1e-36));
        }
        // Triangles are two-sided, so the normals are turned to the side that is seen.
        normals *= mix(1.0, -1.0, dot(normals[0] + normals[1] + normals[2], towardEye) < 0.0);
    }
    for (int i = 0; i < 3; ++i) {
        triangle.colors[i] = light * vertices[i].color;
        triangle.normalsAndU[i] = vec4(normals[i], vertices[i].textureCoordinates.x);
        triangle.vAndAmbient[i] = vertices[i].textureCoordinates.y;
    }
    triangle.vAndAmbient.w = ambient;
}

vec3 edge_through(vec2 p, vec2 q, float side) {
    vec2 normal = side * vec2(p.y - q.y, q.x - p.x);
    return vec3(normal, -dot(normal, p));
}

/// Sets up a triangle in fp32. `pixels` receives the pixel coordinates of its corners.
/// Triangle::box.zw is negative if no pixel is covered.
Triangle set_up_quantized(Meshlet meshlet, uint primitive, out mat3x2 pixels) {
    uvec3 corners = load_corners(meshlet, primitive);
    Vertex vertices[3] = {load_vertex(meshlet, corners.x), load_vertex(meshlet, corners.y),
                          load_vertex(meshlet, corners.z)};
    QuantizedPoint p = project_quantized(meshlet, vertices[0]);
    QuantizedPoint q = project_quantized(meshlet, vertices[1]);
    QuantizedPoint r = project_quantized(meshlet, vertices[2]);
    vec2 imageOffset = vec2(meshlet.origin);
    pixels = mat3x2(p.pixel + imageOffset, q.pixel + imageOffset, r.pixel + imageOffset);

    vec2 first = ceil(min(min(p.pixel, q.pixel), r.pixel) - (0.5 + meshlet.margin));
    vec2 last = floor(max(max(p.pixel, q.pixel), r.pixel) - (0.5 - meshlet.margin));
    mat3x2 local = mat3x2(p.pixel - (first + 0.5), q.pixel - (first + 0.5), r.pixel - (first + 0.5));
    float area = determinant(mat2(q.pixel - p.pixel, r.pixel - p.pixel));
    float side = mix(1.0, -1.0, area < 0.0);
    const float kLeastArea = 1e-20;

    Triangle triangle;
    triangle.box = ivec4(ivec2(first) + meshlet.origin,
                         mix(ivec2(-1), ivec2(last - first), bvec2(abs(area) > kLeastArea)));
    vec3 depths = vec3(p.affineDepth, q.affineDepth, r.affineDepth);
    for (int i = 0; i < 3; ++i) {
        vec3 edge = edge_through(local[(i + 1) % 3], local[(i + 2) % 3], side);
        edge.z += meshlet.margin * (abs(edge.x) + abs(edge.y));
        triangle.edges[i] = vec4(edge, kPerspective ? depths[i] : 1.0);
    }
    vec2 slope = (triangle.edges[1].xy * (depths.y - depths.x) +
                  triangle.edges[2].xy * (depths.z - depths.x)) *
                 (1.0 / max(abs(area), kLeastArea));
    triangle.depth = make_depth_plane(vec3(slope, depths.x - dot(slope, local[0])), meshlet.depthBias,
                                      uvec3(p.depthKey, q.depthKey, r.depthKey));

    vec3 stepSize = vec3(meshlet.normalRows[0].w, meshlet.normalRows[1].w, meshlet.normalRows[2].w);
    set_attributes(triangle, meshlet, vertices,
                   cross((vertices[1].steps - vertices[0].steps) * stepSize,
                         (vertices[2].steps - vertices[0].steps) * stepSize),
                   side);
    return triangle;
}
