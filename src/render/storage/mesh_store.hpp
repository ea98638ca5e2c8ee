#pragma once

#include <mutex>

#include "render/storage/buffer_id.hpp"
#include "render/storage/mesh_page.hpp"

namespace stillpoint {

namespace detail {

/// A mesh on the device, as primitives of one kind. A snapshot is immutable, so frames can share
/// it.
struct MeshSnapshot {
    BufferId id;
    PrimitiveKind kind;
    bool hasColors;
    bool hasNormals;
    bool hasTextureCoordinates;
    /// Whether the primitives must be drawn in their order. See MeshData::keepOrder.
    bool keepsOrder;

    MeshPages pages{};
    Bounds bounds{};
    std::uint64_t primitiveCount = 0;
    /// The sum of the sizes of the meshlets over the size of the mesh, at the time of the last
    /// sort.
    double sortedSpread = 0;

    [[nodiscard]] std::size_t degeneratePrimitives() const;
};

/// The implementation of MeshBuffer. Device memory is never overwritten, so frames in flight need
/// no synchronization: replaced vertices go into new pages.
class MeshStore {
public:
    MeshStore(Device owner, const MeshData& data, UploadMode upload);

    /// The mesh as it is now. Throws if it has no primitives of `kind`. The first call for the kind
    /// that the constructor did not upload makes those pages, without submitting or waiting.
    [[nodiscard]] std::shared_ptr<const MeshSnapshot> snapshot(PrimitiveKind kind) const;

    void replace(std::size_t first, const MeshVertices& vertices);

    [[nodiscard]] Bounds bounds() const;
    [[nodiscard]] std::uint64_t deviceBytes() const;
    [[nodiscard]] std::size_t degeneratePrimitives() const;

    Device device;
    BufferId id;

private:
    using Snapshot = std::shared_ptr<const MeshSnapshot>;

    [[nodiscard]] Snapshot build(PrimitiveKind kind, UploadMode upload) const;
    /// `old` with new pages wherever a vertex `hasChanged`.
    [[nodiscard]] Snapshot updated(const Snapshot& old, const std::vector<bool>& hasChanged) const;
    [[nodiscard]] bool keepsOrder(const Bounds& bounds) const;

    UploadMode upload_;
    bool keepOrder_;
    std::optional<PrimitiveKind> kind_;  ///< Unset if the topology is Unspecified.
    std::vector<std::uint32_t> indices_;
    VertexArrays vertices_;

    Snapshot primary_;            ///< Null if the indices make neither lines nor triangles.
    mutable Snapshot secondary_;  ///< The other kind of primitive, once it has been drawn.
    mutable std::mutex secondaryMutex_;
};

}  // namespace detail

struct MeshBuffer::Impl : detail::MeshStore {
    using MeshStore::MeshStore;
};

}  // namespace stillpoint
