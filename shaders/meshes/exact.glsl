// Primitive setup from the original doubles, in software floating point (soft_float.glsl). The
// equations are homogeneous, so no clipping is needed, even where a primitive crosses the plane of
// the eye. Include meshlet.glsl first.
//
// After Marc Olano and Trey Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates",
// 1997.

#include "../common/draw.glsl"

layout(binding = 6, std430) restrict readonly buffer Doubles { uvec2 doubles[]; };

uvec2[3] load_position(Meshlet meshlet, uint index) {
    uint i = meshlet.firstPosition + 3u * index;
    return uvec2[3](doubles[i], doubles[i + 1u], doubles[i + 2u]);
}

struct ExactPoint {
    SoftPoint point;
    SoftFloat w;  // The homogeneous coordinate: the depth under perspective, otherwise 1.
    Projected projected;
};

ExactPoint project_exact(uvec2 position[3]) {
    SoftPoint point = project_soft(position);
    ExactPoint result = ExactPoint(point, soft_from_float(1.0), finish_projection(point));
    if (kPerspective) result.w = point.depth;
    if (!result.projected.inFront) result.projected.depthKey = uint(kNearestDepthKey);
    return result;
}

/// An affine function of the pixel, a * x + b * y + c, with software floating-point coefficients.
struct SoftAffine {
    SoftFloat a;
    SoftFloat b;
    SoftFloat c;
};

int max_ilogb(SoftAffine f) {
    return max(max(soft_ilogb(f.a), soft_ilogb(f.b)), soft_ilogb(f.c));
}

vec3 to_floats(SoftAffine f, int unit) {
    return vec3(soft_to_float(f.a, unit), soft_to_float(f.b, unit), soft_to_float(f.c, unit));
}

/// The edge function that is zero on the line through both vertices. Swapping the vertices negates
/// the function exactly, so two triangles that share an edge are watertight.
SoftAffine line_through(ExactPoint p, ExactPoint q) {
    return SoftAffine(soft_cross(p.point.y, q.w, p.w, q.point.y),
                      soft_cross(p.w, q.point.x, p.point.x, q.w),
                      soft_cross(p.point.x, q.point.y, p.point.y, q.point.x));
}

/// Converts the plane n.a * x + n.b * y + n.c * depth = offset, where x, y and depth are the values
/// of the projection's three rows (see SoftPoint).
DepthPlane to_depth_plane(SoftAffine n, SoftFloat offset, uvec3 vertexKeys) {
    SoftFloat divisor = offset;
    if (!kPerspective) {
        divisor = n.c;
        n = SoftAffine(soft_negate(n.a), soft_negate(n.b), offset);
    }
    int unit = max_ilogb(n);
    int exponent = unit - soft_ilogb(divisor);
    vec3 plane = soft_is_zero(divisor)
                     ? vec3(0.0)
                     : to_floats(n, unit) / soft_to_float(divisor, soft_ilogb(divisor));
    return make_depth_plane(
        plane, depth_key_bias(draw.farthestExponent, kPerspective ? -exponent : exponent), vertexKeys);
}
