// Signed distances to shapes at the origin: negative inside. An axis of symmetry is z. Each is
// exact unless it says that it is a bound, which is never more than the true distance.

#ifndef STILLPOINT_SCENE_PRIMITIVES_GLSL
#define STILLPOINT_SCENE_PRIMITIVES_GLSL

#include "real.glsl"

// To a corner, from the signed distances to the perpendicular faces that meet in it.
float sp_corner(vec2 beyond) { return length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0); }
float sp_corner(vec3 beyond) { return sp_corner(vec2(sp_corner(beyond.xy), beyond.z)); }

float sp_to_segment(vec3 p, vec3 a, vec3 b) {
    vec3 along = b - a;
    return distance(p, a + along * clamp(dot(p - a, along) / max(dot(along, along), 1e-30), 0.0, 1.0));
}

// In the plane, for op_extrude() and op_revolve().

float sd_circle(vec2 p, float radius) { return length(p) - radius; }
float sd_rectangle(vec2 p, vec2 halfSize) { return sp_corner(abs(p) - halfSize); }

/// Regular, with the middle of one side at (apothem, 0).
float sd_polygon(vec2 p, int sides, float apothem) {
    float sector = 6.28318531 / float(sides);
    float angle = sector * round(atan(p.y, p.x + 1e-30) / sector);
    vec2 normal = vec2(cos(angle), sin(angle));
    float beyond = dot(p, normal) - apothem;
    float aside = abs(dot(p, vec2(-normal.y, normal.x))) - apothem * tan(0.5 * sector);
    return sign(beyond) * length(vec2(beyond, max(aside, 0.0)));
}

// In space.

float sd_sphere(vec3 p, float radius) { return length(p) - radius; }
float sd_box(vec3 p, vec3 halfSize) { return sp_corner(abs(p) - halfSize); }
/// All that lies below `offset` along the unit vector `normal`.
float sd_plane(vec3 p, vec3 normal, float offset) { return dot(p, normal) - offset; }
float sd_torus(vec3 p, float radius, float tube) { return length(vec2(length(p.xy) - radius, p.z)) - tube; }
float sd_capsule(vec3 p, vec3 a, vec3 b, float radius) { return sp_to_segment(p, a, b) - radius; }

float sd_cylinder(vec3 p, float radius, float halfHeight) {
    return sd_rectangle(vec2(length(p.xy), p.z), vec2(radius, halfHeight));
}

/// Its base is at z = 0, and its tip at z = height.
float sd_cone(vec3 p, float radius, float height) {
    vec3 q = vec3(length(p.xy), 0.0, p.z);
    vec3 rim = vec3(radius, 0.0, 0.0);
    float nearest = min(sp_to_segment(q, vec3(0.0), rim), sp_to_segment(q, rim, vec3(0.0, 0.0, height)));
    return max(-q.z, q.x / radius + q.z / height - 1.0) < 0.0 ? -nearest : nearest;
}

/// The twelve edges of a box, as square bars within it. A bound where the bars meet, inside.
float sd_box_frame(vec3 p, vec3 halfSize, float thickness) {
    vec3 box = abs(p) - halfSize;
    vec3 bar = abs(box + 0.5 * thickness) - 0.5 * thickness;
    return min(sp_corner(vec3(box.x, bar.yz)),
               min(sp_corner(vec3(box.y, bar.xz)), sp_corner(vec3(box.z, bar.xy))));
}

/// A bound.
float sd_ellipsoid(vec3 p, vec3 radii) {
    return (length(p / radii) - 1.0) * min(radii.x, min(radii.y, radii.z));
}

/// A bound. Its corners are on the axes, at `size`.
float sd_octahedron(vec3 p, float size) { return (dot(abs(p), vec3(1.0)) - size) * 0.57735027; }

/// A bound. Its corners are size * (1, 1, 1), and that with any two signs changed.
float sd_tetrahedron(vec3 p, float size) {
    return (max(abs(p.x + p.y) - p.z, abs(p.x - p.y) + p.z) - size) * 0.57735027;
}

// At any depth. Only the position is real: near a surface, the distance is small and fits a float.

float sd_sphere(real3 p, real radius) { return to_float(real_sub(real_length(p), radius)); }
float sd_sphere(real3 p, float radius) { return sd_sphere(p, to_real(radius)); }
float sd_box(real3 p, vec3 halfSize) { return sp_corner(to_float(real_sub(real_abs(p), halfSize))); }
float sd_plane(real3 p, vec3 normal, real offset) { return to_float(real_sub(real_dot(p, normal), offset)); }
float sd_plane(real3 p, vec3 normal, float offset) { return sd_plane(p, normal, to_real(offset)); }

#endif
