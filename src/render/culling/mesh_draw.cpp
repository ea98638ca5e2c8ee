#include "render/culling/mesh_draw.hpp"

#include <glm/vec2.hpp>

#include "gpu/vulkan.hpp"
#include "render/camera/coordinates.hpp"
#include "render/culling/draw_constants.hpp"
#include "render/culling/draw_list.hpp"
#include "render/culling/meshlet_projector.hpp"
#include "render/storage/mesh_format.hpp"

namespace stillpoint::detail {
namespace {

/// A draw of so few primitives is always exact, because the faster paths would save nothing.
constexpr std::uint64_t kMaxAlwaysExact = 64;

/// An upper bound on the iterations that the compute rasterizer takes for a primitive of `size`.
double compute_iterations(glm::dvec2 size, int lineWidth) {
    if (lineWidth == 0) return (0.5 * size.x + 2) * (size.y + 2);
    const double length = std::max(size.x, size.y) + lineWidth + 3;
    return lineWidth == 1 ? length : length * (1.5 * lineWidth + 3);
}

/// The fragments of the bounding triangle by which the graphics pipeline draws a primitive.
double hardware_fragments(glm::dvec2 size, int lineWidth) {
    const double margin = lineWidth + 2;
    if (lineWidth == 0) return 2 * (size.x + margin) * (size.y + margin);
    return 4 * (std::max(size.x, size.y) + margin) * margin;
}

void set_pool_offsets(MeshletRecord& record, const MeshPage& page, const MeshletRanges& meshlet) {
    const auto offset = [&](std::uint64_t array, std::size_t elementBytes, std::uint32_t first) {
        return static_cast<std::uint32_t>((page.frequent.offset() + array) / elementBytes + first);
    };
    record.firstVertex = offset(0, sizeof(PackedVertex), meshlet.firstVertex);
    record.firstTextureCoordinate =
        offset(page.textureCoordinates, sizeof(glm::vec2), meshlet.firstVertex);
    record.firstPrimitive = offset(page.primitives, sizeof(std::uint32_t), meshlet.firstPrimitive);
    record.primitiveCount = meshlet.primitiveCount;
    record.firstPosition =
        static_cast<std::uint32_t>(page.rare.offset() / sizeof(double)) + 3 * meshlet.firstVertex;
}

void set_step_sizes(MeshletRecord& record, const Bounds& bounds) {
    const glm::dvec3 size = bounds.size();
    const glm::vec3 relative(size /
                             std::max(max_magnitude(size), std::numeric_limits<double>::min()));
    for (int axis = 0; axis < 3; ++axis)
        record.normalRows[static_cast<std::size_t>(axis)][3] = relative[axis];
}

class MeshCuller {
public:
    MeshCuller(const DrawList& list, MeshDraw& draw, std::size_t copies)
        : policy_(list.policy),
          draw_(draw),
          lineWidth_(draw.appearance.style.lineWidth),
          projection_(list.projection.withTransform(draw.transform)),
          projector_(projection_, lineWidth_),
          isInstanced_(copies > 1),
          // Enlarged triangles overlap, so transparent ones would be blended twice along edges.
          isAllExact_(draw.mesh->primitiveCount * copies <= kMaxAlwaysExact ||
                      (draw.appearance.isTransparent && lineWidth_ == 0)),
          allowsCompute_(policy_.dense != Rasterizer::Hardware && !draw.appearance.isTransparent &&
                         !draw.mesh->keepsOrder) {}

    void addInstance(const MeshInstance& instance, std::size_t index) {
        projector_.setInstance(instance.transform, index);
        if (addPages(instance)) draw_.instances.push_back({index, instance.transform});
    }

    /// Returns whether any meshlet is visible.
    bool addPages(const MeshInstance& instance) {
        const MeshPages& pages = draw_.mesh->pages;
        if (pages.size() > 1 && !projector_.mayBeVisible(draw_.mesh->bounds)) return false;
        const std::size_t first = draw_.meshlets.size();
        for (const auto& page : pages) {
            if (page->meshlets.size() > 1 && !projector_.mayBeVisible(page->bounds)) continue;
            for (std::uint32_t i = 0; i < page->meshlets.size(); ++i) addMeshlet(*page, i);
        }
        if (draw_.meshlets.size() == first) return false;
        finishRecords(std::span(draw_.meshlets).subspan(first), instance);
        return true;
    }

    /// On a CPU, clearing and resolving the visibility buffer costs more than a few primitives do
    /// in the graphics pipeline.
    void avoidSparseCompute() {
        constexpr std::uint64_t kPixelsPerPrimitive = 128;
        if (policy_.sparse != Rasterizer::Hardware ||
            computePrimitives_ * kPixelsPerPrimitive >= computePixels_.count())
            return;
        for (VisibleMeshlet& meshlet : draw_.meshlets) {
            if (meshlet.path == MeshPath::Compute) meshlet.path = MeshPath::Hardware;
        }
    }

private:
    [[nodiscard]] MeshPath pathOf(const ProjectedMeshlet& projected) const {
        if (isAllExact_ || !projected.matrix) return MeshPath::Exact;
        // The compute rasterizer breaks depth ties within a draw by colour. Instances that face the
        // camera, such as the markers of a map, tie wherever they overlap, and the later must win.
        const std::array<float, 4>& depth = projected.matrix->rows[Projection::kDepth];
        if (isInstanced_ && depth[0] == 0 && depth[1] == 0 && depth[2] == 0)
            return MeshPath::Hardware;
        // A GPU's own rasterizer is faster for all but tiny primitives. On a CPU, the limit keeps a
        // thread's loops under the 65,535 iterations after which lavapipe silently ends them.
        const double maxIterations = policy_.isOnCpu ? 1024 : 128;
        return allowsCompute_ &&
                       compute_iterations(projected.primitiveSize, lineWidth_) <= maxIterations
                   ? MeshPath::Compute
                   : MeshPath::Hardware;
    }

    void addMeshlet(const MeshPage& page, std::uint32_t index) {
        const ProjectedMeshlet projected = projector_.project(page.meshlets[index]);
        if (projected.pixels.empty()) return;
        const MeshPath path = pathOf(projected);
        const double pixels = std::min(hardware_fragments(projected.primitiveSize, lineWidth_),
                                       static_cast<double>(projected.pixels.count()));
        draw_.meshlets.push_back({{projected.matrix.value_or(MeshletMatrix())},
                                  projected.pixels,
                                  &page,
                                  index,
                                  count_of(draw_.instances),
                                  static_cast<std::uint32_t>(pixels),
                                  path});
        draw_.pixels.extend(projected.pixels);

        const std::uint32_t primitives = page.indices->meshlets[index].primitiveCount;
        draw_.statistics.primitives += primitives;
        if (path == MeshPath::Exact) draw_.statistics.exactPrimitives += primitives;
        if (path == MeshPath::Compute) {
            computePrimitives_ += primitives;
            computePixels_.extend(projected.pixels);
        }
    }

    /// Fills in all but the matrices of the records of one instance.
    void finishRecords(std::span<VisibleMeshlet> meshlets, const MeshInstance& instance) {
        const FloatRows normalRows = draw_.appearance.normalRows(glm::dmat3(instance.transform));
        const std::array<float, 4> tint = draw_.appearance.tint(instance.color);
        bool hasExact = false;
        for (VisibleMeshlet& meshlet : meshlets) {
            MeshletRecord& record = meshlet.record;
            record.normalRows = normalRows;
            record.tint = tint;
            record.drawIndex = count_of(draw_.exactRecords);
            set_step_sizes(record, meshlet.page->meshlets[meshlet.index].bounds);
            set_pool_offsets(record, *meshlet.page, meshlet.page->indices->meshlets[meshlet.index]);
            hasExact = hasExact || meshlet.path == MeshPath::Exact;
        }
        if (!hasExact) return;
        GroupMatrix unused;
        pack_projection(projection_.withTransform(instance.transform), Precision::Auto,
                        draw_.exactRecords.emplace_back(), unused);
    }

    const RasterizerPolicy& policy_;
    MeshDraw& draw_;
    int lineWidth_;  ///< 0 for triangles.
    Projection projection_;
    MeshletProjector projector_;
    bool isInstanced_;
    bool isAllExact_;
    bool allowsCompute_;
    std::uint64_t computePrimitives_ = 0;
    PixelRect computePixels_;
};

}  // namespace

std::shared_ptr<const MeshDraw> cull_mesh(const DrawList& list, MeshDraw draw,
                                          const MeshInstances& instances) {
    MeshCuller culler(list, draw, instances ? instances->size() : 1);
    if (instances) {
        draw.instances.reserve(instances->size());
        draw.meshlets.reserve(instances->size());
        for (std::size_t i = 0; i < instances->size(); ++i) culler.addInstance((*instances)[i], i);
    } else {
        culler.addPages({});
    }
    culler.avoidSparseCompute();
    return std::make_shared<const MeshDraw>(std::move(draw));
}

}  // namespace stillpoint::detail
