#pragma once

#include <stillpoint/data/model.hpp>
#include <stillpoint/data/read_points.hpp>

namespace stillpoint {

/// Reads a glTF, GLB, PLY or OBJ file with its faces, and for glTF with its base colours, textures
/// and instances. Any other file that read_points() reads gives one part of points.
///
/// Invalid geometry, such as an index that is out of range, throws an Error that names the place. A
/// material or texture that cannot be used is left out, with a note in `report`. docs/files.md has
/// the details.
[[nodiscard]] STILLPOINT_API Model read_model(const std::filesystem::path& path,
                                              const ReadOptions& options = {},
                                              ReadReport* report = nullptr);

}  // namespace stillpoint
