// Distances to fractals. Each takes the size of the smallest `detail` that is wanted, such as a few
// times pixel_size(), and iterates no further than that needs. The two estimates, for the Mandelbulb
// and the Julia set, are 0 inside and never negative.

#ifndef STILLPOINT_SCENE_FRACTALS_GLSL
#define STILLPOINT_SCENE_FRACTALS_GLSL

#include "primitives.glsl"

// Hart, Sandin and Kauffman 1989: from where an orbit escaped, and its derivative there.
float sp_escape_distance(float square, float derivative) {
    return 0.25 * log(square) * sqrt(square) / derivative;
}

// The Mandelbulb of power 8: z -> z^8 + c, where the power multiplies both spherical angles. With
// w the distance from the z axis, (z + iw)^8 turns the one and ((x + iy) / w)^8 the other. That is
// six complex squares, and no trigonometry.

vec3 sp_eighth_power(vec3 p) {
    float w = max(length(p.xy), 1e-18);
    vec2 re = vec2(p.z, p.x / w);
    vec2 im = vec2(w, p.y / w);
    for (int i = 0; i < 3; ++i) {
        vec2 product = re * im;
        re = (re + im) * (re - im);
        im = 2.0 * product;
    }
    return vec3(im.x * re.y, im.x * im.y, re.x);
}

void sp_square(inout real re, inout real im) {
    real product = real_mul(re, im);
    re = real_mul(real_add(re, im), real_sub(re, im));
    im = sp_twice(product);
}

real3 sp_eighth_power(real3 p) {
    real w = real_sqrt(real_add(real_add(real_mul(p.x, p.x), real_mul(p.y, p.y)), 1e-30));
    real inverse = real_div(to_real(1.0), w);
    real x = real_mul(p.x, inverse);
    real y = real_mul(p.y, inverse);
    for (int i = 0; i < 3; ++i) {
        sp_square(p.z, w);
        sp_square(x, y);
    }
    return real3(real_mul(w, x), real_mul(w, y), p.z);
}

// What is known of an orbit.
struct SpOrbit {
    vec3 z;
    float square;
    float derivative;
    vec4 trap;
};

void sp_advance(inout SpOrbit orbit, vec3 z, float trapSize) {
    float cube = orbit.square * orbit.square * orbit.square;
    orbit.derivative = 8.0 * cube * sqrt(orbit.square) * orbit.derivative + 1.0;
    orbit.z = z;
    orbit.square = dot(z, z);
    // An iteration shapes features of about 1 / derivative. Those near a tenth of trapSize count most.
    float features = orbit.derivative * trapSize;
    orbit.trap = min(orbit.trap, vec4(abs(z), orbit.square) + 0.5 / features + 0.0015 * features);
}

/// An estimate, within a radius of 1.15. `trap` is how near the orbit came to the planes of the
/// axes and to the origin, for colouring; it makes patterns that suit a view of `trapSize`.
float sd_mandelbulb(real3 p, int iterations, float detail, float trapSize, out vec4 trap) {
    const float kEscape = 16.0;
    vec3 c = to_float(p);
    SpOrbit orbit = SpOrbit(c, dot(c, c), 1.0, vec4(2.0));
    int i = 0;
#if STILLPOINT_REAL_BITS > 24
    for (real3 z = p; i < iterations; ++i) {
        if (orbit.square > kEscape) break;
        if (!sp_needs_real(1.0, detail * orbit.derivative)) break;
        z = real_add(sp_eighth_power(z), p);
        sp_advance(orbit, to_float(z), trapSize);
    }
#endif
    for (; i < iterations; ++i) {
        if (orbit.square > kEscape) break;
        sp_advance(orbit, sp_eighth_power(orbit.z) + c, trapSize);
    }
    trap = orbit.trap;
    float estimate = sp_escape_distance(max(orbit.square, 1.0), orbit.derivative);
    return dot(c, c) > 4.0 ? min(estimate, length(c) - 1.15) : estimate;
}

float sd_mandelbulb(real3 p, int iterations, float detail) {
    vec4 unused;
    return sd_mandelbulb(p, iterations, detail, 1.0, unused);
}

/// An estimate for the Julia set of q -> q^2 + c over the quaternions, whose real part is x. `trap`
/// is the least square of the orbit's distance from the origin.
float sd_julia(vec4 q, vec4 c, int iterations, out float trap) {
    float square = dot(q, q);
    float derivative = 1.0;
    trap = square;
    // Far away the estimate is too great, but all of the set is within a sphere.
    float beyond = sqrt(square) - 0.5 - sqrt(0.25 + length(c));
    for (int i = 0; i < iterations; ++i) {
        if (square > 256.0) break;
        derivative *= 2.0 * sqrt(square);
        q = vec4(2.0 * q.x * q.x - square, 2.0 * q.x * q.yzw) + c;
        square = dot(q, q);
        trap = min(trap, square);
    }
    float estimate = sp_escape_distance(max(square, 1.0), max(derivative, 1e-20));
    return beyond > 0.5 ? min(estimate, beyond) : estimate;
}

float sd_julia(vec4 q, vec4 c, int iterations) {
    float unused;
    return sd_julia(q, c, iterations, unused);
}

// To the walls of the tunnels through a cell, from how far within the middle third each
// coordinate is. A tunnel is where two are. One as small as `detail` closes up.
float sp_menger_tunnels(vec3 within, float size, float detail) {
    float median = max(min(within.x, within.y), min(max(within.x, within.y), within.z));
    return median * size - max(2.0 * detail - size, 0.0);
}

/// A bound for the Menger sponge from -1 to 1, whose smallest holes are about twice `detail` wide.
float sd_menger(real3 p, float detail) {
    float d = sd_box(p, vec3(1.0));
    detail = max(detail, 1e-20);
    float size = 1.0 / 3.0;
#if STILLPOINT_REAL_BITS > 24
    for (; sp_needs_real(size, detail); size /= 3.0) {
        if (d > size) break;
        p = real_mul(p, 3.0);
        d = max(d, sp_menger_tunnels(-to_float(real_sub(real_abs(p), 1.0)), size, detail));
        p = real_sub(p, 2.0 * round(0.5 * to_float(p)));
    }
#endif
    for (vec3 q = to_float(p); size > max(d, detail); size /= 3.0) {
        q *= 3.0;
        d = max(d, sp_menger_tunnels(1.0 - abs(q), size, detail));
        q -= 2.0 * round(0.5 * q);
    }
    return d;
}

// The corner of the unit tetrahedron that is nearest to p. Floats may mistake it only for a point
// that is all but as near to another.
vec3 sp_nearest_corner(vec3 sums) {
    // sums is p.yzx + p.zxy: how much nearer (1, 1, 1) is than each of the others.
    float least = min(min(sums.x, sums.y), min(sums.z, 0.0));
    vec3 corner = sums.z == least ? vec3(-1.0, -1.0, 1.0) : vec3(1.0);
    corner = sums.y == least ? vec3(-1.0, 1.0, -1.0) : corner;
    return sums.x == least ? vec3(1.0, -1.0, -1.0) : corner;
}

/// A bound for the Sierpinski tetrahedron that fills sd_tetrahedron(p, 1), made of solid ones whose
/// size is one or two times `detail`.
float sd_sierpinski(real3 p, float detail) {
    detail = max(detail, 1e-20);
    float size = 1.0;
#if STILLPOINT_REAL_BITS > 24
    for (; sp_needs_real(size, detail); size *= 0.5) {
        if (length(to_float(p)) > 16.0) break;
        vec3 sums = to_float(real_add(real3(p.y, p.z, p.x), real3(p.z, p.x, p.y)));
        p = real_sub(real3(sp_twice(p.x), sp_twice(p.y), sp_twice(p.z)), sp_nearest_corner(sums));
    }
#endif
    vec3 q = to_float(p);
    for (; size > 2.0 * detail; size *= 0.5) {
        if (dot(q, q) > 256.0) break;
        q = 2.0 * q - sp_nearest_corner(q.yzx + q.zxy);
    }
    // The last level fades in, so that no seam shows where `detail` passes a power of two.
    float finer = 0.5 * sd_tetrahedron(2.0 * q - sp_nearest_corner(q.yzx + q.zxy), 1.0);
    return size * mix(sd_tetrahedron(q, 1.0), finer, clamp(size / detail - 1.0, 0.0, 1.0));
}

#endif
