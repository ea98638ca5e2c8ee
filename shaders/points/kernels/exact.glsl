// Precision::Auto, for blocks that are huge on screen or close to the eye: the original doubles,
// in arithmetic that is wider than they are.

#define Part uvec2
const int kParts = 3;

Wide apply_wide_row(int row, Wide offset[3]) {
    return wide_sum(wide_mul(draw.rows[4 * row], offset[0]),
                    wide_mul(draw.rows[4 * row + 1], offset[1]),
                    wide_mul(draw.rows[4 * row + 2], offset[2]), draw.rows[4 * row + 3]);
}

Projected project(Block block, Part parts[kParts]) {
    uvec2 origin[3] = origin_words();
    Wide offset[3] = {wide_sub(wide_from_double(parts[0]), wide_from_double(origin[0])),
                      wide_sub(wide_from_double(parts[1]), wide_from_double(origin[1])),
                      wide_sub(wide_from_double(parts[2]), wide_from_double(origin[2]))};
    Wide x = apply_wide_row(0, offset);
    Wide y = apply_wide_row(1, offset);
    Wide depth = apply_wide_row(2, offset);

    int depthUnit = wide_binade(depth);
    int pixelUnit = draw.perspective != 0u ? depthUnit : 0;
    return finish_projection(vec3(wide_to_float(x, pixelUnit), wide_to_float(y, pixelUnit),
                                  wide_to_float(depth, depthUnit)),
                             depth_key_bias(depthUnit));
}
