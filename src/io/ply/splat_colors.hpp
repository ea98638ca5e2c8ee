#pragma once

// The colours of Gaussian splats (Kerbl, Kopanas, Leimkuehler and Drettakis, "3D Gaussian Splatting
// for Real-Time Radiance Field Rendering", 2023). A splat stores its colour as spherical harmonics.
// The properties f_dc_0 to f_dc_2 are the coefficients of the term that is the same from all sides.

#include <span>

#include <stillpoint/data/point_cloud.hpp>

namespace stillpoint::detail::ply {

bool has_splat_colors(std::span<const std::string> attributes);

/// The view-independent colour of each point. `cloud` must have the attributes f_dc_0 to f_dc_2.
std::vector<Color> splat_colors(const PointCloud& cloud);

}  // namespace stillpoint::detail::ply
