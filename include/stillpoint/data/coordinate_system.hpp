#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/export.hpp>

namespace stillpoint {

/// One key of a GeoTIFF key directory, as the OGC GeoTIFF standard 1.1 defines it.
struct GeoKey {
    std::uint16_t id = 0;           ///< The key's number, such as 3072 for the projected system.
    std::uint16_t code = 0;         ///< The value, unless the key has `numbers` or `text`.
    std::vector<double> numbers{};  ///< The value of a key that holds doubles.
    std::string text{};             ///< The value of a key that holds text.

    /// Compares all fields.
    friend bool operator==(const GeoKey&, const GeoKey&) = default;
};

/// A coordinate reference system, in the form in which a file states it.
struct STILLPOINT_API CoordinateSystem {
    std::string wkt{};              ///< OGC well-known text (WKT), or empty.
    std::vector<GeoKey> geoKeys{};  ///< The form that LAS used before version 1.4, or empty.

    /// Whether the file states no system.
    [[nodiscard]] bool empty() const { return wkt.empty() && geoKeys.empty(); }
    /// A short description for people: the name in the WKT, or else an EPSG code or the name in the
    /// keys. Empty if there is none of these.
    [[nodiscard]] std::string name() const;

    /// Compares the stated forms. Two forms that differ may still mean the same system.
    friend bool operator==(const CoordinateSystem&, const CoordinateSystem&) = default;
};

/// The lattice on which a LAS file stores positions: position = integer * scale + offset.
struct PositionGrid {
    glm::dvec3 scale{1};   ///< The step along each axis.
    glm::dvec3 offset{0};  ///< The position whose integers are 0.

    /// Compares both fields.
    friend bool operator==(const PositionGrid&, const PositionGrid&) = default;
};

}  // namespace stillpoint
