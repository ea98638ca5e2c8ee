#version 450
#include <stillpoint/integers.glsl>
#include <stillpoint/vector.glsl>

// A map grid with a crosshair on one place: in floats on the left half, in double-single on the
// right. The export turns the push constants into the uniforms view.center and so on.

layout(push_constant) uniform View {
    vec4 center;  // In metres: hi in xy, lo in zw.
    vec4 marker;
    vec2 canvas;  // In pixels.
    float metersPerPixel;
    float cell;   // The finest grid, in metres: a power of two.
} view;

layout(location = 0) out vec4 color;

float line(float meters, float halfWidth) {
    return clamp(halfWidth + 0.5 - abs(meters) / view.metersPerPixel, 0.0, 1.0);
}

// `inTile` is the place within a square of 64 cells.
float grid(vec2 inTile, float cell) {
    vec2 away = cell * (fract(inTile / cell + 0.5) - 0.5);
    return max(line(away.x, 0.5), line(away.y, 0.5));
}

float crosshair(vec2 fromMarker) {
    float radius = length(fromMarker);
    float arms = max(line(fromMarker.x, 1.0), line(fromMarker.y, 1.0)) * line(radius, 60.0);
    return max(arms, line(radius - 36.0 * view.metersPerPixel, 1.0));
}

void main() {
    bool steady = gl_FragCoord.x > 0.5 * view.canvas.x;
    vec2 middle = view.canvas * vec2(steady ? 0.75 : 0.25, 0.5);
    vec2 offset = (gl_FragCoord.xy - middle) * view.metersPerPixel;
    float tile = 64.0 * view.cell;

    vec2 inTile;
    vec2 fromMarker;
    if (steady) {
        DoubleSingle2 place = ds_add(DoubleSingle2(view.center.xy, view.center.zw),
                                     DoubleSingle2(offset, vec2(0.0)));
        inTile = vec2(to_float(ds_mod(ds_get(place, 0), DoubleSingle(tile, 0.0))),
                      to_float(ds_mod(ds_get(place, 1), DoubleSingle(tile, 0.0))));
        fromMarker = relative_to_eye(place, DoubleSingle2(view.marker.xy, view.marker.zw));
    } else {
        inTile = mod(view.center.xy, tile) + offset;
        fromMarker = (view.center.xy - view.marker.xy) + offset;
    }

    float fineness = smoothstep(4.0, 24.0, view.cell / view.metersPerPixel);
    float lines = max(0.4 * fineness * grid(inTile, view.cell), 0.8 * grid(inTile, 8.0 * view.cell));
    vec3 map = mix(vec3(0.05, 0.07, 0.11), vec3(0.3, 0.42, 0.58), lines);
    vec3 ink = steady ? vec3(0.2, 1.0, 0.6) : vec3(1.0, 0.4, 0.3);
    color = vec4(mix(map, ink, crosshair(fromMarker)), 1.0);
}
