// Sets up a triangle for the hardware rasterizer, in fp32 or, with EXACT, from its doubles.
#version 450
#extension GL_GOOGLE_include_directive : require

#define STORAGE_BUFFERS
#include "triangle_setup.glsl"
#include "bounding_triangle.glsl"

layout(location = 2) flat out Triangle outTriangle;

#ifdef EXACT
#include "exact.glsl"

SoftPoint difference(SoftPoint p, SoftPoint q) {
    return SoftPoint(soft_sub(p.x, q.x), soft_sub(p.y, q.y), soft_sub(p.depth, q.depth));
}

SoftAffine normal_of(SoftPoint p, SoftPoint q, SoftPoint r) {
    SoftPoint u = difference(q, p);
    SoftPoint v = difference(r, p);
    return SoftAffine(soft_cross(u.y, v.depth, u.depth, v.y),
                      soft_cross(u.depth, v.x, u.x, v.depth), soft_cross(u.x, v.y, u.y, v.x));
}

SoftPoint to_soft(uvec2 position[3]) {
    return SoftPoint(soft_from_double(position[0]), soft_from_double(position[1]),
                     soft_from_double(position[2]));
}

bool misses_image(vec3 edge) {
    vec2 corner = vec2(greaterThan(edge.xy, vec2(0.0))) * vec2(constants.imageSize);
    return evaluate(edge, corner) < 0.0;
}

/// Like set_up_quantized(). Functions of the pixel take the image's own coordinates, and the box is
/// the whole image. If a corner is behind the eye, `pixels` reach far outside the image.
Triangle set_up_exact(Meshlet meshlet, uint primitive, out mat3x2 pixels) {
    select_draw(meshlet.drawIndex);
    uvec3 corners = load_corners(meshlet, primitive);
    uvec2 positions[3][3] = {load_position(meshlet, corners.x), load_position(meshlet, corners.y),
                             load_position(meshlet, corners.z)};
    // Each result is reduced to floats as early as possible, or registers would spill.
    SoftAffine face = normal_of(to_soft(positions[0]), to_soft(positions[1]), to_soft(positions[2]));
    vec3 faceNormal = to_floats(face, max_ilogb(face));

    ExactPoint p = project_exact(positions[0]);
    ExactPoint q = project_exact(positions[1]);
    ExactPoint r = project_exact(positions[2]);
    bvec3 inFront = bvec3(p.projected.inFront, q.projected.inFront, r.projected.inFront);
    pixels = all(inFront) ? mat3x2(p.projected.pixel, q.projected.pixel, r.projected.pixel)
                          : mat3x2(-1e9, -1e9, 1e9, -1e9, 0.0, 1e9);

    SoftAffine n = normal_of(p.point, q.point, r.point);
    SoftFloat offset = soft_sum(soft_mul(n.a, p.point.x), soft_mul(n.b, p.point.y),
                                soft_mul(n.c, p.point.depth), soft_from_float(0.0));
    SoftFloat area = n.c;
    if (kPerspective) area = offset;
    float side = area.negative != 0u ? -1.0 : 1.0;
    bool visible = !soft_is_zero(area) && any(inFront);

    Triangle triangle;
    triangle.depth = to_depth_plane(
        n, offset, uvec3(p.projected.depthKey, q.projected.depthKey, r.projected.depthKey));
    SoftAffine edges[3] = {line_through(q, r), line_through(r, p), line_through(p, q)};
    ivec3 units = ivec3(max_ilogb(edges[0]), max_ilogb(edges[1]), max_ilogb(edges[2]));
    vec3 scales = exp2(vec3(max(units - max(max(units.x, units.y), units.z), -60)));
    for (int i = 0; i < 3; ++i) {
        vec3 edge = side * to_floats(edges[i], units[i]);
        triangle.edges[i] = vec4(edge, scales[i]);
        visible = visible && !misses_image(edge);
    }
    triangle.box = ivec4(0, 0, visible ? constants.imageSize : ivec2(-1));

    set_attributes(triangle, meshlet,
                   Vertex[3](load_vertex(meshlet, corners.x), load_vertex(meshlet, corners.y),
                             load_vertex(meshlet, corners.z)),
                   faceNormal, side);
    return triangle;
}
#endif

/// A triangle that holds the given one with room to spare, and is as small as is cheap to find.
mat3x2 bounding_triangle(mat3x2 pixels, vec2 boxMin, vec2 boxMax) {
    const float kMargin = 0.25;
    vec2 image = vec2(constants.imageSize);
    if (any(greaterThan(boxMax - boxMin, 2.0 * image)) || all(lessThan(boxMax - boxMin, vec2(2.0)))) {
        vec2 first = max(boxMin, 0.0) - kMargin;
        vec2 size = min(boxMax, image) + kMargin - first;
        return around_parallelogram(first, vec2(size.x, 0.0), vec2(0.0, size.y));
    }

    // Scaling a triangle about its incentre moves all of its edges outward by the same distance.
    vec3 lengths = vec3(distance(pixels[1], pixels[2]), distance(pixels[2], pixels[0]),
                        distance(pixels[0], pixels[1]));
    float perimeter = lengths.x + lengths.y + lengths.z;
    float inradius = abs(determinant(mat2(pixels[1] - pixels[0], pixels[2] - pixels[0]))) / perimeter;
    if (inradius > kMargin) {
        vec2 incenter = pixels * (lengths / perimeter);
        return pixels + (pixels - mat3x2(incenter, incenter, incenter)) * (kMargin / inradius);
    }

    // A sliver gets a rectangle along its longest edge.
    float longest = max(max(lengths.x, lengths.y), lengths.z);
    mat3x2 corners = longest == lengths.z ? pixels
                   : longest == lengths.x ? mat3x2(pixels[1], pixels[2], pixels[0])
                                          : mat3x2(pixels[2], pixels[0], pixels[1]);
    vec2 along = (corners[1] - corners[0]) / longest;
    vec2 across = vec2(-along.y, along.x);
    float height = dot(corners[2] - corners[0], across);
    return around_parallelogram(corners[0] - kMargin * along + (min(height, 0.0) - kMargin) * across,
                                (longest + 2.0 * kMargin) * along,
                                (abs(height) + 2.0 * kMargin) * across);
}

void main() {
    Meshlet meshlet = load_meshlet(uint(gl_InstanceIndex));
    uint primitive = begin_primitive(meshlet);
    mat3x2 pixels;
#ifdef EXACT
    Triangle triangle = set_up_exact(meshlet, min(primitive, meshlet.primitiveCount - 1u), pixels);
#else
    Triangle triangle = set_up_quantized(meshlet, min(primitive, meshlet.primitiveCount - 1u), pixels);
#endif
    vec2 boxMin = min(min(pixels[0], pixels[1]), pixels[2]);
    vec2 boxMax = max(max(pixels[0], pixels[1]), pixels[2]);
    bool hasPixels = all(greaterThanEqual(triangle.box.zw, ivec2(0))) &&
                     all(lessThan(boxMin, vec2(constants.imageSize))) &&
                     all(greaterThan(boxMax, vec2(0.0)));
    emit_triangle(bounding_triangle(pixels, boxMin, boxMax),
                  hasPixels && primitive < meshlet.primitiveCount);
    outTriangle = triangle;
}
