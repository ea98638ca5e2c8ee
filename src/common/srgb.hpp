#pragma once

// The sRGB transfer function (IEC 61966-2-1), between linear light and the channels of a Color.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace stillpoint::detail {

/// Clamps `linear` to the range from 0 to 1. NaN gives 0.
inline std::uint8_t encode_srgb(double linear) {
    const double clamped = linear > 0 ? std::min(linear, 1.0) : 0;
    const double encoded =
        clamped <= 0.0031308 ? 12.92 * clamped : 1.055 * std::pow(clamped, 1 / 2.4) - 0.055;
    return static_cast<std::uint8_t>(std::lround(255 * encoded));
}

inline double decode_srgb(std::uint8_t channel) {
    static const std::array<double, 256> kLinear = [] {
        std::array<double, 256> table{};
        for (std::size_t i = 0; i < table.size(); ++i) {
            const double encoded = static_cast<double>(i) / 255;
            table[i] =
                encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
        }
        return table;
    }();
    return kLinear[channel];
}

}  // namespace stillpoint::detail
