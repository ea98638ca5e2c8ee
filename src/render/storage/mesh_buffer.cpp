#include "common/access.hpp"
#include "render/storage/mesh_store.hpp"

namespace stillpoint {

using namespace detail;

MeshBuffer::MeshBuffer(const Device& device, const MeshData& data, UploadMode upload)
    : impl_(std::make_shared<Impl>(device, data, upload)) {}

void MeshBuffer::replace(std::size_t first, const MeshVertices& vertices) {
    Access::impl(*this, "MeshBuffer").replace(first, vertices);
}

Bounds MeshBuffer::bounds() const {
    return Access::impl(*this, "MeshBuffer").bounds();
}

std::uint64_t MeshBuffer::deviceBytes() const {
    return Access::impl(*this, "MeshBuffer").deviceBytes();
}

std::size_t MeshBuffer::degeneratePrimitives() const {
    return Access::impl(*this, "MeshBuffer").degeneratePrimitives();
}

std::uintptr_t MeshBuffer::id() const {
    return Access::impl(*this, "MeshBuffer").id.value();
}

}  // namespace stillpoint
