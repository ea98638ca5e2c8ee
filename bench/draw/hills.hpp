#pragma once

#include <stillpoint/data/point_cloud.hpp>

namespace bench {

/// A synthetic aerial survey: coloured points in random order over a 1 km square of smooth hills,
/// at UTM coordinates in metres. The generator is seeded, so every run gets the same points.
stillpoint::PointCloud make_hills(std::size_t count);

/// The same hills as a regular grid of `side` by `side` points, row by row, at kEarthSite.
stillpoint::PointCloud make_hill_grid(std::uint32_t side);

}  // namespace bench
