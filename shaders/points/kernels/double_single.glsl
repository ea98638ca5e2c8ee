// Precision::DoubleSingle: hi + lo positions, relative to a hi + lo eye.

#define Part uvec2
const int kParts = 3;
const uint kFormat = kDoubleSingles;

Projected project(Block block, Part parts[kParts]) {
    return project_with_floats(
        block, relative_to_eye(to_double_single(parts), to_double_single(origin_words())));
}
