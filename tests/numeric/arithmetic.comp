#version 450
#extension GL_GOOGLE_include_directive : require
#include "stillpoint/double_single.glsl"
layout(local_size_x = 64) in;
struct Case { DoubleSingle a; DoubleSingle b; DoubleSingle sum; DoubleSingle difference; DoubleSingle product; };
layout(binding = 0, std430) buffer Cases { Case cases[]; };
void main() {
    Case c = cases[gl_GlobalInvocationID.x];
    cases[gl_GlobalInvocationID.x] = Case(c.a, c.b, ds_add(c.a, c.b), ds_sub(c.a, c.b), ds_mul(c.a, c.b));
}
