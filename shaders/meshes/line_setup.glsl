// Line setup in fp32.

#include "meshlet.glsl"
#include "line.glsl"

Line set_up_quantized(Meshlet meshlet, uint primitive) {
    uvec3 corners = load_corners(meshlet, primitive);
    Vertex vertices[2] = {load_vertex(meshlet, corners.x), load_vertex(meshlet, corners.y)};
    QuantizedPoint p = project_quantized(meshlet, vertices[0]);
    QuantizedPoint q = project_quantized(meshlet, vertices[1]);

    Line line;
    vec2 origin = floor(p.pixel);
    line.originAndWidth = ivec3(ivec2(origin) + meshlet.origin, constants.style.lineWidth);
    line.ends = vec4(p.pixel - origin, q.pixel - origin);
    line.endKeys = uvec2(p.depthKey, q.depthKey);
    line.colors = mat2x4(vertices[0].color, vertices[1].color);

    vec2 extent = abs(q.pixel - p.pixel);
    line.equation.w = float(extent.y > extent.x);
    vec2 first = swap_axes(line, line.ends.xy);
    vec2 second = swap_axes(line, line.ends.zw);
    bool hasLength = abs(second.x - first.x) > 1e-20;
    float perMajor = mix(0.0, 1.0 / (second.x - first.x), hasLength);
    float slope = (second.y - first.y) * perMajor;
    line.equation.xyz = vec3(slope, first.y - slope * first.x,
                             mix(0.0, half_thickness(constants.style.lineWidth, slope), hasLength));

    float depthSlope = (q.affineDepth - p.affineDepth) * perMajor;
    line.depth = make_depth_plane(vec3(depthSlope, 0.0, p.affineDepth - depthSlope * first.x),
                                  meshlet.depthBias, line.endKeys.xyy);
    vec2 scales = kPerspective ? vec2(p.affineDepth, q.affineDepth) : vec2(1.0);
    line.weights = scales.xxyy * vec4(-1.0, second.x, 1.0, -first.x);
    return line;
}
