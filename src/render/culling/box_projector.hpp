#pragma once

#include <array>
#include <climits>
#include <optional>

#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <vulkan/vulkan_core.h>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/render/precision.hpp>

#include "render/camera/projection.hpp"
#include "render/culling/records.hpp"
#include "render/storage/point_segment.hpp"

namespace stillpoint::detail {

/// A rectangle of pixels from `first` (inclusive) to `end` (exclusive). Empty by default.
struct PixelRect {
    glm::ivec2 first{INT_MAX};
    glm::ivec2 end{0};

    void extend(const PixelRect& other) {
        first = glm::min(first, other.first);
        end = glm::max(end, other.end);
    }
    [[nodiscard]] PixelRect within(const PixelRect& other) const {
        return {glm::max(first, other.first), glm::min(end, other.end)};
    }
    [[nodiscard]] bool empty() const { return first.x >= end.x || first.y >= end.y; }
    [[nodiscard]] VkRect2D toVulkan() const {
        const glm::uvec2 extent(size());
        return {{first.x, first.y}, {extent.x, extent.y}};
    }
    [[nodiscard]] glm::ivec2 size() const { return glm::max(end - first, 0); }
    [[nodiscard]] std::size_t count() const {
        return static_cast<std::size_t>(std::int64_t{size().x} * size().y);
    }
};

/// The screen-space bounds of a box: the pixels that it may touch, and its depth range.
struct Footprint {
    PixelRect pixels;
    double nearest = 0;
    double farthest = 0;
};

/// The fp32 matrix that projects the quantized positions of one block, or from which the matrices
/// of a cluster's blocks are composed.
struct GroupMatrix {
    /// For a block, each row maps quantization steps. For a cluster, each row maps an offset from
    /// the cluster's centre, in units of its size.
    FloatRows rows{};
    /// For a cluster: the rounding error of each row's constant.
    std::array<float, 3> centerLow{};
    std::int32_t depthBias = 0;
};

/// The matrix of one block of a cluster. compose_row() in shaders/points/cull.comp does the same
/// arithmetic.
GroupMatrix compose(const GroupMatrix& cluster, const BlockBox& block);

enum class FrustumTest { Outside, Intersecting, Inside };

/// Projects bounding boxes, to answer two questions: may any point in a box be visible (frustum
/// culling), and are quantized positions and fp32 accurate enough for the precision promise of
/// docs/precision.md? The class computes in doubles, and includes its own rounding in its error
/// bounds.
class BoxProjector {
public:
    /// `margin` is how many pixels a point's centre may lie outside the image while the point is
    /// still visible.
    BoxProjector(const Projection& projection, Precision precision, double margin);

    /// A conservative frustum test. Returns Outside only if no point in the box can be drawn, even
    /// with the rounding errors of the constructor's `precision`.
    [[nodiscard]] FrustumTest testFrustum(const Bounds& box) const;

    /// The range of an affine function's values over a box.
    struct Range {
        double center;
        double radius;  ///< The values lie within center +- radius, apart from `error`.
        double error;   ///< A bound on the rounding error of the values.
    };
    /// The range of each row of the projection (x, y and depth) over a box.
    using Ranges = std::array<Range, Projection::kRows>;
    [[nodiscard]] Ranges rangesOf(const Bounds& box) const;

    /// The pixels that the points of a visible box may touch, and the depths that they may have.
    [[nodiscard]] Footprint footprint(const Ranges& ranges) const;

    /// The matrix for the quantized positions of a block or a cluster, if projecting them in fp32
    /// keeps the precision promise. `ranges` are those of the node's bounds.
    [[nodiscard]] std::optional<GroupMatrix> quantizedMatrix(const BvhNode& node,
                                                             const Ranges& ranges) const;

private:
    /// A box relative to the projection's origin, with an error bound for each coordinate.
    struct Extent {
        glm::dvec3 center;
        glm::dvec3 halfSize;
        glm::dvec3 errors;
    };
    [[nodiscard]] Extent extentOf(const Bounds& box) const;
    [[nodiscard]] Range rangeOf(const glm::dvec4& function, const Extent& box) const;
    /// How much a row's value can differ between two points of a box of `size`.
    [[nodiscard]] double spreadOf(std::size_t row, const glm::dvec3& size) const;
    [[nodiscard]] bool keepsPromise(const BvhNode& node, const Ranges& ranges) const;

    Projection projection_;
    double margin_;
    double relativeError_;  ///< A fraction of the distance from the projection's origin.
    double absoluteError_;  ///< A fraction of the magnitude of the coordinates.
    std::array<glm::dvec4, Projection::kRows> rows_{};
    /// The frustum planes. Each is non-negative inside the frustum.
    std::array<glm::dvec4, 5> planes_{};
};

}  // namespace stillpoint::detail
