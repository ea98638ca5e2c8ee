// Ways to move, join and change shapes. Those that take a position return the position at which to
// ask the shape; the others take distances and return one.

#ifndef STILLPOINT_SCENE_OPERATORS_GLSL
#define STILLPOINT_SCENE_OPERATORS_GLSL

#include "primitives.glsl"

// Combinations.

float op_union(float a, float b) { return min(a, b); }
float op_intersection(float a, float b) { return max(a, b); }
/// What is left of b when a is cut out of it.
float op_subtraction(float a, float b) { return max(-a, b); }

float sp_fillet(float a, float b, float k) {
    float h = max(k - abs(a - b), 0.0);
    return h * h / max(4.0 * k, 1e-30);
}

/// The same, blended where the two distances are within k of each other.
float op_smooth_union(float a, float b, float k) { return min(a, b) - sp_fillet(a, b, k); }
float op_smooth_intersection(float a, float b, float k) { return max(a, b) + sp_fillet(a, b, k); }
float op_smooth_subtraction(float a, float b, float k) { return op_smooth_intersection(-a, b, k); }

// Changes to a surface.

/// Grows the shape by `radius`, which rounds its edges.
float op_round(float d, float radius) { return d - radius; }
/// A wall that is centred on the surface.
float op_shell(float d, float thickness) { return abs(d) - 0.5 * thickness; }
/// Raises the surface by `height`, a function of position whose slope is at most `slope`.
float op_displace(float d, float height, float slope) { return (d - height) / (1.0 + slope); }
/// A prism, from the distance `d` of p.xy to a flat shape.
float op_extrude(float d, float z, float halfHeight) { return sp_corner(vec2(d, abs(z) - halfHeight)); }

// Transforms. Each does to the shape what its name says.

vec3 op_translate(vec3 p, vec3 offset) { return p - offset; }
real3 op_translate(real3 p, vec3 offset) { return real_sub(p, offset); }
real3 op_translate(real3 p, real3 offset) { return real_sub(p, offset); }

/// Counter-clockwise, seen from the tip of `axis`.
vec3 op_rotate(vec3 p, vec3 axis, float angle) {
    axis = normalize(axis);
    return mix(axis * dot(axis, p), p, cos(angle)) + cross(p, axis) * sin(angle);
}

/// The rotation itself is as good as a float, but it is the same for every p, so nothing shakes.
real3 op_rotate(real3 p, vec3 axis, float angle) {
    return real3(real_dot(p, op_rotate(vec3(1.0, 0.0, 0.0), axis, -angle)),
                 real_dot(p, op_rotate(vec3(0.0, 1.0, 0.0), axis, -angle)),
                 real_dot(p, op_rotate(vec3(0.0, 0.0, 1.0), axis, -angle)));
}

/// Multiply the shape's distance by `factor` too.
vec3 op_scale(vec3 p, float factor) { return p / factor; }
real3 op_scale(real3 p, float factor) { return real_div(p, factor); }

/// Copies the side that the unit vector `normal` points to onto the other.
vec3 op_mirror(vec3 p, vec3 normal) { return p - 2.0 * min(dot(p, normal), 0.0) * normal; }

/// Cuts the shape along the planes of the axes, and moves the parts out by `by`.
vec3 op_elongate(vec3 p, vec3 by) { return p - clamp(p, -by, by); }

/// Sweeps a flat shape around z, with its origin at `radius` from that axis.
vec2 op_revolve(vec3 p, float radius) { return vec2(length(p.xy) - radius, p.z); }

/// Turns it about z by `rate` radians for each unit of z. This stretches distances: divide them by
/// 1 + rate * the shape's radius.
vec3 op_twist(vec3 p, float rate) { return op_rotate(p, vec3(0.0, 0.0, 1.0), rate * p.z); }

/// Curls the x axis up toward z, into a circle of this curvature. This stretches distances inside
/// the circle: multiply them by 1 - curvature * the shape's height.
vec3 op_bend(vec3 p, float curvature) {
    vec2 fromCenter = vec2(curvature * p.x, 1.0 - curvature * p.z);
    vec3 bent = vec3(atan(fromCenter.x, fromCenter.y) / curvature, p.y,
                     (2.0 * p.z - curvature * dot(p.xz, p.xz)) / (1.0 + length(fromCenter)));
    return curvature == 0.0 ? p : bent;
}

// Repetition. The shape must stay within its cell. A period of 0 leaves its axis alone.

vec3 sp_cell_of(vec3 p, vec3 period) { return mix(round(p / period), vec3(0.0), equal(period, vec3(0.0))); }

vec3 op_repeat(vec3 p, vec3 period) { return p - period * sp_cell_of(p, period); }

/// Only `copies` more to each side.
vec3 op_repeat(vec3 p, vec3 period, vec3 copies) {
    return p - period * clamp(sp_cell_of(p, period), -copies, copies);
}

/// Each pass takes off a float's worth of whole periods.
real3 op_repeat(real3 p, vec3 period) {
    p = real_sub(p, real_mul(to_real(period), sp_cell_of(to_float(p), period)));
    return real_sub(p, real_mul(to_real(period), sp_cell_of(to_float(p), period)));
}

/// Copies what lies along x to `count` places around z.
vec3 op_repeat_around(vec3 p, int count) {
    float sector = 6.28318531 / float(count);
    return op_rotate(p, vec3(0.0, 0.0, 1.0), sector * round(atan(p.y, p.x + 1e-30) / sector));
}

#endif
