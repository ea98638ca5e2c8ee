// Quantized positions: 21 bits per axis, as signed steps from the centre of a bounding box. See
// encode_quantized() in src/render/storage/point_format.hpp.
//
// The host has checked an error bound that holds however the compiler orders or fuses these
// operations. So nothing here is `precise`, which Metal would turn into a function call for each
// operation.

vec3 decode_steps(uvec2 position) {
    ivec2 words = ivec2(position);
    return vec3(ivec3(words >> 11, words.x << 21 >> 11 | (words.y & 0x3FF)));
}

float apply_to_steps(vec4 row, vec3 steps) {
    return fma(row.x, steps.x, fma(row.y, steps.y, fma(row.z, steps.z, row.w)));
}
