// What the field around a hit says of the surface there.

#include "trace.glsl"

/// The field's gradient, from the four corners of a tetrahedron within the pixel. A loop, so that
/// the scene is compiled once and not four times.
vec3 sp_gradient(real3 p, float radius) {
    vec3 sum = vec3(0.0);
    for (int i = int(sp.zero); i < 4; ++i) {
        vec3 corner = vec3((ivec3(0x9, 0x5, 0x3) >> i) & 1) * 2.0 - 1.0;
        sum += corner * sp_field(real_add(p, radius * corner));
    }
    return sum / (4.0 * radius);
}

/// The mean, over some places along `direction`, of the distance found there over that from p.
/// It is 1 along the normal of a plane, and less where something else is near.
float sp_openness(real3 p, vec3 direction, float radius) {
    const int kPlaces = 5;
    float sum = 0.0;
    for (int i = int(sp.zero); i < kPlaces; ++i) {
        float away = radius * exp2(0.9 * float(-i));
        sum += clamp(sp_field(real_add(p, away * direction)) / away, -1.0, 1.0);
    }
    return sum / float(kPlaces);
}
