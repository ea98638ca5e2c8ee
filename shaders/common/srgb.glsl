// The sRGB transfer function and its inverse. Blending and lighting work on linear values.

vec3 srgb_to_linear(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

vec3 linear_to_srgb(vec3 c) {
    return mix(c * 12.92, 1.055 * pow(max(c, 1e-9), vec3(1.0 / 2.4)) - 0.055,
               greaterThan(c, vec3(0.0031308)));
}

/// linear_to_srgb() to within 0.06 of an 8-bit step, for values up to 1. A minimax cubic in the fourth
/// root replaces pow(), which is slow on a CPU driver.
vec3 fast_linear_to_srgb(vec3 c) {
    vec3 t = sqrt(sqrt(clamp(c, 0.0, 1.0)));
    return mix(c * 12.92, ((-0.13682556 * t + 0.95257644) * t + 0.25579531) * t - 0.07176086,
               greaterThan(c, vec3(0.0031308)));
}
