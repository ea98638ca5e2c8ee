#include "render/culling/block_groups.hpp"

#include <cmath>

namespace stillpoint::detail {

int point_size_at(const PointDraw& draw, double nearest) {
    if (draw.shape.worldSize == 0 || nearest <= 0) return draw.shape.size;
    constexpr double kRoundingMargin = 1.001;
    const double size = kRoundingMargin * draw.sizeAtUnitDepth / nearest;
    return static_cast<int>(std::lround(std::clamp<double>(size, 1, draw.shape.size)));
}

std::uint32_t kept_fraction(const BlockGroup& group) {
    if (group.kept == group.count) return 0;
    // Rounding up makes the blocks' shares add up to exactly `kept`.
    return static_cast<std::uint32_t>(((std::uint64_t{group.kept} << 32U) + group.count - 1) /
                                      group.count);
}

void split_group(const PointDraw& draw, const PointSegment& segment, const BlockGroup& group,
                 std::vector<BlockGroup>& blocks) {
    if (group.blockCount == 1) return blocks.push_back(group);
    const std::uint64_t fraction = kept_fraction(group);
    const auto keptBefore = [&](std::uint32_t points) {
        return fraction == 0 ? points : static_cast<std::uint32_t>(fraction * points >> 32U);
    };
    for (std::uint32_t i = group.firstBlock; i < group.firstBlock + group.blockCount; ++i) {
        const BlockBox& box = segment.boxes[i].at(group.level);
        const Bounds& bounds = segment.nodes[segment.blockNodes[i]].bounds;
        if (group.crossesFrustum && draw.projector.testFrustum(bounds) == FrustumTest::Outside)
            continue;
        Footprint footprint = draw.projector.footprint(draw.projector.rangesOf(bounds));
        footprint.pixels = footprint.pixels.within(group.footprint.pixels);
        if (footprint.pixels.empty()) continue;
        const std::uint32_t before = box.first - group.first;
        const bool hasRemoved = group.firstRemovedBit != BlockRecord::kNoneRemoved;
        blocks.push_back({.matrix = compose(group.matrix, box),
                          .footprint = footprint,
                          .firstBlock = i,
                          .first = box.first,
                          .count = box.count,
                          .kept = keptBefore(before + box.count) - keptBefore(before),
                          .firstRemovedBit = group.firstRemovedBit + (hasRemoved ? before : 0),
                          .pointSize = point_size_at(draw, footprint.nearest)});
    }
}

FrameStatistics visible_totals(const DrawList& list) {
    FrameStatistics totals = list.totals;
    std::vector<BlockGroup> blocks;
    for_each_group(list, [&](const PointBatch& batch, std::uint32_t i) {
        if (!list.groups[i].crossesFrustum) return;
        totals.points -= list.groups[i].count;
        split_group(*batch.draw, *batch.segment, list.groups[i], blocks);
    });
    for (const BlockGroup& block : blocks) totals.points += block.count;
    return totals;
}

}  // namespace stillpoint::detail
