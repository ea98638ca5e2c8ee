#version 450

layout(push_constant) uniform Constants { mat4 transform; };

void main() {
    vec2 corner = gl_VertexIndex == 2 ? vec2(0.0, 1.0) : vec2(2 * gl_VertexIndex - 1, -1.0);
    gl_Position = transform * vec4(corner, 0.0, 1.0);
}
