#pragma once

// The measurements of lines and triangles, on a terrain at Earth radius with about `triangles`
// triangles.

#include "frames.hpp"

namespace bench {

/// Whole frames against VTK. Writes each contender's picture. FramesOptions::cases is not used.
FramesResult measure_meshes(const stillpoint::Device& device, std::size_t triangles,
                            const FramesOptions& options);

/// Culling, memory and instances, each against Stillpoint itself.
std::vector<Verdict> cost_of_mesh_features(const stillpoint::Device& device, std::size_t triangles);

}  // namespace bench
