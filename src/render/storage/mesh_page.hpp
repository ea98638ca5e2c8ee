#pragma once

#include <stillpoint/render/point_buffer.hpp>

#include "render/storage/deferred_copy.hpp"
#include "render/storage/mesh_vertices.hpp"
#include "render/storage/meshlets.hpp"

namespace stillpoint::detail {

/// A bounding box of primitives, with a bound on their size.
struct PrimitiveBounds {
    Bounds bounds{};
    glm::dvec3 largestPrimitive{0};  ///< For each axis, the greatest size of any one primitive.
};

/// Consecutive meshlets in device memory. A page is immutable, so frames can share it.
struct MeshPage {
    std::shared_ptr<const PageIndices> indices;
    Bounds bounds{};
    std::vector<PrimitiveBounds> meshlets{};
    std::uint32_t degeneratePrimitives = 0;

    /// The PackedVertex of each vertex, then any texture coordinates, and then the primitives.
    PoolRange frequent{};
    PoolRange rare{};  ///< The original doubles of each vertex, which few meshlets need.
    std::unique_ptr<DeferredCopy> deferredCopy{};
    // Byte offsets from the start of `frequent`.
    std::uint64_t textureCoordinates = 0;
    std::uint64_t primitives = 0;

    /// The original position of one of the page's vertices.
    [[nodiscard]] glm::dvec3 position(std::uint32_t vertex) const;
    [[nodiscard]] std::uint64_t deviceBytes() const;
};

using MeshPages = std::vector<std::shared_ptr<const MeshPage>>;

/// Encodes and uploads a page for each element of `indices`.
MeshPages upload_mesh_pages(const Device& device, const VertexArrays& vertices, PrimitiveKind kind,
                            std::span<const std::shared_ptr<const PageIndices>> indices,
                            UploadMode mode);

}  // namespace stillpoint::detail
