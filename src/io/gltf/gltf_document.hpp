#pragma once

#include <nlohmann/json.hpp>
#include <tiny_gltf.h>

#include "io/source.hpp"

namespace stillpoint::detail::gltf {

/// A parsed glTF 2.0 file.
struct Document {
    /// The scenes, meshes and buffers. Every value has the right type and length, but indices may
    /// still be out of range; use checked_entry().
    tinygltf::Model geometry;
    /// The lists `materials`, `textures`, `samplers`, `images` and `meshes`. They are not
    /// validated, so that a fault in a material never keeps the geometry from being read.
    nlohmann::json appearance;
};

/// Parses a document and loads its buffers, but not its images. `binary` is a GLB's BIN chunk.
Document load_document(ReadContext& context, std::string_view json, std::string_view binary);

constexpr std::string_view kInstancingExtension = "EXT_mesh_gpu_instancing";

/// Returns `entries[index]`, or throws if `index` is out of range. `list` is the name of the glTF
/// array, for the error message.
template <class T>
const T& checked_entry(const ReadContext& context, const std::vector<T>& entries, int index,
                       std::string_view list) {
    if (index < 0 || static_cast<std::size_t>(index) >= entries.size()) {
        context.fail(list, "[", index, "] is used, but there are ", entries.size());
    }
    return entries[static_cast<std::size_t>(index)];
}

}  // namespace stillpoint::detail::gltf
