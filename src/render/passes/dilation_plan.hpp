#pragma once

// Large points need not be splatted pixel by pixel. Each can be drawn into its top left pixel
// alone, and a dilation then gives each pixel the greatest entry within a point's footprint. The
// image is the same, and the cost follows the number of pixels and not of points.

#include "render/culling/draw_list.hpp"

namespace stillpoint::detail {

/// The side of the tiles of Dilation::reaches. dilate_by_depth.comp has the same constant.
constexpr int kReachTileSize = 32;

/// One dilation, for all points of a frame that have one shape.
struct Dilation {
    ShapeRecord shape;
    /// If the size varies with depth: an upper bound on the size of the points in each tile, row by
    /// row. The tiles cover DrawList::pointArea.
    std::vector<std::uint32_t> reaches{};
    int tilesPerRow = 0;
    std::uint32_t reachesOffset = 0;  ///< Where `reaches` is in the frame data.

    [[nodiscard]] bool sizeVaries() const { return shape.worldSize != 0; }
    /// Whether the dilation takes one pass along rows and one along columns.
    [[nodiscard]] bool isSeparable() const {
        return sizeVaries() || (shape.isRound == 0 && shape.size > 3);
    }
    /// About how many entries the passes read for each pixel.
    [[nodiscard]] std::uint64_t readsPerPixel() const;
    /// Raises `reaches` for a group that this dilation draws. `area` is DrawList::pointArea.
    void include(const BlockGroup& group, const PixelRect& area);
};

/// The dilations that are cheaper than splatting their points.
std::vector<Dilation> plan_dilations(const DrawList& list);

/// The index of the dilation that draws `group`, if there is one.
std::optional<std::size_t> find_dilation(std::span<const Dilation> dilations,
                                         const PointBatch& batch, const BlockGroup& group);

/// The row length and the row count of a visibility buffer for an area of `size`, with the padding
/// that dilating points of `pointSize` needs.
glm::ivec2 padded_size(glm::ivec2 size, int pointSize);

}  // namespace stillpoint::detail
