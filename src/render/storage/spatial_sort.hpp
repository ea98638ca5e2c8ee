#pragma once

#include <cstdint>
#include <vector>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/views.hpp>

namespace stillpoint::detail {

/// The maximum number of points in a block. A block is a leaf of the tree: a group of neighbouring
/// points that are culled and quantized together.
constexpr std::uint32_t kBlockCapacity = 4096;

/// A tree node that covers a range of the sorted points. Nodes are stored depth first, so a node's
/// first child directly follows it.
struct SortNode {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t secondChild = 0;  ///< The second child's index, or 0 in a leaf (a block).
};

struct SpatialOrder {
    std::vector<std::uint32_t> indices;  ///< The indices of the positions, in sorted order.
    std::vector<SortNode> nodes;         ///< A binary tree of spatial splits. The root is first.
};

/// Sorts one or more finite positions along a Morton (Z-order) curve, and splits the curve into
/// compact blocks. Within a block, a prefix of any length is a uniform subsample of the block.
/// Equal positions keep their order, and the result does not depend on the number of threads.
SpatialOrder sort_spatially(const Positions& positions);

/// Like sort_spatially(), but a leaf has at most `leafCapacity` positions, in their original order.
SpatialOrder partition_spatially(const Positions& positions, std::uint32_t leafCapacity);

}  // namespace stillpoint::detail
