// A line after setup, and how its pixels are found and shaded. All rasterizers of lines use this. A
// line's major axis is the screen axis along which it extends further, and the minor axis is the
// other one.

#include "../common/footprint.glsl"
#include "style.glsl"

/// Pixel coordinates count from the top left corner of pixel `originAndWidth.xy`.
struct Line {
    /// x, y: the slope and the constant that give the minor coordinate from the major one. z: half
    /// the line's thickness along the minor axis. w: 1 if the major axis is y, and 0 if it is x.
    vec4 equation;
    /// The pixel coordinates of both ends. An end behind the eye is placed far out along the line.
    vec4 ends;
    /// The weight of each end's colour, as a slope and a constant along the major axis.
    vec4 weights;
    DepthPlane depth;  // A function of (major, minor) that does not depend on the second.
    uvec2 endKeys;     // The depth key of an end behind the eye is 0.
    ivec3 originAndWidth;
    mat2x4 colors;  // Linear.
};

/// Converts (x, y) to (major, minor), or back.
vec2 swap_axes(Line line, vec2 v) { return mix(v, v.yx, bvec2(line.equation.w != 0.0)); }

float minor_at(Line line, float major) { return line.equation.x * major + line.equation.y; }

/// Half the thickness along the minor axis. A line of width 1 has one pixel in each column or row.
float half_thickness(int width, float slope) {
    return mix(0.5 * float(width) * sqrt(1.0 + slope * slope), 0.5, width == 1);
}

/// A round cap covers the same pixels as a round point of the line's width.
bool is_on_cap(vec2 end, vec2 pixel, int width) {
    vec2 offset = floor(pixel) - floor(square_start(end, width));
    return all(bvec3(min(offset.x, offset.y) >= 0.0, max(offset.x, offset.y) < float(width),
                     is_in_disc(ivec2(offset), width)));
}

/// The diamond-exit rule: whether the line leaves the diamond inscribed in `pixel` between its ends.
/// A thin strip then has no gap, however short its segments are, and covers a pixel twice only if it
/// turns back into the diamond.
bool leaves_diamond(Line line, vec2 pixel) {
    vec2 ends = vec2(swap_axes(line, line.ends.xy).x, swap_axes(line, line.ends.zw).x) - pixel.x;
    float direction = mix(1.0, -1.0, ends.y < ends.x);
    float offset = minor_at(line, pixel.x) - pixel.y;
    float slope = direction * line.equation.x;
    vec2 sides = (0.5 + vec2(-offset, offset)) / max(1.0 + vec2(slope, -slope), 1e-9);
    bvec2 isPast = greaterThan(direction * ends, vec2(min(sides.x, sides.y)));
    return isPast.x != isPast.y;
}

/// `pixel` is (major, minor). Both intervals are half open, so that the bodies of a straight strip
/// cover each pixel once.
bool is_on_body(Line line, vec2 pixel) {
    float minor = minor_at(line, pixel.x);
    vec2 direction = vec2(1.0, line.equation.x);
    bool afterFirst = dot(pixel - swap_axes(line, line.ends.xy), direction) > 0.0;
    bool afterSecond = dot(pixel - swap_axes(line, line.ends.zw), direction) > 0.0;
    bool isBetweenEnds = afterFirst != afterSecond;
    if (kTransparent && line.originAndWidth.z == 1) isBetweenEnds = leaves_diamond(line, pixel);
    return all(bvec3(minor >= pixel.y - line.equation.z, minor < pixel.y + line.equation.z,
                     isBetweenEnds));
}

struct LineSample {
    uint depthKey;  // 0 if the pixel is not covered.
    vec4 color;
};

/// The line at a pixel centre. `onCaps` says which of its two caps cover the pixel.
LineSample sample_line(Line line, vec2 pixel, bvec2 onCaps) {
    uvec2 capKeys = mix(uvec2(0u), line.endKeys, onCaps);
    uint capKey = max(capKeys.x, capKeys.y);

    vec2 along = swap_axes(line, pixel);
    uint bodyKey = mix(0u, depth_key_at(line.depth, along), is_on_body(line, along));
    vec2 weights = line.weights.xz * along.x + line.weights.yw;
    float total = weights.x + weights.y;
    float share = mix(0.0, clamp(weights.y / total, 0.0, 1.0), total != 0.0);

    share = mix(share, float(capKeys.y > capKeys.x), capKey != 0u);
    return LineSample(mix(bodyKey, capKey, capKey != 0u), mix(line.colors[0], line.colors[1], share));
}

/// Transparent lines have no caps, which would be blended twice where two segments meet.
bvec2 caps_at(Line line, vec2 pixel) {
    int width = line.originAndWidth.z;
    return kTransparent ? bvec2(false) : bvec2(is_on_cap(line.ends.xy, pixel, width),
                                               is_on_cap(line.ends.zw, pixel, width));
}
