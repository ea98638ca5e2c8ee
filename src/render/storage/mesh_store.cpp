#include "render/storage/mesh_store.hpp"

#include "render/camera/coordinates.hpp"

namespace stillpoint::detail {
namespace {

Bounds bounds_of(const MeshPages& pages) {
    Bounds bounds;
    for (const auto& page : pages) bounds.extend(page->bounds);
    return bounds;
}

/// See MeshSnapshot::sortedSpread.
double spread_of(const MeshSnapshot& mesh) {
    double sum = 0;
    for (const auto& page : mesh.pages) {
        for (const PrimitiveBounds& meshlet : page->meshlets)
            sum += max_magnitude(meshlet.bounds.size());
    }
    return sum == 0 ? 0 : sum / max_magnitude(mesh.bounds.size());
}

}  // namespace

MeshStore::MeshStore(Device owner, const MeshData& data, UploadMode upload)
    : device(std::move(owner)),
      upload_(upload),
      keepOrder_(data.keepOrder),
      kind_(kind_of(data.topology)),
      indices_(list_indices(data)),
      vertices_(copy_vertices(data, indices_)) {
    if (const auto kind = kind_ ? kind_ : guess_kind(indices_, vertices_.positions))
        primary_ = build(*kind, upload_);
}

std::shared_ptr<const MeshSnapshot> MeshStore::snapshot(PrimitiveKind kind) const {
    if (primary_ && primary_->kind == kind) return primary_;
    if (kind_ == PrimitiveKind::Line) {
        fail(ErrorCode::InvalidArgument,
             "the topology of this MeshBuffer has lines, not triangles; draw it with drawLines()");
    }
    if (!kind_) require_whole_primitives(indices_.size(), kind);
    const std::lock_guard lock(secondaryMutex_);
    if (!secondary_) secondary_ = build(kind, UploadMode::Deferred);
    return secondary_;
}

bool MeshStore::keepsOrder(const Bounds& bounds) const {
    const glm::dvec3 size = bounds.size();
    const bool isFlat = size.x == 0 || size.y == 0 || size.z == 0;
    return keepOrder_ || (!kind_ && !vertices_.colors.empty() && isFlat);
}

MeshStore::Snapshot MeshStore::build(PrimitiveKind kind, UploadMode upload) const {
    PrimitiveList primitives{kind_.value_or(kind), indices_};
    EdgeList edges;
    if (primitives.kind != kind) {
        edges = unique_edges(primitives, vertices_.positions);
        primitives = {kind, edges.indices, edges.triangles};
    }
    MeshSnapshot mesh{.id = id,
                      .kind = kind,
                      .hasColors = !vertices_.colors.empty(),
                      .hasNormals = !vertices_.normals.empty(),
                      .hasTextureCoordinates = !vertices_.textureCoordinates.empty(),
                      .keepsOrder = false,
                      .primitiveCount = primitives.size()};
    for (const std::uint32_t index : primitives.indices)
        mesh.bounds.extend(vertices_.positions[index]);
    mesh.keepsOrder = keepsOrder(mesh.bounds);
    mesh.pages =
        upload_mesh_pages(device, vertices_, kind,
                          build_meshlets(primitives, vertices_.positions, mesh.keepsOrder), upload);
    mesh.sortedSpread = spread_of(mesh);
    return std::make_shared<const MeshSnapshot>(std::move(mesh));
}

MeshStore::Snapshot MeshStore::updated(const Snapshot& old,
                                       const std::vector<bool>& hasChanged) const {
    if (!old) return nullptr;
    std::vector<std::size_t> stale;
    std::vector<std::shared_ptr<const PageIndices>> staleIndices;
    for (std::size_t i = 0; i < old->pages.size(); ++i) {
        const auto& indices = old->pages[i]->indices;
        if (std::ranges::none_of(indices->vertices, [&](std::uint32_t v) { return hasChanged[v]; }))
            continue;
        stale.push_back(i);
        staleIndices.push_back(indices);
    }
    MeshSnapshot mesh = *old;
    const MeshPages fresh = upload_mesh_pages(device, vertices_, mesh.kind, staleIndices, upload_);
    for (std::size_t i = 0; i < stale.size(); ++i) mesh.pages[stale[i]] = fresh[i];
    mesh.bounds = bounds_of(mesh.pages);

    // Once the vertices have moved so far that the meshlets overlap, a new sort pays off.
    if (spread_of(mesh) > 2 * mesh.sortedSpread || keepsOrder(mesh.bounds) != mesh.keepsOrder)
        return build(mesh.kind, upload_);
    return std::make_shared<const MeshSnapshot>(std::move(mesh));
}

void MeshStore::replace(std::size_t first, const MeshVertices& vertices) {
    VertexChange change(vertices_, first, vertices);
    std::vector<bool> hasChanged(vertices_.positions.size());
    std::fill_n(hasChanged.begin() + static_cast<std::ptrdiff_t>(first), change.count, true);

    std::vector<std::uint32_t> oldNormals = vertices_.computedNormals;
    change.apply(vertices_);
    try {
        if (!vertices.positions.empty() || !vertices.normals.empty())
            vertices_.computedNormals = compute_normals(vertices_, indices_);
        for (std::size_t i = 0; i < std::min(oldNormals.size(), vertices_.computedNormals.size());
             ++i) {
            if (oldNormals[i] != vertices_.computedNormals[i]) hasChanged[i] = true;
        }
        Snapshot primary = updated(primary_, hasChanged);
        // Which triangles give edges depends on which of them are degenerate.
        const bool keepsEdges = !primary || (primary->degeneratePrimitives() == 0 &&
                                             primary_->degeneratePrimitives() == 0);
        secondary_ = keepsEdges ? updated(secondary_, hasChanged) : nullptr;
        primary_ = std::move(primary);
    } catch (...) {
        change.apply(vertices_);
        vertices_.computedNormals = std::move(oldNormals);
        throw;
    }
}

Bounds MeshStore::bounds() const {
    if (primary_) return primary_->bounds;
    Bounds bounds;
    for (const std::uint32_t index : indices_) bounds.extend(vertices_.positions[index]);
    return bounds;
}

std::uint64_t MeshStore::deviceBytes() const {
    const std::lock_guard lock(secondaryMutex_);
    std::uint64_t bytes = 0;
    for (const Snapshot& mesh : {primary_, secondary_}) {
        if (!mesh) continue;
        for (const auto& page : mesh->pages) bytes += page->deviceBytes();
    }
    return bytes;
}

std::size_t MeshStore::degeneratePrimitives() const {
    return primary_ ? primary_->degeneratePrimitives() : 0;
}

std::size_t MeshSnapshot::degeneratePrimitives() const {
    std::size_t count = 0;
    for (const auto& page : pages) count += page->degeneratePrimitives;
    return count;
}

}  // namespace stillpoint::detail
