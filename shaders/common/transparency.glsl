// Order-independent transparency. The nearest transparent fragment of a sample is blended exactly.
// Those behind it are merged into one, whose opacity is exact, and whose colour is their weighted
// mean. So up to two layers are exact.
//
// After Marilena Maule, João Comba, Rafael Torchelsen and Rui Bastos, "Hybrid Transparency", 2013.

/// What a fragment, linear with straight alpha, adds to its sample's sum: its colour times its
/// optical depth, and that optical depth. Optical depths add where transmittances multiply.
vec4 transparency_term(vec4 fragment) {
    float opticalDepth = -log(max(1.0 - fragment.a, 1.0 / 1024.0));
    return opticalDepth * vec4(fragment.rgb, 1.0);
}

/// The linear, premultiplied colour of a sample's transparent fragments. `sum` includes `nearest`.
vec4 blend_transparent(vec4 nearest, vec4 sum) {
    const float kSumPrecision = 1.0 / 512.0;  // The sum is stored in 16-bit floats.
    vec4 behind = max(sum - transparency_term(nearest), 0.0);
    vec4 merged = behind.a > kSumPrecision * sum.a
                      ? (1.0 - exp(-behind.a)) * vec4(min(behind.rgb / behind.a, 1.0), 1.0)
                      : vec4(0.0);
    return mix(merged, vec4(nearest.rgb, 1.0), nearest.a);
}
