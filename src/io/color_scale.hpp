#pragma once

// Converts colour channels to 8 bits. No format reliably states the value of full brightness, so a
// file's colour scale is the smallest of 1, 255 and 65535 that covers all of its channels. Each
// chunk is converted using its own largest channel, and corrected once the file's scale is known.
// The result equals converting with the file's scale from the start.

#include <optional>
#include <span>
#include <vector>

#include <glm/ext/vector_uint3_sized.hpp>
#include <glm/vec3.hpp>

#include <stillpoint/data/color.hpp>

namespace stillpoint::detail {

/// The range of a file's or a chunk's colour channels, in increasing order. UnitRange is 0 to 1.
/// DarkSixteenBit is 16-bit data whose values all fit in 12 bits, and so look black.
enum class ChannelScale { AllZero, UnitRange, EightBit, DarkSixteenBit, SixteenBit };

/// Whether `value` is valid on some colour scale. NaN is not, but a rounding error below 0 is.
inline bool is_valid_channel(double value) {
    return value >= -0.001 && value <= 65535;
}

struct ScaledColors {
    std::vector<Color> colors;
    ChannelScale scale = ChannelScale::AllZero;
    bool isRounded = false;  ///< Whether 16-bit channels are known to hold more than 8 bits.
};

/// Converts `channels` to 8 bits using the smallest scale, at least `minScale`, that covers them
/// all. If `colorMax` is set, it is the full brightness instead, and the result is marked
/// SixteenBit so that rescale() never changes it.
ScaledColors to_colors(std::span<const glm::vec3> channels, ChannelScale minScale,
                       std::optional<double> colorMax);

/// The same for 16-bit integers, whose scale is at least EightBit.
ScaledColors to_colors(std::span<const glm::u16vec3> channels, std::optional<double> colorMax);

/// Corrects colours that were converted with scale `from`, for a file whose scale is `to`.
void rescale(std::span<Color> colors, ChannelScale from, ChannelScale to);

}  // namespace stillpoint::detail
