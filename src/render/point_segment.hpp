#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <stillpoint/data/color.hpp>
#include <stillpoint/gpu/buffer.hpp>
#include <stillpoint/render/precision.hpp>

#include "render/spatial_sort.hpp"

namespace stillpoint::detail {

/// One stream of a page: an element for each point. Absent if its stride is 0.
struct Stream {
    std::uint64_t offset = 0;
    std::uint32_t stride = 0;

    [[nodiscard]] std::uint64_t offsetOf(std::uint32_t point) const {
        return offset + std::uint64_t{stride} * point;
    }
};

/// A buffer that holds whole blocks, one stream after another.
struct Page {
    Buffer buffer;
    std::uint32_t first = 0;  ///< Its first point, in the segment's sorted order.
    std::uint32_t count = 0;
    Stream hot{};
    Stream positions{};
    Stream colors{};
};

struct Node : SortNode {
    std::uint32_t page = 0;  ///< Of a leaf.
    Bounds bounds{};
};

/// Points that were sorted and uploaded together. It never changes, so frames can share it.
struct PointSegment {
    std::vector<Page> pages;
    std::vector<Node> nodes;
};

/// Sorts and uploads one or more valid positions, with a colour each or none.
PointSegment upload_segment(const Device& device, const Positions& positions,
                            std::span<const Color> colors, Precision precision);

}  // namespace stillpoint::detail
