#pragma once

// The records in which LAS states a coordinate system: as well-known text (WKT), or as the three
// tags of a GeoTIFF key directory (OGC, "GeoTIFF Standard", version 1.1).

#include "io/las/las_vlrs.hpp"

namespace stillpoint::detail::las {

/// Keys whose values lie outside their record are left out.
CoordinateSystem parse_coordinate_system(std::span<const Vlr> records);

/// Throws if a part of `system` is too long for a record.
std::vector<Vlr> coordinate_system_vlrs(const CoordinateSystem& system);

}  // namespace stillpoint::detail::las
