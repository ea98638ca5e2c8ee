#include "render/storage/meshlets.hpp"

#include <numeric>

#include "common/parallel.hpp"
#include "gpu/range_allocator.hpp"
#include "gpu/vulkan.hpp"
#include "render/camera/coordinates.hpp"
#include "render/storage/mesh_format.hpp"
#include "render/storage/spatial_sort.hpp"

namespace stillpoint::detail {
namespace {

/// A page is small enough for the smallest pool, and for culling pages to save time.
constexpr std::size_t kPageMeshlets = 32;
/// Fewer primitives than this are never divided among meshlets.
constexpr std::size_t kMinPrimitivesToSplit = 64;

/// The primitives of one meshlet, as indices into the PrimitiveList.
using Members = std::span<const std::uint32_t>;

class MeshletBuilder {
public:
    MeshletBuilder(const PrimitiveList& primitives, std::span<const glm::dvec3> positions)
        : primitives_(primitives), positions_(positions) {}

    void groupInOrder() {
        order_.resize(primitives_.size());
        std::iota(order_.begin(), order_.end(), 0);
        for (Members rest = order_; !rest.empty(); rest = rest.subspan(groups_.back().size()))
            groups_.push_back(rest.first(std::min<std::size_t>(rest.size(), kMeshletCapacity)));
    }

    void groupSpatially() {
        std::vector<glm::dvec3> centers(primitives_.size());
        std::vector<double> sizes(primitives_.size());
        const Chunks chunks(centers.size());
        parallel_for(chunks.count(), [&](std::size_t chunk) {
            for (std::size_t i = chunks.first(chunk); i < chunks.end(chunk); ++i) {
                Bounds bounds;
                for (const std::uint32_t vertex : primitives_[i]) bounds.extend(positions_[vertex]);
                centers[i] = bounds.center();
                sizes[i] = max_magnitude(bounds.size());
            }
        });
        SpatialOrder sorted = partition_spatially(centers, kMeshletCapacity);
        order_ = std::move(sorted.indices);
        for (const SortNode& node : sorted.nodes) {
            if (node.secondChild == 0)
                addLeaf(std::span(order_).subspan(node.first, node.count), sizes);
        }
    }

    [[nodiscard]] std::vector<std::shared_ptr<const PageIndices>> pages() const {
        std::vector<std::shared_ptr<const PageIndices>> pages(
            round_up(groups_.size(), kPageMeshlets) / kPageMeshlets);
        parallel_for(pages.size(), [&](std::size_t i) {
            const auto rest = std::span(groups_).subspan(i * kPageMeshlets);
            PageIndices page;
            for (const Members members : rest.first(std::min(rest.size(), kPageMeshlets)))
                addMeshlet(members, page);
            pages[i] = std::make_shared<const PageIndices>(page);  // A copy has no spare capacity.
        });
        return pages;
    }

private:
    /// Primitives that are far larger than their neighbours get a meshlet of their own, so that
    /// they do not take the small ones down a slower path.
    void addLeaf(std::span<std::uint32_t> leaf, std::span<const double> sizes) {
        constexpr double kOutlierRatio = 16;
        std::vector<double> leafSizes(leaf.size());
        std::ranges::transform(leaf, leafSizes.begin(), [&](std::uint32_t i) { return sizes[i]; });
        const auto median = leafSizes.begin() + std::ssize(leafSizes) / 2;
        std::ranges::nth_element(leafSizes, median);
        const auto isSmall = [&](std::uint32_t i) { return sizes[i] <= kOutlierRatio * *median; };
        if (leaf.size() < kMinPrimitivesToSplit || std::ranges::all_of(leaf, isSmall)) {
            groups_.emplace_back(leaf);
            return;
        }
        const auto firstLarge = std::stable_partition(leaf.begin(), leaf.end(), isSmall);
        groups_.emplace_back(leaf.begin(), firstLarge);
        groups_.emplace_back(firstLarge, leaf.end());
    }

    void addMeshlet(Members members, PageIndices& page) const {
        // An open-addressing hash table from a vertex's index in the mesh to 1 plus its index here.
        constexpr std::uint32_t kTableBits = kCornerBits + 1;
        std::array<std::uint16_t, 1U << kTableBits> table{};
        const std::uint32_t firstVertex = count_of(page.vertices);
        const auto localIndexOf = [&](std::uint32_t vertex) {
            std::size_t slot = vertex * 2654435761U >> (32 - kTableBits);
            while (table[slot] != 0 && page.vertices[firstVertex + table[slot] - 1] != vertex)
                slot = (slot + 1) % table.size();
            if (table[slot] == 0) {
                page.vertices.push_back(vertex);
                table[slot] = static_cast<std::uint16_t>(page.vertices.size() - firstVertex);
            }
            return table[slot] - 1U;
        };
        const std::uint32_t firstPrimitive = count_of(page.primitives);
        for (const std::uint32_t i : members) {
            std::uint32_t packed = 0;
            for (std::uint32_t corner = 0; corner < primitives_[i].size(); ++corner)
                packed |= localIndexOf(primitives_[i][corner]) << (kCornerBits * corner);
            page.primitives.push_back(packed);
            page.sourceIndices.push_back(
                primitives_.sourceIndices.empty() ? i : primitives_.sourceIndices[i]);
        }
        page.meshlets.push_back({firstVertex, count_of(page.vertices) - firstVertex, firstPrimitive,
                                 count_of(members)});
    }

    const PrimitiveList& primitives_;
    std::span<const glm::dvec3> positions_;
    std::vector<std::uint32_t> order_;
    std::vector<Members> groups_;  ///< Ranges of `order_`.
};

}  // namespace

std::vector<std::shared_ptr<const PageIndices>> build_meshlets(
    const PrimitiveList& primitives, std::span<const glm::dvec3> positions, bool keepsOrder) {
    MeshletBuilder builder(primitives, positions);
    if (keepsOrder || primitives.size() < kMinPrimitivesToSplit) {
        builder.groupInOrder();
    } else {
        builder.groupSpatially();
    }
    return builder.pages();
}

}  // namespace stillpoint::detail
