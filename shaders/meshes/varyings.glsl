/// What a fragment shader needs to know of its draw. It is passed as flat varyings, because lavapipe
/// reads a fragment shader's uniforms once for each SIMD lane.
struct DrawVaryings {
    vec4 overlay;
    uvec2 idAndLeastAlpha;  // The primitive's ID for picking, and the bits of Style::leastAlpha.
};
