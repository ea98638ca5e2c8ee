// Precision::SplitEye: float positions, relative to a hi + lo eye.

#define Part uint
const int kParts = 3;

Projected project(Block block, Part parts[kParts]) {
    DoubleSingle3 position = DoubleSingle3(uintBitsToFloat(uvec3(parts[0], parts[1], parts[2])), vec3(0.0));
    return project_with_floats(block, relative_to_eye(position, to_double_single(origin_words())));
}
