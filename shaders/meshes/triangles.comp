// Draws small triangles into a visibility buffer, row by row. See compute_rasterizer.glsl.
#version 450
#extension GL_GOOGLE_include_directive : require
#ifndef STORAGE_BUFFERS
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#endif

#include "triangle_setup.glsl"
#include "compute_rasterizer.glsl"

/// The edge functions as (a, b, c) of all three edges, so that their values are a * x + b * y + c.
mat3 edge_matrix(Triangle triangle) {
    return transpose(mat3(triangle.edges[0].xyz, triangle.edges[1].xyz, triangle.edges[2].xyz));
}

/// The first and the last covered pixel of row `y`, within `columns`. `inverseA` is -1 / a.
vec2 span_of_row(mat3 edges, vec3 inverseA, float y, vec2 columns) {
    vec3 crossings = (edges[1] * y + edges[2]) * inverseA;
    bvec3 isLeft = lessThan(inverseA, vec3(0.0));
    vec3 left = mix(columns.xxx, crossings, isLeft);
    vec3 right = mix(crossings, columns.yyy, isLeft);
    return vec2(ceil(min(max(max(left.x, left.y), max(left.z, columns.x)), columns.y + 1.0)),
                min(min(right.x, right.y), min(right.z, columns.y)));
}

#ifdef TEXTURED
/// One mipmap level serves the whole of a small triangle.
float mipmap_level(Triangle triangle, mat3 edges) {
    vec3 u = vec3(triangle.normalsAndU[0].w, triangle.normalsAndU[1].w, triangle.normalsAndU[2].w);
    vec3 v = triangle.vAndAmbient.xyz;
    mat3x2 texels = transpose(mat2x3(u - u.x, v - v.x));
    vec2 size = vec2(textureSize(baseColor, 0));
    vec2 alongX = size * (texels * edges[0]);
    vec2 alongY = size * (texels * edges[1]);
    float area = edges[0].y * edges[1].z - edges[0].z * edges[1].y;
    return 0.5 * log2(max(max(dot(alongX, alongX), dot(alongY, alongY)), 1e-30)) -
           log2(max(abs(area), 1e-30));
}
#endif

void draw_primitive(Meshlet meshlet, uint primitive) {
    mat3x2 unused;
    Triangle triangle = set_up_quantized(meshlet, primitive, unused);
    ivec2 areaOffset = constants.areaFirst - triangle.box.xy;
    vec2 first = vec2(max(areaOffset, 0));
    vec2 last = vec2(min(triangle.box.zw, areaOffset + constants.areaSize - 1));
    if (any(greaterThan(first, last))) return;

    mat3 edges = edge_matrix(triangle);
    const float kHorizontal = 1e-20;
    vec3 inverseA = -1.0 / mix(edges[0], vec3(kHorizontal), lessThan(abs(edges[0]), vec3(kHorizontal)));
#ifdef TEXTURED
    float level = mipmap_level(triangle, edges);
#endif

    // One loop walks all rows, so that the threads of a SIMD register stay in step.
    vec2 pixel = vec2(-1.0, first.y);
    do {
        vec2 span = span_of_row(edges, inverseA, pixel.y, vec2(first.x, last.x));
        pixel.x = max(pixel.x, span.x);
        Fragment fragment = make_fragment(triangle.box.xy + ivec2(pixel),
                                          depth_key_at(triangle.depth, pixel), pixel.x <= span.y);
        if (may_be_visible(fragment)) {
            vec3 weights = barycentric_weights(triangle, max(edges * vec3(pixel, 1.0), 0.0));
            vec3 color = surface_color(triangle, weights).rgb;
#ifdef TEXTURED
            color *= textureLod(baseColor, texture_coordinates(triangle, weights), level).rgb;
#endif
            write_color(meshlet, fragment, color);
        }
        pixel = mix(vec2(-1.0, pixel.y + 1.0), vec2(pixel.x + 1.0, pixel.y),
                    bvec2(pixel.x + 1.0 <= span.y));
    } while (pixel.y <= last.y);
}
