#pragma once

#include <glm/vec2.hpp>

#include "render/storage/mesh_topology.hpp"

namespace stillpoint::detail {

/// The host's copy of the vertices of a mesh, from which its pages are encoded. Each attribute has
/// one value for each position, or none.
struct VertexArrays {
    std::vector<glm::dvec3> positions;
    std::vector<Color> colors;
    /// The given normals, from encode_normal(). 0 stands for a normal that is computed.
    std::vector<std::uint32_t> normals;
    std::vector<glm::vec2> textureCoordinates;
    /// Empty unless some normal is computed.
    std::vector<std::uint32_t> computedNormals;

    /// The encoded normal of vertex `i`, or 0 if the mesh has no normals.
    [[nodiscard]] std::uint32_t normal(std::size_t i) const {
        if (normals.empty()) return 0;
        return normals[i] != 0 ? normals[i] : computedNormals[i];
    }
};

/// Validates and copies the vertices of `data`. `indices` are those of list_indices().
VertexArrays copy_vertices(const MeshData& data, std::span<const std::uint32_t> indices);

/// A change of some vertices. Applying it again undoes it.
class VertexChange {
public:
    /// Throws unless `vertices` can replace those of `arrays` from `first` on.
    VertexChange(const VertexArrays& arrays, std::size_t first, const MeshVertices& vertices);

    /// Swaps the values of the change with those of `arrays`.
    void apply(VertexArrays& arrays) noexcept;

    std::size_t first;
    std::size_t count;

private:
    VertexArrays values_;
};

/// VertexArrays::computedNormals for the triangles with these `indices`.
std::vector<std::uint32_t> compute_normals(const VertexArrays& arrays,
                                           std::span<const std::uint32_t> indices);

}  // namespace stillpoint::detail
