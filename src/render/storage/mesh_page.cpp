#include "render/storage/mesh_page.hpp"

#include <cstring>

#include <glm/common.hpp>

#include "common/parallel.hpp"
#include "gpu/uploader.hpp"
#include "render/storage/mesh_format.hpp"
#include "render/storage/point_format.hpp"

namespace stillpoint::detail {
namespace {

constexpr std::uint64_t kPositionBytes = 3 * sizeof(double);
static_assert(sizeof(glm::dvec3) == kPositionBytes);

template <class T>
void store(std::span<const T> values, std::byte* array, std::size_t first) {
    std::memcpy(array + first * sizeof(T), values.data(), values.size_bytes());
}

/// Encodes one page: its bounds, its doubles, and the bytes of MeshPage::frequent.
class PageEncoder {
public:
    PageEncoder(const VertexArrays& vertices, PrimitiveKind kind, MeshPage& page)
        : vertices_(vertices), kind_(kind), page_(page), bytes_(page.frequent.bytes()) {}

    std::vector<std::byte> run() {
        for (const MeshletRanges& meshlet : page_.indices->meshlets) {
            const auto indices = std::span(page_.indices->vertices)
                                     .subspan(meshlet.firstVertex, meshlet.vertexCount);
            const std::vector<glm::dvec3> positions = gathered(vertices_.positions, indices);
            store(std::span(positions), host_address(page_.rare), meshlet.firstVertex);
            const PrimitiveBounds box = writePrimitives(meshlet, positions);
            writeVertices(meshlet, indices, positions, box.bounds);
            page_.meshlets.push_back(box);
            page_.bounds.extend(box.bounds);
        }
        return std::move(bytes_);
    }

private:
    template <class T>
    static std::vector<T> gathered(const std::vector<T>& all,
                                   std::span<const std::uint32_t> indices) {
        std::vector<T> values(indices.size());
        std::ranges::transform(indices, values.begin(), [&](std::uint32_t i) { return all[i]; });
        return values;
    }

    PrimitiveBounds writePrimitives(const MeshletRanges& meshlet,
                                    std::span<const glm::dvec3> positions) {
        PrimitiveBounds box;
        for (std::uint32_t i = 0; i < meshlet.primitiveCount; ++i) {
            std::uint32_t packed = page_.indices->primitives[meshlet.firstPrimitive + i];
            const std::array all{corner_of(packed, 0), corner_of(packed, 1), corner_of(packed, 2)};
            const auto corners = std::span(all).first(corners_of(kind_));
            Bounds primitive;
            for (const std::uint32_t corner : corners) primitive.extend(positions[corner]);
            box.bounds.extend(primitive);
            box.largestPrimitive = glm::max(box.largestPrimitive, primitive.size());
            if (is_degenerate(corners, positions)) {
                ++page_.degeneratePrimitives;
                // With three equal corners, the area is 0 however a shader rounds it.
                if (kind_ == PrimitiveKind::Triangle) packed = 0;
            }
            store(std::span<const std::uint32_t>(&packed, 1), &bytes_[page_.primitives],
                  meshlet.firstPrimitive + i);
        }
        return box;
    }

    void writeVertices(const MeshletRanges& meshlet, std::span<const std::uint32_t> indices,
                       std::span<const glm::dvec3> positions, const Bounds& bounds) {
        std::vector<std::array<std::uint32_t, 2>> quantized(indices.size());
        encode_quantized(positions, bounds, reinterpret_cast<std::byte*>(quantized.data()));
        std::vector<PackedVertex> packed(indices.size());
        for (std::size_t i = 0; i < indices.size(); ++i) {
            const Color color =
                vertices_.colors.empty() ? Color{255, 255, 255} : vertices_.colors[indices[i]];
            packed[i] = {quantized[i], encode_color(color),
                         vertices_.normal(indices[i]) | std::uint32_t{color.a} << 24U};
        }
        store<PackedVertex>(packed, bytes_.data(), meshlet.firstVertex);
        if (vertices_.textureCoordinates.empty()) return;
        store<glm::vec2>(gathered(vertices_.textureCoordinates, indices),
                         &bytes_[page_.textureCoordinates], meshlet.firstVertex);
    }

    const VertexArrays& vertices_;
    PrimitiveKind kind_;
    MeshPage& page_;
    std::vector<std::byte> bytes_;
};

/// A page with its memory, but no content. `pagesLeft` counts this one, and sizes any new pool.
std::shared_ptr<MeshPage> allocate_page(const Device& device, const VertexArrays& vertices,
                                        const std::shared_ptr<const PageIndices>& indices,
                                        std::size_t pagesLeft, UploadMode mode) {
    auto page = std::make_shared<MeshPage>(MeshPage{indices});
    const std::uint64_t count = indices->vertices.size();
    page->textureCoordinates = count * sizeof(PackedVertex);
    page->primitives = page->textureCoordinates +
                       (vertices.textureCoordinates.empty() ? 0 : count * sizeof(glm::vec2));
    const std::uint64_t bytes =
        page->primitives + indices->primitives.size() * sizeof(std::uint32_t);
    page->frequent = lease_range(device, Traffic::Frequent, bytes, pagesLeft * bytes);
    page->rare = lease_range(device, Traffic::Rare, count * kPositionBytes,
                             pagesLeft * count * kPositionBytes);
    if (mode == UploadMode::Deferred && host_address(page->frequent) == nullptr) {
        page->deferredCopy = std::make_unique<DeferredCopy>();
        page->deferredCopy->source = lease_range(device, Traffic::Rare, bytes, 0);
    }
    return page;
}

}  // namespace

glm::dvec3 MeshPage::position(std::uint32_t vertex) const {
    glm::dvec3 result;
    std::memcpy(&result, host_address(rare) + vertex * kPositionBytes, kPositionBytes);
    return result;
}

std::uint64_t MeshPage::deviceBytes() const {
    return frequent.bytes() + rare.bytes() + (deferredCopy ? deferredCopy->source.bytes() : 0);
}

MeshPages upload_mesh_pages(const Device& device, const VertexArrays& vertices, PrimitiveKind kind,
                            std::span<const std::shared_ptr<const PageIndices>> indices,
                            UploadMode mode) {
    std::vector<std::shared_ptr<MeshPage>> pages(indices.size());
    for (std::size_t i = 0; i < pages.size(); ++i)
        pages[i] = allocate_page(device, vertices, indices[i], pages.size() - i, mode);

    constexpr std::size_t kPagesAtOnce = 64;
    Uploader uploader(device);
    for (std::size_t first = 0; first < pages.size(); first += kPagesAtOnce) {
        std::vector<std::vector<std::byte>> encoded(std::min(kPagesAtOnce, pages.size() - first));
        parallel_for(encoded.size(), [&](std::size_t i) {
            encoded[i] = PageEncoder(vertices, kind, *pages[first + i]).run();
        });
        for (std::size_t i = 0; i < encoded.size(); ++i) {
            const MeshPage& page = *pages[first + i];
            const PoolRange& range = page.deferredCopy ? page.deferredCopy->source : page.frequent;
            uploader.write(range.resource(), range.offset(), encoded[i]);
        }
    }
    uploader.finish();
    return {pages.begin(), pages.end()};
}

}  // namespace stillpoint::detail
