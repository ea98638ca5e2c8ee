#pragma once

// Column names that add a qualifier to the name of a geographic or survey coordinate, such as
// LONGITUDE_LOW, gps_lat and decimalLatitude.

#include "io/column_roles.hpp"

namespace stillpoint::detail {

/// Assigns x, y and z to the first names that share a qualifier. A plain name for z stays z.
void assign_qualified_position(std::span<const std::string> names, RoleAssignment& result);

/// Whether `name` means longitude or latitude, with or without a qualifier.
bool is_geographic_name(std::string_view name);

}  // namespace stillpoint::detail
