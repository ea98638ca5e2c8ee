#pragma once

// Parses latitudes and longitudes that are not plain numbers.

#include <optional>
#include <string_view>

namespace stillpoint::detail::table {

enum class Axis : unsigned char { Unknown, Latitude, Longitude };

struct Angle {
    double degrees = 0;         ///< Negative for south and west.
    Axis axis = Axis::Unknown;  ///< Known from a hemisphere letter.
    /// Whether the text is unlikely to be anything but an angle, unlike "N1" and "10:30:00".
    bool isClear = false;
};

/// The axis of a hemisphere such as "N", "w" or "South", or Axis::Unknown for any other text.
Axis hemisphere_axis(std::string_view text);

/// Parses degrees with optional minutes and seconds, and a sign or a hemisphere before or after
/// them: 33.8568S, S 33 51.408, -33:51:24.5, 33d51m24.5s, or with the signs for degrees, minutes
/// and seconds. The result is correctly rounded if minutes or seconds have at most 9 decimals.
std::optional<Angle> parse_angle(std::string_view text, char decimal);

/// parse_angle() with either decimal separator.
std::optional<Angle> parse_any_angle(std::string_view text);

}  // namespace stillpoint::detail::table
