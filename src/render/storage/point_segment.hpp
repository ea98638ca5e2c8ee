#pragma once

// How points are stored on the device, from the largest unit to the smallest:
//
//   segment  the points of one upload, sorted in Morton order
//   page     a run of whole blocks, stored in ranges of the device's pools
//   cluster  a largest subtree of at most 64, or 8, blocks; the unit of culling on the host
//   block    at most kBlockCapacity neighbouring points; the unit of culling on the device
//
// A point's slot is its position in its segment's sorted order.

#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include <stillpoint/render/point_buffer.hpp>

#include "render/storage/deferred_copy.hpp"
#include "render/storage/point_format.hpp"
#include "render/storage/spatial_sort.hpp"

namespace stillpoint::detail {

/// The maximum number of blocks in a cluster. shaders/points/cull.comp has the same constant.
constexpr std::uint32_t kClusterBlocks = 64;
/// The maximum number of blocks in a cluster of each level. Near the eye, only the smaller clusters
/// pass the error bound.
constexpr std::array<std::uint32_t, 2> kClusterLevels{kClusterBlocks, 8};

/// One array within a page. A stride of 0 means that the array is absent.
struct Stream {
    const Buffer* pool = nullptr;
    std::uint64_t offset = 0;  ///< In bytes, from the start of the pool.
    std::uint32_t stride = 0;
    ValueFormat format = ValueFormat::Double;  ///< For coordinates and scalars.
    /// Where the host can read the array without the device's help, or null.
    const std::byte* onHost = nullptr;

    [[nodiscard]] std::uint64_t offsetOf(std::uint32_t element) const {
        return offset + std::uint64_t{stride} * element;
    }
};

/// Consecutive blocks of a segment, as a structure of arrays.
struct Page {
    std::uint32_t first = 0;  ///< The slot of the page's first point.
    std::uint32_t count = 0;
    std::uint32_t firstBlock = 0;
    std::uint32_t blockCount = 0;

    PoolRange frequent{};  ///< Holds all streams but the doubles of Precision::Auto.
    PoolRange rare{};      ///< Holds those doubles, which few blocks need.
    std::unique_ptr<DeferredCopy> deferredCopy{};

    Stream quantized{};
    Stream positions{};
    Stream colors{};
    std::vector<Stream> scalars{};
    Stream boxes{};  ///< The BlockBoxes of each block, if the segment has PointSegment::boxes.
};

/// A node of a segment's bounding volume hierarchy (BVH). Each leaf is a block, and blocks are
/// numbered in storage order.
struct BvhNode : SortNode {
    std::uint32_t firstBlock = 0;
    std::uint32_t blockCount = 1;
    std::uint32_t page = 0;  ///< The index of the page that holds the first block.
    Bounds bounds{};
    glm::dvec3 largestBlock{};  ///< For each axis, the greatest size of any of the blocks.
};

/// The bounding box of a block, in units of the size of its cluster's bounding box. Mirrors Box in
/// shaders/points/cull.comp.
struct BlockBox {
    std::array<float, 3> center;  ///< Measured from the centre of the cluster.
    std::uint32_t first;          ///< The slot of the block's first point.
    std::array<float, 3> step;    ///< The size of one quantization step.
    std::uint32_t count;
};

/// A block's box in the cluster that holds it at each of kClusterLevels.
using BlockBoxes = std::array<BlockBox, kClusterLevels.size()>;

/// The minimum and maximum of a set of finite numbers. Empty by default.
struct Interval {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void extend(const Interval& other) {
        low = std::min(low, other.low);
        high = std::max(high, other.high);
    }
};

/// Points that were sorted and uploaded together. A segment is immutable, so frames can share it.
struct PointSegment {
    std::vector<Page> pages;
    std::vector<BvhNode> nodes;
    std::vector<std::uint32_t> blockNodes;  ///< For each block, its index in `nodes`.
    /// The boxes of each block. Empty unless the positions are quantized and there are several
    /// blocks.
    std::vector<BlockBoxes> boxes;
    std::vector<std::uint32_t> indices;  ///< For each slot, the point's index in its PointBuffer.
    Interval indexRange;
    /// The range of each scalar in each block, indexed [scalar][node]. Set for leaves only.
    std::vector<std::vector<Interval>> scalarRanges;
    /// The original position for each slot. Empty if the pages hold doubles that the host can
    /// read.
    std::vector<glm::dvec3> hostPositions;
    /// The next coarser level of detail (LOD), or null: a separate segment with one in kLodRatio of
    /// the points. Large segments have one, so that a frame with a point budget need not cull all
    /// of their blocks.
    std::shared_ptr<const PointSegment> lod;
};

/// The number of points that each point of the next coarser level of detail represents.
constexpr std::uint32_t kLodRatio = 16;

/// Sorts and uploads one or more validated points. `indexOf` maps an index into `data` to the
/// point's index in its PointBuffer.
PointSegment upload_segment(const Device& device, const PointData& data,
                            const PointBufferOptions& options,
                            const std::function<std::uint32_t(std::uint32_t)>& indexOf);

/// Reads back the original positions of `count` points of `page`. `first` counts from the start of
/// the page.
std::vector<glm::dvec3> read_positions(const PointSegment& segment, const Page& page,
                                       std::uint32_t first, std::uint32_t count);

/// Reads back the bytes of `count` elements of a stream.
std::vector<std::byte> read_stream(const Stream& stream, std::uint32_t first, std::uint32_t count);

/// Reads back `count` numbers of a scalar stream.
std::vector<double> read_scalars(const Stream& stream, std::uint32_t first, std::uint32_t count);

}  // namespace stillpoint::detail
