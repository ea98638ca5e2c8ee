// Cone marching: one thread takes a bundle of rays through the empty space that they share, so that
// each ray starts a few pixels from the surface. A bundle that meets nothing is finished here, and
// the others are listed for march.comp.
#version 450

#include "film.glsl"
#include "stride.glsl"

/// Of the pixels from `first` on. If it gets through, `clear` is SP_FAR.
SpCone sp_march_cone(vec2 first) {
    float depthRate;
    SpRay axis = sp_camera_ray(first + 0.5 * (sp_in.coneCell - 1.0), depthRate);

    // The bundle's radius in pixels, with room for each ray's own tolerance.
    vec2 corner = 0.5 * max(sp_in.coneCell - 1.0, 0.0) * vec2(length(sp_in.right) / length(sp_in.down), 1.0);
    float radius = length(corner) * depthRate + SP_TOLERANCE;
    vec2 span = sp_span(axis.origin, to_float(axis.direction), radius * axis.pixel + vec2(SP_GLOW_REACH, 0.0));

    SpCone cone = SpCone(ivec2(first), span.x, -1.0);
    sp_pixel = sp_pixel_at(axis, sp_in.maxDistance);  // For the background, if no step is taken.
    if (span.x > span.y) return SpCone(cone.first, SP_FAR, -1.0);
    SpStride stride = SP_FIRST_STRIDE;
    float least = 1.0;
    int steps = 0;
    bool isBlocked = false;
    do {
        float t = cone.clear + sp_unproven(stride);
        sp_pixel = sp_pixel_at(axis, t);
        float room = sp_field(sp_along(axis, to_real(t))) - radius * sp_pixel;
#if SP_GLOW
        float closeness = room / sp_within_view(SP_GLOW_RADIUS);
        if (closeness < least) cone.closest = t;
        least = min(least, closeness);
#endif
        // The cone widens as it goes, and the rounding of t must not carry it too far.
        room = (room - 4e-7 * t) / (1.0 + radius * axis.pixel.y);
        isBlocked = room <= 0.5 * sp_pixel && !sp_overshot(stride, room);
        t += isBlocked ? max(room, 0.0) : sp_next_step(stride, room, SP_RELAXATION, 0.25 * sp_pixel, 0.0);
        cone.clear = isBlocked ? t : t - sp_unproven(stride);
    } while (!isBlocked && ++steps < SP_STEPS && cone.clear <= span.y);
    if (cone.clear > span.y) cone.clear = SP_FAR;
    return cone;
}

void sp_expose_background(ivec2 first) {
    int i = int(sp_in.zero);
    do {
        ivec2 pixel = first + ivec2(i % SP_CONE_SIDE, i / SP_CONE_SIDE);
        float depthRate;
        SpRay ray = sp_camera_ray(vec2(pixel), depthRate);
        vec3 color = sp_hazed(sp_background(to_float(ray.direction)), ray, SP_FAR);
        if (all(lessThan(pixel, sp_in.size))) sp_expose(pixel, color, SP_NO_DEPTH, 0);
    } while (++i < SP_CONE_SIDE * SP_CONE_SIDE);
}

void main() {
    vec2 first = vec2(sp_tile_corner()) + vec2(sp_place_in_tile()) * sp_in.coneCell;
    if (any(greaterThanEqual(first, vec2(sp_in.size)))) return;
    SpCone cone = sp_march_cone(first);

    // A sample of no weight is the host's way to ask only how far the cones get.
    if (cone.clear == SP_FAR && cone.closest < 0.0 && sp_in.weight > 0.0) {
        sp_expose_background(cone.first);
    } else {
        uint index = atomicAdd(sp_cone_count, 1u);
        sp_cones[index] = cone;
        if (index % SP_CONES_IN_GROUP == 0u) atomicAdd(sp_groups.x, 1u);
    }
    sp_report_cut_loops();
}

#include <scene>
