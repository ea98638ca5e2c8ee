#pragma once

// Groups the primitives of a mesh. A meshlet is a group of neighbouring primitives with its own
// copy of their vertices. It is the unit of quantization, of culling and of the error bound. A page
// is a run of meshlets that is stored, and replaced, as a whole.

#include <memory>

#include "render/storage/mesh_topology.hpp"

namespace stillpoint::detail {

constexpr std::uint32_t kMeshletCapacity = 256;  ///< In primitives.

/// The ranges of a page's arrays that belong to one meshlet.
struct MeshletRanges {
    std::uint32_t firstVertex;
    std::uint32_t vertexCount;
    std::uint32_t firstPrimitive;
    std::uint32_t primitiveCount;
};

/// The connectivity of a page, which stays the same when vertices are replaced.
struct PageIndices {
    std::vector<MeshletRanges> meshlets;
    std::vector<std::uint32_t> vertices;  ///< The index in the mesh of each of the page's vertices.
    std::vector<std::uint32_t> primitives;     ///< Packed as mesh_format.hpp describes.
    std::vector<std::uint32_t> sourceIndices;  ///< MeshPick::primitive of each primitive.
};

/// With `keepsOrder`, the primitives stay in their order. Otherwise they are sorted spatially, and
/// keep their order only within a meshlet.
std::vector<std::shared_ptr<const PageIndices>> build_meshlets(
    const PrimitiveList& primitives, std::span<const glm::dvec3> positions, bool keepsOrder);

}  // namespace stillpoint::detail
