// Draws short lines into a visibility buffer. See compute_rasterizer.glsl. A column here is a line of
// pixels across the major axis.
#version 450
#extension GL_GOOGLE_include_directive : require
#ifndef STORAGE_BUFFERS
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#endif

#include "line_setup.glsl"
#include "compute_rasterizer.glsl"

layout(constant_id = 7) const bool kWide = false;

void draw_pixel(Meshlet meshlet, Line line, vec2 center, bvec2 onCaps) {
    LineSample found = sample_line(line, center, onCaps);
    ivec2 pixel = line.originAndWidth.xy + ivec2(floor(center));
    bvec2 inArea = lessThan(uvec2(pixel - constants.areaFirst), uvec2(constants.areaSize));
    Fragment fragment = make_fragment(pixel, found.depthKey, all(bvec3(inArea, found.depthKey != 0u)));
    if (may_be_visible(fragment)) write_color(meshlet, fragment, found.color.rgb);
}

/// The centre of the one pixel that a line of width 1 has in a column, as (major, minor).
vec2 pixel_in_column(Line line, float major) { return vec2(major, floor(minor_at(line, major)) + 0.5); }

/// Whether the column of an end has a pixel of the line other than that of the end.
bool has_second_pixel(Line line, vec2 endCenter) {
    vec2 pixel = pixel_in_column(line, endCenter.x);
    return all(bvec2(pixel.y != endCenter.y, is_on_body(line, pixel)));
}

/// Draws the pixel of each end, and then the columns that have other pixels.
void draw_thin_line(Meshlet meshlet, Line line) {
    vec4 ends = floor(line.ends) + 0.5;
    vec2 first = swap_axes(line, ends.xy);
    vec2 second = swap_axes(line, ends.zw);
    bvec2 isReversed = bvec2(second.x < first.x);
    vec2 low = mix(first, second, isReversed);
    vec2 high = mix(second, first, isReversed);
    float firstColumn = low.x + float(!has_second_pixel(line, low));
    float lastColumn = high.x - float(!has_second_pixel(line, high));

    float column = firstColumn - 2.0;
    lastColumn = max(lastColumn, firstColumn - 1.0);
    do {
        vec2 end = mix(ends.zw, ends.xy, bvec2(column == firstColumn - 2.0));
        vec2 center =
            mix(swap_axes(line, pixel_in_column(line, column)), end, bvec2(column < firstColumn));
        draw_pixel(meshlet, line, center,
                   bvec2(all(equal(center, ends.xy)), all(equal(center, ends.zw))));
        column += 1.0;
    } while (column <= lastColumn);
}

/// Tests each pixel of a band around the line. Snapping a cap to the pixel grid moves it by up to half
/// a pixel on each axis.
void draw_wide_line(Meshlet meshlet, Line line) {
    int width = line.originAndWidth.z;
    vec2 ends = vec2(swap_axes(line, line.ends.xy).x, swap_axes(line, line.ends.zw).x);
    float lastColumn = max(ends.x, ends.y) + 0.5 * float(width);
    float reach = half_thickness(width, line.equation.x) + 1.0;
    float column = ceil(min(ends.x, ends.y) - 0.5 * float(width) - 0.5) + 0.5;
    float row = 0.0;
    do {
        float minor = minor_at(line, column);
        float center = ceil(minor - reach - 0.5) + 0.5 + row;
        vec2 pixel = swap_axes(line, vec2(column, center));
        draw_pixel(meshlet, line, pixel, caps_at(line, pixel));
        bool endsColumn = center + 1.0 > minor + reach;
        column += float(endsColumn);
        row = mix(row + 1.0, 0.0, endsColumn);
    } while (column <= lastColumn);
}

void draw_primitive(Meshlet meshlet, uint primitive) {
    Line line = set_up_quantized(meshlet, primitive);
    if (kWide) {
        draw_wide_line(meshlet, line);
    } else {
        draw_thin_line(meshlet, line);
    }
}
