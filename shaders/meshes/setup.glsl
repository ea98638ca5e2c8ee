// What the two vertex shaders share. Each primitive takes three invocations.

#include "primitive.glsl"

/// Seven words a corner: three doubles and a colour.
layout(binding = 1, std430) restrict readonly buffer Corners { uint cornerWords[]; };

struct Corner {
    WidePoint point;
    Wide w;  // The homogeneous coordinate: the depth under perspective, otherwise 1.
    Projected projected;
    uint color;
};

Corner load_corner(int index) {
    int i = 7 * index;
    WidePoint point = project_wide(uvec2[3](uvec2(cornerWords[i], cornerWords[i + 1]),
                                            uvec2(cornerWords[i + 2], cornerWords[i + 3]),
                                            uvec2(cornerWords[i + 4], cornerWords[i + 5])));
    Corner corner = Corner(point, wide_from_float(1.0), finish_projection(point),
                           draw.colorSource == kOwnColors ? cornerWords[i + 6] : draw.color);
    if (draw.perspective != 0u) corner.w = point.depth;
    if (!corner.projected.inFront) corner.projected.depthKey = uint(kNearestDepthKey);
    return corner;
}

/// An affine function of the pixel, a * x + b * y + c.
struct WideFunction {
    Wide a;
    Wide b;
    Wide c;
};

int binade_of(WideFunction f) {
    return max(max(wide_binade(f.a), wide_binade(f.b)), wide_binade(f.c));
}

vec3 to_floats(WideFunction f, int unit) {
    return vec3(wide_to_float(f.a, unit), wide_to_float(f.b, unit), wide_to_float(f.c, unit));
}

/// Zero on the line through both corners. Swapping them negates it exactly, so two triangles that
/// share an edge agree on it.
WideFunction line_through(Corner p, Corner q) {
    return WideFunction(wide_cross(p.point.y, q.w, p.w, q.point.y),
                        wide_cross(p.w, q.point.x, p.point.x, q.w),
                        wide_cross(p.point.x, q.point.y, p.point.y, q.point.x));
}

/// From the plane n.a * x + n.b * y + n.c * depth = offset, in the values of the three rows.
DepthPlane to_depth_plane(WideFunction n, Wide offset, uvec3 cornerKeys) {
    Wide divisor = offset;
    if (draw.perspective == 0u) {
        divisor = n.c;
        n = WideFunction(wide_negate(n.a), wide_negate(n.b), offset);
    }
    int unit = binade_of(n);
    int exponent = unit - wide_binade(divisor);
    vec3 plane = wide_is_zero(divisor)
                     ? vec3(0.0)
                     : to_floats(n, unit) / wide_to_float(divisor, wide_binade(divisor));
    return DepthPlane(
        plane, depth_key_bias(draw.farthestExponent, draw.perspective != 0u ? -exponent : exponent),
        min(min(cornerKeys.x, cornerKeys.y), cornerKeys.z),
        max(max(cornerKeys.x, cornerKeys.y), cornerKeys.z));
}

/// This invocation's corner of a triangle that covers the parallelogram origin + [0,1] u + [0,1] v.
void emit_cover(vec2 origin, vec2 u, vec2 v, bool visible) {
    int corner = gl_VertexIndex % 3;
    vec2 pixel = origin + 2.0 * (corner == 1 ? u : (corner == 2 ? v : vec2(0.0)));
    gl_Position = visible ? vec4(2.0 * pixel / vec2(draw.imageSize) - 1.0, 0.5, 1.0)
                          : vec4(2.0, 2.0, -1.0, 1.0);
}
