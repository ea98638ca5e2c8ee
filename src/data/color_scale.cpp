#include "data/color_scale.hpp"

#include <algorithm>

namespace stillpoint::detail {

std::vector<Color> to_colors(std::span<const glm::vec3> channels, bool mayBeFractions) {
    float greatest = 0;
    for (const glm::vec3& rgb : channels) greatest = std::max({greatest, rgb.r, rgb.g, rgb.b});

    // Writers widen 8 bits to 16 by a factor of 256 or 257. The high byte undoes both.
    const bool wide = greatest > 255;
    const float scale = wide ? 1.0F / 256 : (mayBeFractions && greatest <= 1 ? 255.0F : 1.0F);
    const float rounding = wide ? 0.0F : 0.5F;

    std::vector<Color> colors;
    colors.reserve(channels.size());
    for (const glm::vec3& rgb : channels) {
        const glm::vec<3, std::uint8_t> bytes(rgb * scale + rounding);
        colors.push_back({bytes.r, bytes.g, bytes.b});
    }
    return colors;
}

}  // namespace stillpoint::detail
