// A point's colour, for the vertex shader and the resolve alike.

layout(binding = 5) uniform usamplerBuffer colorMaps;

const uint kNoValueColor = 0xFF808080u;

/// The subtraction is done wide, so a millimetre of range works at the radius of the Earth.
uint scalar_color(uvec2 words) {
    Wide value = wide_from_double(words);
    if (draw.scalarFormat != kDoubles) {
        vec2 parts = uintBitsToFloat(words);
        value = wide_add(wide_from_float(parts.x),
                         wide_from_float(draw.scalarFormat == kFloats ? 0.0 : parts.y));
    }
    Wide steps = wide_mul(wide_sub(value, draw.scalarLow), draw.scalarScale);
    float entry = wide_to_float(wide_normalize(steps), 0);
    uint color = texelFetch(colorMaps, int(draw.firstColor) + int(clamp(entry, 0.0, 255.0))).x;

    uint high = words.y & 0x7FFFFFFFu;
    bool isNan = draw.scalarFormat == kDoubles && (high | uint(words.x != 0u)) > 0x7FF00000u;
    return isNan ? kNoValueColor : color;
}

/// `words` are from the stream that `source` names. It and `oneColor` are the draw's.
uint point_color(uvec2 words, uint number, uint source, uint oneColor) {
    if (kScalars) return scalar_color(words);
    uint color = mix(oneColor, words.x, source == kOwnColors) | 0xFF000000u;
    return mix(color, number, source == kNumbersAsColors);
}
