#pragma once

#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/data/color.hpp>

namespace stillpoint::detail {

/// The greatest channel value of any scale.
constexpr double kMaxChannel = 65535;

/// Converts a whole file's colours, whose scale no format states reliably. It is the first of
/// 0 to 1, 0 to 255 and 0 to 65535 that holds them all; `mayBeFractions` admits the first.
std::vector<Color> to_colors(std::span<const glm::vec3> channels, bool mayBeFractions);

}  // namespace stillpoint::detail
