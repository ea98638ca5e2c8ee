#version 450

layout(constant_id = 1) const bool kLargePoints = false;

layout(location = 0) flat in uint rgba;
layout(location = 1) flat in ivec4 square;

layout(location = 0) out vec4 color;

void main() {
    if (kLargePoints) {
        ivec2 pixel = ivec2(gl_FragCoord.xy);
        if (any(lessThan(pixel, square.xy)) || any(greaterThanEqual(pixel, square.zw))) discard;
    }
    color = vec4(unpackUnorm4x8(rgba).rgb, 1.0);
}
