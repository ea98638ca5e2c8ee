// What the field around a hit says of the surface there.

#include "trace.glsl"

// The loops here start from a zero that the compiler cannot see, so that it compiles the scene once
// for each and not once for each turn. They test at the end, since lavapipe runs a loop's body, with
// no lane active, even in the turn that leaves it.

/// The field's gradient, from the four corners of a tetrahedron.
vec3 sp_gradient(real3 p, float size) {
    vec3 sum = vec3(0.0);
    int i = int(sp_in.zero);
    do {
        vec3 corner = vec3((ivec3(0x9, 0x5, 0x3) >> i) & 1) * 2.0 - 1.0;
        sum += corner * sp_field(real_add(p, size * corner));
    } while (++i < 4);
    return sum / (4.0 * size);
}

/// The mean, over some places along `direction`, of the distance found there over that from p.
/// It is 1 along the normal of a plane, and less where something else is near. `slope` is the
/// field's own, which is below 1 if it only bounds the distance.
float sp_openness(real3 p, vec3 direction, float radius, float slope) {
    const int kPlaces = 5;
    float sum = 0.0;
    int i = int(sp_in.zero);
    do {
        float away = radius * exp2(0.9 * float(-i));
        sum += clamp(sp_field(real_add(p, away * direction)) / (slope * away), -1.0, 1.0);
    } while (++i < kPlaces);
    return sum / float(kPlaces);
}
