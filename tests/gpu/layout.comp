#version 450

layout(local_size_x = 4) in;
layout(constant_id = 0) const uint kAddend = 0u;

struct Pair { float weight; vec3 place; };
layout(set = 0, binding = 1, std430) buffer Results { uint count; uint results[]; };
layout(set = 2, binding = 0, std140) uniform Settings { Pair pairs[2]; };
layout(set = 2, binding = 3) uniform sampler2D pictures[2];
layout(set = 2, binding = 4) uniform usamplerBuffer table;
layout(push_constant) uniform Constants { uint unused; uint factor; };

void main() {
    int i = int(gl_LocalInvocationID.x);
    uint texel = uint(round(255.0 * texelFetch(pictures[1], ivec2(i % 2, i / 2), 0).g));
    results[i] = factor * texelFetch(table, i).x + uint(pairs[1].place.y) + texel + kAddend;
}
