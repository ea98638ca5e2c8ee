#pragma once

#include <filesystem>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// Reads a LAS or CSV file, told apart by content. docs/files.md has the details of each.
/// Throws an Error that names the file and the place if any part of it cannot be read.
[[nodiscard]] STILLPOINT_API PointCloud read_points(const std::filesystem::path& path);

}  // namespace stillpoint
