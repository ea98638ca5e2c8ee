// What line.vert hands to line.frag. The major axis is the one along which the line runs more.

struct Line {
    vec4 equation;  // The minor distance from the line, and half its thickness along that axis.
    vec4 ends;      // Two pixels. An end that is behind the eye lies far out along the line.
    vec4 weights;   // Of each end's colour, as slope and constant along the major axis.
    DepthPlane depth;
    uvec4 endKeysAndColors;  // A key is 0 for an end that is behind the eye.
};

/// 0 for x, 1 for y.
int major_axis(vec2 equation) { return abs(equation.y) >= abs(equation.x) ? 0 : 1; }

/// The direction of a line, in which its major coordinate grows.
vec2 direction_of(vec2 equation) {
    return major_axis(equation) == 0 ? vec2(1.0, -equation.x * equation.y)
                                     : vec2(-equation.x * equation.y, 1.0);
}
