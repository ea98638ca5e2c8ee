// Sets up a line for the hardware rasterizer, in fp32 or, with EXACT, from its doubles.
#version 450
#extension GL_GOOGLE_include_directive : require

#define STORAGE_BUFFERS
#include "line_setup.glsl"
#include "bounding_triangle.glsl"

layout(location = 2) flat out Line outLine;

#ifdef EXACT
#include "exact.glsl"

/// The pixel coordinates of `end`. If it is behind the eye under perspective, the line leaves the
/// image in the direction `outward`, and the result lies far out that way.
vec2 end_position(ExactPoint end, vec2 outward) {
    return end.projected.inFront || !kPerspective ? end.projected.pixel : 1e15 * outward;
}

/// Sets the line's equation and ends. A line of zero length runs along x.
void place_line(inout Line line, ExactPoint p, ExactPoint q) {
    SoftAffine through = line_through(p, q);
    vec3 edge = to_floats(through, max(soft_ilogb(through.a), soft_ilogb(through.b)));
    if (edge.xy == vec2(0.0)) {
        line.ends = (p.projected.inFront ? p : q).projected.pixel.xyxy;
        line.equation = vec4(0.0, line.ends.y, 0.0, 0.0);
        return;
    }
    line.equation.w = float(abs(edge.x) > abs(edge.y));
    vec2 normal = swap_axes(line, edge.xy);
    line.equation.xy = -vec2(normal.x, edge.z) / normal.y;
    line.equation.z = half_thickness(constants.style.lineWidth, line.equation.x);
    // The screen-space direction from p toward q, even if one of them is behind the eye.
    vec2 direction = vec2(edge.y, -edge.x);
    line.ends = vec4(end_position(p, -direction), end_position(q, direction));
}

/// Sets the depth and the colour weights, which are interpolated along the major axis only.
void interpolate_line(inout Line line, ExactPoint p, ExactPoint q) {
    SoftFloat pMajor = line.equation.w == 0.0 ? p.point.x : p.point.y;
    SoftFloat qMajor = line.equation.w == 0.0 ? q.point.x : q.point.y;
    line.depth = to_depth_plane(
        SoftAffine(soft_sub(p.point.depth, q.point.depth), soft_from_float(0.0),
                   soft_sub(qMajor, pMajor)),
        soft_cross(qMajor, p.point.depth, pMajor, q.point.depth),
        uvec3(p.projected.depthKey, q.projected.depthKey, q.projected.depthKey));
    int unit =
        max(max(soft_ilogb(pMajor), soft_ilogb(qMajor)), max(soft_ilogb(p.w), soft_ilogb(q.w)));
    line.weights = vec4(-soft_to_float(q.w, unit), soft_to_float(qMajor, unit),
                        soft_to_float(p.w, unit), -soft_to_float(pMajor, unit));
}

Line set_up_exact(Meshlet meshlet, uint primitive) {
    select_draw(meshlet.drawIndex);
    uvec3 corners = load_corners(meshlet, primitive);
    ExactPoint p = project_exact(load_position(meshlet, corners.x));
    ExactPoint q = project_exact(load_position(meshlet, corners.y));
    Line line;
    line.originAndWidth = ivec3(0, 0, constants.style.lineWidth);
    line.endKeys = uvec2(p.projected.inFront ? p.projected.depthKey : 0u,
                         q.projected.inFront ? q.projected.depthKey : 0u);
    line.colors = mat2x4(load_vertex(meshlet, corners.x).color, load_vertex(meshlet, corners.y).color);
    place_line(line, p, q);
    interpolate_line(line, p, q);
    return line;
}
#endif

/// Outputs a bounding triangle for the band around the line, limited to the line's ends and to the
/// image.
void bound_line(Line line, bool visible) {
    vec2 origin = swap_axes(line, vec2(line.originAndWidth.xy));
    vec2 image = swap_axes(line, vec2(constants.imageSize));
    vec2 ends = vec2(swap_axes(line, line.ends.xy).x, swap_axes(line, line.ends.zw).x) + origin.x;
    float margin = 0.5 * float(line.originAndWidth.z) + 1.0;
    float first = max(min(ends.x, ends.y), 0.0) - margin;
    float last = min(max(ends.x, ends.y), image.x) + margin;
    vec2 minors = vec2(minor_at(line, first - origin.x), minor_at(line, last - origin.x)) + origin.y;
    float halfWidth = half_thickness(line.originAndWidth.z, line.equation.x) + 1.5;
    emit_triangle(around_parallelogram(swap_axes(line, vec2(first, minors.x - halfWidth)),
                                       swap_axes(line, vec2(last - first, minors.y - minors.x)),
                                       swap_axes(line, vec2(0.0, 2.0 * halfWidth))),
                  visible && first < last && max(minors.x, minors.y) > -halfWidth &&
                      min(minors.x, minors.y) < image.y + halfWidth);
}

void main() {
    Meshlet meshlet = load_meshlet(uint(gl_InstanceIndex));
    uint primitive = begin_primitive(meshlet);
#ifdef EXACT
    Line line = set_up_exact(meshlet, min(primitive, meshlet.primitiveCount - 1u));
#else
    Line line = set_up_quantized(meshlet, min(primitive, meshlet.primitiveCount - 1u));
#endif
    bound_line(line, primitive < meshlet.primitiveCount && line.endKeys != uvec2(0u));
    outLine = line;
}
