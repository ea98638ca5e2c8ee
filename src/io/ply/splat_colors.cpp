#include "io/ply/splat_colors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace stillpoint::detail::ply {
namespace {

constexpr std::array<std::string_view, 3> kCoefficientNames{"f_dc_0", "f_dc_1", "f_dc_2"};

std::uint8_t splat_channel(double coefficient) {
    constexpr double kHarmonicOfDegreeZero = 0.28209479177387814;  // 1 / (2 sqrt(pi))
    const double channel = 0.5 + kHarmonicOfDegreeZero * coefficient;
    return channel > 0 ? static_cast<std::uint8_t>(std::lround(255 * std::min(channel, 1.0))) : 0;
}

}  // namespace

bool has_splat_colors(std::span<const std::string> attributes) {
    return std::ranges::all_of(kCoefficientNames, [&](std::string_view name) {
        return std::ranges::find(attributes, name) != attributes.end();
    });
}

std::vector<Color> splat_colors(const PointCloud& cloud) {
    const std::vector<double>& red = cloud.findAttribute(kCoefficientNames[0])->values;
    const std::vector<double>& green = cloud.findAttribute(kCoefficientNames[1])->values;
    const std::vector<double>& blue = cloud.findAttribute(kCoefficientNames[2])->values;
    std::vector<Color> colors(cloud.positions.size());
    for (std::size_t i = 0; i < colors.size(); ++i)
        colors[i] = {splat_channel(red[i]), splat_channel(green[i]), splat_channel(blue[i])};
    return colors;
}

}  // namespace stillpoint::detail::ply
