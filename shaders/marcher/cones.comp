// Cone marching: one thread takes a bundle of rays through the empty space that they share, so that
// each ray starts a few pixels from the surface.
#version 450

#include "rays.glsl"

void main() {
    ivec2 place = sp_place_in_tile();
    vec2 first = vec2(sp_tile_corner()) + vec2(place) * sp.coneCell;
    float depthRate;
    SpRay axis = sp_camera_ray(first + 0.5 * (sp.coneCell - 1.0), depthRate);

    // The bundle's radius in pixels, with room for each ray's own tolerance.
    vec2 corner = 0.5 * max(sp.coneCell - 1.0, 0.0) * vec2(length(sp.right) / length(sp.down), 1.0);
    float radius = length(corner) + SP_TOLERANCE;
    vec2 span = sp_span(axis.origin, to_float(axis.direction), radius * axis.pixel + vec2(SP_GLOW_REACH, 0.0));
    if (any(greaterThanEqual(first, vec2(sp.size)))) span.y = -1.0;

    SpCone cone = SpCone(span.x, -1.0);
    float least = SP_FAR;
    for (int steps = 0; steps < SP_STEPS; ++steps) {
        if (cone.clear > span.y) break;
        sp_pixel = sp_pixel_at(axis, cone.clear);
        float room = sp_field(sp_along(axis, to_real(cone.clear))) - radius * sp_pixel;
#if SP_GLOW
        float closeness = room / sp_within_view(SP_GLOW_RADIUS);
        if (closeness < min(least, 1.0)) cone.closest = cone.clear;
        least = min(least, closeness);
#endif
        // The last term keeps the rounding of `clear` from carrying it too far.
        room -= 2e-7 * cone.clear;
        if (room <= 0.1 * sp_pixel) break;
        cone.clear += room / (1.0 + radius * axis.pixel.y);
    }
    if (cone.clear > span.y) cone.clear = SP_FAR;
    sp_cones[sp_cone_slot(place)] = cone;
    sp_report_cut_loops();
}

#include <scene>
