#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include <stillpoint/gpu/texture.hpp>
#include <stillpoint/render/frame.hpp>

#include "common/internal.hpp"
#include "render/culling/box_projector.hpp"
#include "render/culling/mesh_draw.hpp"
#include "render/culling/rasterizer_policy.hpp"
#include "render/storage/point_store.hpp"

namespace stillpoint::detail {

/// The projection and point size of a drawPoints() call. Consecutive calls that agree in these
/// share one PointDraw, so that drawing many small buffers is cheap.
struct PointDraw {
    PointOptions options;
    Precision precision;
    BoxProjector projector;
    ShapeRecord shape;
    /// Under perspective, the size in samples at depth 1 of a point that is sized in world units.
    double sizeAtUnitDepth;
    GroupMatrix matrix;    ///< For the precisions that compute in fp32 with one matrix.
    std::uint32_t record;  ///< The index into DrawList::records.
};

/// One block, or consecutive blocks of one cluster and page, that may be visible. For several
/// blocks the kernel is the quantized one, and the device composes each block's matrix.
struct BlockGroup {
    GroupMatrix matrix{};
    Footprint footprint{};
    std::uint32_t firstBlock = 0;  ///< The number of the first block in its segment.
    std::uint32_t blockCount = 1;
    std::uint32_t first = 0;  ///< The slot of the first point.
    std::uint32_t count = 0;
    /// How many of the points are drawn. Each block gives a prefix of its points.
    std::uint32_t kept = 0;
    std::uint32_t firstRemovedBit = BlockRecord::kNoneRemoved;
    int pointSize = 1;  ///< An upper bound on the size of the points, in samples.
    Kernel kernel = Kernel::Quantized;
    std::uint8_t level = 0;       ///< The cluster's index into kClusterLevels.
    bool crossesFrustum = false;  ///< Whether some of the blocks may be outside the view.
};

/// The visible blocks of one page of points.
struct PointBatch {
    std::shared_ptr<const PointSegment> segment;
    const Page* page;
    BufferId buffer;
    std::shared_ptr<const PointDraw> draw;

    ColorSource colorSource = ColorSource::Constant;
    std::uint32_t color = 0;  ///< The constant colour, or the index into DrawList::scales.
    Stream colors{};  ///< The colours or scalars. For a constant colour, only its pool is set.

    /// The number of source points that each point represents: 1, or more in a level of detail.
    std::uint32_t lodFactor = 1;
    /// Whether the shader must test for removed points and against the clip box.
    bool filtered = false;
    std::uint32_t firstGroup = 0;  ///< The batch's range of DrawList::groups.
    std::uint32_t endGroup = 0;
};

/// One draw of lines or triangles.
struct MeshBatch {
    std::shared_ptr<const MeshDraw> draw;
    /// Set for a transparent draw that has outlived a flush, and so can no longer be picked.
    bool isFlushed = false;
};

/// An image of the whole view, such as a ray marcher's output. Each pixel is four floats: linear
/// RGB and depth.
struct ImageBatch {
    Texture texture;
    bool withBackground;  ///< Whether pixels of infinite depth are drawn.
};

/// A layer that was rendered earlier: colours and depth keys, in textures of the frame's layer
/// size.
struct LayerBatch {
    Texture colors;
    Texture keys;
};

/// The part of one draw that is recorded as a unit.
struct Batch {
    std::uint32_t draw;  ///< The number of the draw within its list.
    PixelRect pixels;
    std::variant<PointBatch, MeshBatch, ImageBatch, LayerBatch> content;
};

/// A frame's draws after culling. The passes render a draw list into a layer: a colour attachment
/// and a depth-key attachment. All pixel coordinates here are the layer's, so with supersampling
/// they count samples.
///
/// A depth tie goes to the later batch, and within a batch to the later point of its page. Groups
/// are listed in that order, and point IDs rise in that order.
struct DrawList {
    Projection projection;
    RasterizerPolicy policy;
    int samples = 1;  ///< The supersampling factor: samples along each side of an image pixel.

    /// The frame's point budget, or 0. Under a budget, groups are small, and the device culls none.
    std::uint64_t pointBudget = 0;
    /// Whether a level of detail (LOD) that has a budget of points in view replaces its segment.
    bool allowsLod = false;
    bool usesLod = false;
    /// Whether each point and primitive is drawn with its ID as its colour, for picking.
    bool drawsIds = false;
    /// Set if filter_draw_list() has cut the list down to a part of the image.
    bool isWindowed = false;
    /// If set, the list is a part of another, and must use the same rasterizer.
    std::optional<Rasterizer> inheritedRasterizer{};

    std::uint32_t drawCount = 0;
    std::vector<Batch> batches{};
    /// The transparent meshes, which are not in `batches`. They are rendered after the layer, and
    /// the compositor blends them over it.
    std::vector<Batch> transparentBatches{};
    std::vector<BlockGroup> groups{};
    std::vector<DrawRecord> records{};
    std::vector<ScaleRecord> scales{};
    std::vector<std::uint32_t> removedBits{};
    std::shared_ptr<const PointDraw> lastPointDraw{};

    PixelRect area{};       ///< The bounding rectangle of all batches.
    PixelRect pointArea{};  ///< The bounding rectangle of the batches of points.
    /// The totals over `groups`. In a filtered list, `points` is the total before filtering.
    FrameStatistics totals{};
    MeshStatistics meshTotals{};
    std::uint64_t blockCount = 0;
    int largestPointSize = 1;
    bool hasOnlyPoints = true;

    /// Adds a batch. The groups of a PointBatch must already be in `groups`.
    void add(Batch batch);

    /// The rasterizer that draws all points of the list.
    [[nodiscard]] Rasterizer rasterizer() const;
    [[nodiscard]] bool needsLayer() const { return !hasOnlyPoints || samples > 1; }
    [[nodiscard]] std::span<const BlockGroup> groupsOf(const PointBatch& batch) const {
        return std::span(groups).subspan(batch.firstGroup, batch.endGroup - batch.firstGroup);
    }
};

/// Calls `visit` with each opaque batch, and then with each transparent one.
template <class Visit>
void for_each_batch(const DrawList& list, Visit visit) {
    for (const Batch& batch : list.batches) visit(batch);
    for (const Batch& batch : list.transparentBatches) visit(batch);
}

/// Calls `visit(points, i)` with the index of each group of the list, in the order that breaks
/// depth ties.
template <class Visit>
void for_each_group(const DrawList& list, Visit visit) {
    for (const Batch& batch : list.batches) {
        const auto* points = std::get_if<PointBatch>(&batch.content);
        if (points == nullptr) continue;
        for (std::uint32_t i = points->firstGroup; i < points->endGroup; ++i) visit(*points, i);
    }
}

/// Selects the part of a draw list that filter_draw_list() keeps.
struct ListFilter {
    /// The new BlockGroup::kept of each group.
    std::function<std::uint32_t(std::uint32_t group)> pointsToKeep;
    /// Whether to keep a batch that does not hold points. Transparent batches are always kept.
    std::function<bool(std::size_t batch)> keepsBatch = [](std::size_t /*batch*/) { return true; };
    std::optional<PixelRect> window{};
};

DrawList filter_draw_list(const DrawList& list, const ListFilter& filter);

// Each of these functions adds one draw to `list`. If it throws for invalid input, `list` is
// unchanged.
void add_points(DrawList& list, const PointStore& points, const PointOptions& options);
void add_mesh(DrawList& list, const std::shared_ptr<const MeshDraw>& draw);
STILLPOINT_INTERNAL void add_image(DrawList& list, const ImageBatch& image);
void add_layer(DrawList& list, const LayerBatch& layer, const PixelRect& pixels);

/// The stream of `page` that `kernel` reads.
inline const Stream& stream_for(Kernel kernel, const Page& page) {
    return kernel == Kernel::Quantized ? page.quantized : page.positions;
}

}  // namespace stillpoint::detail
