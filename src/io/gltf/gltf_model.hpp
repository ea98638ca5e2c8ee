#pragma once

#include "io/gltf/gltf_scene.hpp"

namespace stillpoint::detail::gltf {

/// Returns a part for each primitive of the meshes that `nodes` show, with its material and images.
Model build_model(ReadContext& context, const Document& document,
                  const std::vector<MeshNode>& nodes);

}  // namespace stillpoint::detail::gltf
