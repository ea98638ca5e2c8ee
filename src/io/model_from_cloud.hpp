#pragma once

#include <stillpoint/data/model.hpp>
#include <stillpoint/data/point_cloud.hpp>

namespace stillpoint::detail {

/// Returns a model of one part: the cloud's triangles or, if it has none, its points. The
/// attributes nx, ny and nz become the normals of triangles.
Model model_from_cloud(PointCloud cloud);

/// Rounds a normal from a file to floats. One that is not finite becomes 0, which MeshBuffer
/// replaces with a computed normal.
glm::vec3 to_normal(const glm::dvec3& stored);

}  // namespace stillpoint::detail
