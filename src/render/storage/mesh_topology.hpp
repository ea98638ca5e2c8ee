#pragma once

// Turns the indices of a mesh into a plain list of lines or triangles.

#include <vector>

#include <stillpoint/render/mesh_buffer.hpp>

namespace stillpoint::detail {

/// The value of each kind is its number of corners.
enum class PrimitiveKind : std::uint32_t { Line = 2, Triangle = 3 };

constexpr std::uint32_t corners_of(PrimitiveKind kind) {
    return static_cast<std::uint32_t>(kind);
}

/// Consecutive groups of vertex indices, one group for each primitive.
struct PrimitiveList {
    PrimitiveKind kind;
    std::span<const std::uint32_t> indices;
    /// MeshPick::primitive of each primitive. If empty, that is its position in the list.
    std::span<const std::uint32_t> sourceIndices{};

    [[nodiscard]] std::uint32_t size() const {
        return static_cast<std::uint32_t>(indices.size() / corners_of(kind));
    }
    [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t i) const {
        return indices.subspan(i * corners_of(kind), corners_of(kind));
    }
};

/// The kind of primitive that `topology` has, unless it is Unspecified.
std::optional<PrimitiveKind> kind_of(Topology topology);

/// The indices of `data`, with strips and loops expanded to separate primitives. Throws if an index
/// is out of range, or the indices do not suit the topology.
std::vector<std::uint32_t> list_indices(const MeshData& data);

/// Throws unless `indexCount` indices make whole primitives of `kind`.
void require_whole_primitives(std::size_t indexCount, PrimitiveKind kind);

/// How indices without a topology will most likely be drawn. Nothing if they suit neither kind. A
/// wrong guess costs only time and memory.
std::optional<PrimitiveKind> guess_kind(std::span<const std::uint32_t> indices,
                                        std::span<const glm::dvec3> positions);

/// Whether two corners of a primitive have the same position.
bool is_degenerate(std::span<const std::uint32_t> corners, std::span<const glm::dvec3> positions);

struct EdgeList {
    std::vector<std::uint32_t> indices;    ///< Two for each edge.
    std::vector<std::uint32_t> triangles;  ///< For each edge, the first triangle that has it.
};

/// Each edge of the triangles once. Degenerate triangles, which join strips, give no edges.
EdgeList unique_edges(const PrimitiveList& triangles, std::span<const glm::dvec3> positions);

}  // namespace stillpoint::detail
