#include "io/color_scale.hpp"

#include <algorithm>

#include <glm/common.hpp>

namespace stillpoint::detail {

ScaledColors to_colors(std::span<const glm::vec3> channels, ChannelScale minScale,
                       std::optional<double> colorMax) {
    float maxChannel = 0;
    for (const glm::vec3& rgb : channels) maxChannel = std::max({maxChannel, rgb.r, rgb.g, rgb.b});
    if (maxChannel == 0) return {std::vector<Color>(channels.size()), ChannelScale::AllZero};

    constexpr float kUnitRangeLimit = 1.25F;  // Computed colours can overshoot 1.
    ChannelScale scale = std::max(
        minScale, maxChannel > kUnitRangeLimit ? ChannelScale::EightBit : ChannelScale::UnitRange);
    if (maxChannel > 255) scale = ChannelScale::DarkSixteenBit;
    if (maxChannel > 4095 || colorMax) scale = ChannelScale::SixteenBit;

    // Writers widen 8 bits to 16 by multiplying by 256 or 257. Taking the high byte undoes both.
    const double scaleMax =
        scale == ChannelScale::UnitRange ? 1 : (scale == ChannelScale::EightBit ? 255 : 65535);
    const double max = colorMax.value_or(scaleMax);
    const float factor = max == 65535 ? 1.0F / 256 : static_cast<float>(255 / max);
    const float rounding = max == 65535 ? 0.0F : 0.5F;

    std::vector<Color> colors(channels.size());
    std::ranges::transform(channels, colors.begin(), [&](const glm::vec3& rgb) {
        const glm::vec<3, std::uint8_t> bytes(glm::clamp(rgb * factor + rounding, 0.0F, 255.0F));
        return Color{bytes.r, bytes.g, bytes.b};
    });
    return {std::move(colors), scale};
}

ScaledColors to_colors(std::span<const glm::u16vec3> channels, std::optional<double> colorMax) {
    if (colorMax.value_or(65535) != 65535)
        return to_colors(std::vector<glm::vec3>(channels.begin(), channels.end()),
                         ChannelScale::EightBit, colorMax);
    unsigned allBits = 0;
    bool hasLowBits = false;
    for (const std::uint16_t channel :
         std::span(reinterpret_cast<const std::uint16_t*>(channels.data()), 3 * channels.size())) {
        allBits |= channel;
        hasLowBits |= (channel % 256 != 0) & (channel % 256 != channel / 256);
    }
    ScaledColors result{std::vector<Color>(channels.size())};
    if (allBits == 0) return result;
    result.scale = allBits > 4095 || colorMax ? ChannelScale::SixteenBit
                   : allBits > 255            ? ChannelScale::DarkSixteenBit
                                              : ChannelScale::EightBit;
    result.isRounded = hasLowBits;
    const unsigned shift = result.scale == ChannelScale::EightBit ? 0 : 8;
    std::ranges::transform(channels, result.colors.begin(), [&](const glm::u16vec3& rgb) {
        const auto byte = [&](unsigned channel) {
            return static_cast<std::uint8_t>(channel >> shift);
        };
        return Color{byte(rgb.r), byte(rgb.g), byte(rgb.b)};
    });
    return result;
}

void rescale(std::span<Color> colors, ChannelScale from, ChannelScale to) {
    if (from >= to || from == ChannelScale::AllZero || from == ChannelScale::DarkSixteenBit) return;
    // On the 8-bit scale, values from 0 to 1 round to 0 or 1. On the 16-bit scale, those values and
    // 8-bit values all have a high byte of 0.
    const auto corrected = [&](std::uint8_t channel) {
        return static_cast<std::uint8_t>(to == ChannelScale::EightBit ? channel / 128 : 0);
    };
    for (Color& color : colors)
        color = {corrected(color.r), corrected(color.g), corrected(color.b)};
}

}  // namespace stillpoint::detail
