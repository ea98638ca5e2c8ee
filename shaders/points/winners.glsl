// From what won a pixel to its colour. A page is described by (its first number, its count, and the
// start and stride of its colours).

#include "visibility.glsl"

READ_ONLY_ARRAY(1, uint, page);
READ_ONLY_ARRAY(2, uvec2, winners);

bool is_from(uvec4 points, uvec2 winner) {
    return all(bvec2(winner.y != 0u, winner.x - points.x < points.y));
}

/// Safe, though meaningless, for a winner that is not from the page.
uint color_of(uvec2 winner, uvec4 points, uint source, uint oneColor) {
    int first = int(points.z + min(winner.x - points.x, points.y - 1u) * points.w);
    uvec2 words = uvec2(fetch(page, first).x, 0u);
    if (kScalars) words.y = fetch(page, first + int(draw.scalarFormat != kFloats)).x;
    return point_color(words, winner.x, source, oneColor);
}
