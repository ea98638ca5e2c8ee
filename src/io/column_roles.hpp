#pragma once

// Decides from column names which columns hold coordinates, colours and attributes. Text tables and
// PLY vertex properties share these rules.

#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/column_names.hpp"
#include "io/color_scale.hpp"

namespace stillpoint::detail {

/// The maximum number of columns in a table, or of declarations in a PLY header.
constexpr std::size_t kMaxColumns = 16384;

/// What a column holds. Code relies on the order: X to Blue are the indices of kRoleNames.
enum class Role : unsigned char {
    X,
    Y,
    Z,
    Red,
    Green,
    Blue,
    Number,  ///< A numeric attribute.
    Label,   ///< An attribute that is NaN where a cell holds text.
    Ignored,
};

constexpr std::array<std::string_view, 6> kRoleNames{"x", "y", "z", "r", "g", "b"};

inline bool is_coordinate(Role role) {
    return role <= Role::Z;
}

inline bool is_color(Role role) {
    return role >= Role::Red && role <= Role::Blue;
}

inline bool is_attribute(Role role) {
    return role == Role::Number || role == Role::Label;
}

/// Whether a column of this role may hold `value`. An attribute may hold any value.
inline bool is_valid_for(Role role, double value) {
    return is_coordinate(role) ? std::isfinite(value) : !is_color(role) || is_valid_channel(value);
}

/// Describes the valid values of a coordinate or a colour channel, for an error message.
inline std::string_view describe_valid_values(Role role) {
    return is_color(role) ? "a colour from 0 to 1, 255 or 65535" : "a finite number";
}

struct RoleAssignment {
    std::vector<Role> roles;  ///< One per name. No role is Role::Ignored.
    /// The index of a name that matches a role as well as an earlier name does.
    std::optional<std::size_t> duplicate;
    /// Whether x and y are the first of several qualified pairs, such as lon_low and lon_high.
    bool hasOtherPositions = false;

    [[nodiscard]] bool has(Role role) const;
    [[nodiscard]] bool hasPosition() const { return has(Role::X) && has(Role::Y); }
};

/// Assigns a role to each name of a header. If several names match one coordinate, the most
/// preferred (see kPositionNames) gets the role and the others become attributes. Colour roles are
/// assigned only if all three channels are present. If no names match x and y, longitude and
/// latitude, or easting and northing, may share a qualifier, as gps_lon and gps_lat do.
RoleAssignment assign_roles(std::span<const std::string> names);

}  // namespace stillpoint::detail
