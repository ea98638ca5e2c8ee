// Value noise and fractional Brownian motion (fBm).

#pragma once

#include <cstdint>

#include <glm/glm.hpp>

namespace assets {

/// A pseudo-random number from 0 to 1, which is the same on every platform.
inline double hash(int x, int y = 0, int z = 0) {
    std::uint32_t bits = static_cast<std::uint32_t>(x) * 0x9E3779B1U +
                         static_cast<std::uint32_t>(y) * 0x7A3D52E7U +
                         static_cast<std::uint32_t>(z) * 0xC13FA9A9U + 1;
    bits = (bits ^ bits >> 15) * 0xA54FF53BU;
    bits = (bits ^ bits >> 13) * 0x6A09E667U;
    return (bits ^ bits >> 16) / 4294967296.0;
}

/// Value noise from -1 to 1, with features about 1 apart. Coordinates must exceed -65536.
inline double noise(const glm::dvec3& point) {
    const glm::dvec3 positive = point + 65536.0;
    const glm::ivec3 cell(positive);
    const glm::dvec3 within = positive - glm::dvec3(cell);
    const glm::dvec3 weight = within * within * (3.0 - 2.0 * within);
    const auto alongX = [&](int y, int z) {
        return glm::mix(hash(cell.x, y, z), hash(cell.x + 1, y, z), weight.x);
    };
    const auto alongY = [&](int z) {
        return glm::mix(alongX(cell.y, z), alongX(cell.y + 1, z), weight.y);
    };
    return 2 * glm::mix(alongY(cell.z), alongY(cell.z + 1), weight.z) - 1;
}

/// The sum of `octaves` of noise, each with twice the frequency and `gain` times the amplitude.
inline double fbm(glm::dvec3 point, int octaves, double gain = 0.55) {
    // Rotating each octave hides the lattice.
    const glm::dmat3 rotateAndDouble(0, 1.2, 1.6, -1.6, 0.96, -0.72, -1.2, -1.28, 0.96);
    double sum = 0;
    double amplitude = 0.5;
    for (int octave = 0; octave < octaves; ++octave) {
        sum += amplitude * noise(point);
        point = rotateAndDouble * point;
        amplitude *= gain;
    }
    return sum;
}

}  // namespace assets
