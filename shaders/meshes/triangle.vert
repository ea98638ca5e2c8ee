#version 450
#extension GL_GOOGLE_include_directive : require

#include "setup.glsl"
#include "triangle.glsl"

layout(location = 0) flat out Triangle triangle;

WideFunction normal_of(WidePoint p, WidePoint q, WidePoint r) {
    WidePoint u = WidePoint(wide_sub(q.x, p.x), wide_sub(q.y, p.y), wide_sub(q.depth, p.depth));
    WidePoint v = WidePoint(wide_sub(r.x, p.x), wide_sub(r.y, p.y), wide_sub(r.depth, p.depth));
    return WideFunction(wide_cross(u.y, v.depth, u.depth, v.y),
                        wide_cross(u.depth, v.x, u.x, v.depth), wide_cross(u.x, v.y, u.y, v.x));
}

/// Lambert's law, under a light over the viewer's left shoulder. `side` turns `n` from the viewer.
float light_on(WideFunction n, float side) {
    Wide along =
        wide_sum(wide_mul(n.a, wide_from_float(draw.imageCenter.x)),
                 wide_mul(n.b, wide_from_float(draw.imageCenter.y)), n.c, wide_from_float(0.0));
    WideFunction inView = WideFunction(wide_normalize(wide_mul(n.a, draw.focal[0])),
                                       wide_normalize(wide_mul(n.b, draw.focal[1])), along);
    vec3 away = normalize(to_floats(inView, binade_of(inView))) * side;
    return 0.15 + 0.85 * max(dot(away, normalize(vec3(0.35, 0.5, 0.8))), 0.0);
}

bool misses_image(vec3 edge) {
    return evaluate(edge, vec2(greaterThan(edge.xy, vec2(0.0))) * vec2(draw.imageSize)) < 0.0;
}

/// A rectangle on its longest edge, or for a triangle that reaches far out, what it may touch of
/// the image.
void cover(Projected p, Projected q, Projected r, bool visible) {
    const float kMargin = 0.25;
    vec2 image = vec2(draw.imageSize);
    bool inFront = p.inFront && q.inFront && r.inFront;
    vec2 least = inFront ? min(min(p.pixel, q.pixel), r.pixel) : vec2(-1e9);
    vec2 most = inFront ? max(max(p.pixel, q.pixel), r.pixel) : vec2(1e9);
    visible = visible && all(lessThan(least, image)) && all(greaterThan(most, vec2(0.0)));
    if (any(greaterThan(most - least, 2.0 * image)) || all(lessThan(most - least, vec2(2.0)))) {
        least = max(least, 0.0) - kMargin;
        most = min(most, image) + kMargin;
        emit_cover(least, vec2(most.x - least.x, 0.0), vec2(0.0, most.y - least.y), visible);
        return;
    }
    vec3 lengths =
        vec3(distance(p.pixel, q.pixel), distance(q.pixel, r.pixel), distance(r.pixel, p.pixel));
    float longest = max(max(lengths.x, lengths.y), lengths.z);
    mat3x2 corners = longest == lengths.x ? mat3x2(p.pixel, q.pixel, r.pixel)
                   : longest == lengths.y ? mat3x2(q.pixel, r.pixel, p.pixel)
                                          : mat3x2(r.pixel, p.pixel, q.pixel);
    vec2 along = (corners[1] - corners[0]) / longest;
    vec2 across = vec2(-along.y, along.x);
    float height = dot(corners[2] - corners[0], across);
    emit_cover(corners[0] - kMargin * along + (min(height, 0.0) - kMargin) * across,
               (longest + 2.0 * kMargin) * along, (abs(height) + 2.0 * kMargin) * across, visible);
}

void main() {
    int first = gl_VertexIndex - gl_VertexIndex % 3;
    Corner p = load_corner(first);
    Corner q = load_corner(first + 1);
    Corner r = load_corner(first + 2);

    WideFunction n = normal_of(p.point, q.point, r.point);
    Wide offset = wide_sum(wide_mul(n.a, p.point.x), wide_mul(n.b, p.point.y),
                           wide_mul(n.c, p.point.depth), wide_from_float(0.0));
    Wide facing = n.c;
    if (draw.perspective != 0u) facing = offset;
    float side = facing.negative != 0u ? -1.0 : 1.0;
    bool visible = !wide_is_zero(facing) &&
                   (p.projected.inFront || q.projected.inFront || r.projected.inFront);

    WideFunction edges[3] = {line_through(q, r), line_through(r, p), line_through(p, q)};
    ivec3 units = ivec3(binade_of(edges[0]), binade_of(edges[1]), binade_of(edges[2]));
    vec3 scales = exp2(vec3(max(units - max(max(units.x, units.y), units.z), -60)));
    for (int i = 0; i < 3; ++i) {
        vec3 edge = side * to_floats(edges[i], units[i]);
        triangle.edges[i] = vec4(edge, scales[i]);
        visible = visible && !misses_image(edge);
    }
    triangle.depth = to_depth_plane(
        n, offset, uvec3(p.projected.depthKey, q.projected.depthKey, r.projected.depthKey));
    triangle.colors = uvec3(p.color, q.color, r.color);
    triangle.light = draw.isLit != 0u ? light_on(n, side) : 1.0;
    cover(p.projected, q.projected, r.projected, visible);
}
