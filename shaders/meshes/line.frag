// Decides a line's coverage, depth and colour from its equations. See bounding_triangle.glsl.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "line.glsl"
#include "fragment_output.glsl"

layout(location = 2) flat in Line line;

void main() {
    vec2 pixel = gl_FragCoord.xy - vec2(line.originAndWidth.xy);
    LineSample found = sample_line(line, pixel, caps_at(line, pixel));
    write_fragment(found.color, found.depthKey);
}
