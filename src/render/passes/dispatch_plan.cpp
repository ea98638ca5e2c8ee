#include "render/passes/dispatch_plan.hpp"

#include <algorithm>
#include <bit>

#include "gpu/vulkan.hpp"
#include "render/culling/block_groups.hpp"
#include "render/passes/point_records.hpp"
#include "render/passes/watchdog.hpp"

namespace stillpoint::detail {
namespace {

/// A CPU driver gains much from drawing blocks in the best order. In a frame of up to this many
/// blocks, the host can afford to split the groups and sort each block by itself.
constexpr std::uint64_t kMaxBlocksSortedByHost = 6000;

/// A group, with what the draw list implies about it.
struct Item {
    const PointBatch* batch;
    const BlockGroup* group;
    std::uint32_t blockNumber;
};

/// The indices of `items`, front to back. The image is the same in any order, but when near points
/// come first, the early depth test skips most atomics. With `byTile`, items are sorted within
/// screen tiles, so that a tile's pixels stay in a CPU driver's cache.
std::vector<std::uint32_t> front_to_back(std::span<const Item> items, bool byTile) {
    constexpr int kTileSize = 128;
    std::vector<std::uint64_t> keys;
    keys.reserve(items.size());
    for (const Item& item : items) {
        const Footprint& footprint = item.group->footprint;
        const glm::uvec2 tile(byTile ? (footprint.pixels.first + footprint.pixels.end) /
                                           (2 * kTileSize) % 32
                                     : glm::ivec2(0));
        const auto depth = static_cast<std::uint32_t>(
            std::bit_cast<std::uint64_t>(std::max(0.0, footprint.nearest)) >> 42U);
        // The driver gives each thread a contiguous part of the list. Taking the even rows of tiles
        // before the odd ones gives each part a similar mix of near and far.
        const std::uint32_t place = tile.y % 2 << 31U | tile.y / 2 << 27U | tile.x << 22U | depth;
        // Later items win depth ties, so they come first.
        keys.push_back(std::uint64_t{place} << 32U | ~count_of(keys));
    }
    std::ranges::sort(keys);
    std::vector<std::uint32_t> order(keys.size());
    std::ranges::transform(keys, order.begin(),
                           [](std::uint64_t key) { return ~static_cast<std::uint32_t>(key); });
    return order;
}

/// The number of workgroups (y, z) that share each block of a dispatch.
glm::uvec2 workgroups_per_block(const Dispatch& dispatch, const PipelineTraits& traits) {
    // No thread may loop more than 60,000 times: lavapipe silently ends all loops of a thread after
    // 65,535 iterations in total.
    const int side = dispatch.splatSize + 1;
    glm::uvec2 counts(std::min((side * side + 63) / 64, 512), side > 200 ? 2 : 1);
    // These variants have no loop over the points, and need one thread for each.
    if (dispatch.variant.kernel == Kernel::Exact &&
        (traits.usesStorageBuffers || (dispatch.variant.splats && !traits.isOnCpu)))
        counts.x = kBlockCapacity / traits.workgroupSize();
    return counts;
}

class DispatchPlanner {
public:
    DispatchPlanner(const DrawList& list, const PipelineTraits& traits, std::uint64_t maxWork)
        : list_(list), traits_(traits), maxWork_(maxWork) {}

    DispatchPlan run() {
        plan_.dilations = plan_dilations(list_);
        for (const Dilation& dilation : plan_.dilations)
            plan_.largestDilation = std::max(plan_.largestDilation, dilation.shape.size);
        plan_.rowLength = padded_size(list_.pointArea.size(), plan_.largestDilation).x;

        const std::vector<Item> items = collectItems();
        for (const std::uint32_t i : front_to_back(items, traits_.isOnCpu)) assign(items[i]);

        plan_.hostData = shared_frame_data(list_);
        for (Dilation& dilation : plan_.dilations)
            dilation.reachesOffset = append(dilation.reaches);
        for (std::size_t i = 0; i < contents_.size(); ++i)
            writeGroups(plan_.dispatches[i], contents_[i]);
        placeDeviceData();
        return std::move(plan_);
    }

private:
    /// The groups of one dispatch.
    struct Content {
        std::vector<Item> items;
        std::uint32_t blockCount = 0;
    };

    [[nodiscard]] bool needsSplitting(const BlockGroup& group) const {
        return group.blockCount > 1 &&
               ((traits_.isOnCpu && list_.blockCount <= kMaxBlocksSortedByHost) ||
                group.kept * point_work(group.kernel, group.pointSize) > maxWork_);
    }

    std::vector<Item> collectItems() {
        // The items point into splitBlocks_, which therefore must not grow later.
        std::size_t splitCount = 0;
        for (const BlockGroup& group : list_.groups)
            splitCount += needsSplitting(group) ? group.blockCount : 0;
        splitBlocks_.reserve(splitCount);

        std::vector<Item> items;
        std::uint32_t number = 0;
        for_each_group(list_, [&](const PointBatch& batch, std::uint32_t i) {
            // Even if no block is left, one resolve pass must write the background.
            if (plan_.colorPools.empty()) plan_.colorPools.push_back(batch.colors.pool);
            const BlockGroup& group = list_.groups[i];
            std::size_t next = splitBlocks_.size();
            if (needsSplitting(group)) {
                split_group(*batch.draw, *batch.segment, group, splitBlocks_);
            } else {
                items.push_back({&batch, &group, number});
            }
            for (; next < splitBlocks_.size(); ++next) {
                const BlockGroup& block = splitBlocks_[next];
                items.push_back({&batch, &block, number + block.firstBlock - group.firstBlock});
            }
            number += group.blockCount;
        });
        return items;
    }

    /// A dispatch that would draw only this item.
    [[nodiscard]] Dispatch dispatchFor(const PointBatch& batch, const BlockGroup& group) const {
        // Rounding the size up lets points of similar sizes share a dispatch.
        const auto roundedSize =
            static_cast<int>(std::bit_ceil(static_cast<unsigned>(group.pointSize)));
        Dispatch dispatch{splat_variant(batch, group), stream_for(group.kernel, *batch.page).pool,
                          splat_shape(batch, group), std::min(roundedSize, batch.draw->shape.size),
                          find_dilation(plan_.dilations, batch, group)};
        if (dispatch.dilation) {
            const Dilation& dilation = plan_.dilations[*dispatch.dilation];
            dispatch.variant.sizeVaries = dilation.sizeVaries();
            dispatch.variant.splats = false;
            dispatch.shape = dilation.shape;
            dispatch.splatSize = 1;
        }
        dispatch.work =
            group.kept * point_work(group.kernel, std::min(dispatch.splatSize, group.pointSize));
        return dispatch;
    }

    /// Adds an item to the last dispatch of its kind, or to a new one if that is full.
    void assign(const Item& item) {
        const Dispatch wanted = dispatchFor(*item.batch, *item.group);
        if (wanted.dilation)
            plan_.dilations[*wanted.dilation].include(*item.group, list_.pointArea);
        std::vector<Dispatch>& dispatches = plan_.dispatches;
        const auto last =
            std::find_if(dispatches.rbegin(), dispatches.rend(), [&](const Dispatch& each) {
                return each.pool == wanted.pool && each.variant == wanted.variant &&
                       each.shape == wanted.shape && each.splatSize == wanted.splatSize &&
                       each.dilation == wanted.dilation;
            });
        auto index = static_cast<std::size_t>(dispatches.rend() - last) - 1;
        if (last != dispatches.rend() && last->work + wanted.work <= maxWork_ &&
            contents_[index].blockCount + item.group->blockCount <= kMaxWorkgroups) {
            last->work += wanted.work;
        } else {
            index = dispatches.size();
            dispatches.push_back(wanted);
            contents_.emplace_back();
        }
        plan_.pointCount += item.group->kept;
        contents_[index].items.push_back(item);
        contents_[index].blockCount += item.group->blockCount;
    }

    std::uint32_t colorPoolIndex(const Buffer* pool) {
        std::vector<const Buffer*>& pools = plan_.colorPools;
        const auto index =
            static_cast<std::uint32_t>(std::ranges::find(pools, pool) - pools.begin());
        if (index == pools.size()) pools.push_back(pool);
        return index;
    }

    GroupRecord recordOf(const Item& item, std::uint32_t firstOutput) {
        const auto& [batch, group, blockNumber] = item;
        const Page& page = *batch->page;
        const std::uint64_t boxOffset = page.boxes.offsetOf(group->firstBlock - page.firstBlock) +
                                        group->level * sizeof(BlockBox);
        return {.block = block_record(*batch, *group, blockNumber),
                .paint = paint_of(list_, *batch, *group, colorPoolIndex(batch->colors.pool)),
                .centerLow = group->matrix.centerLow,
                .keptFraction = kept_fraction(*group),
                .firstBox = static_cast<std::uint32_t>(boxOffset / kUvec4Bytes),
                .blockCount = group->blockCount,
                .firstOutput = firstOutput,
                .firstSlot = group->first};
    }

    /// Blocks that are known to be visible get fixed places in the block list, in the order of the
    /// items. The device appends the visible ones among the rest.
    void writeGroups(Dispatch& dispatch, const Content& content) {
        const auto isSingle = [](const Item& item) { return item.group->blockCount == 1; };
        const auto singles =
            static_cast<std::uint32_t>(std::ranges::count_if(content.items, isSingle));
        std::vector<GroupRecord> records(content.items.size());
        std::uint32_t nextSingle = 0;
        std::uint32_t nextGroup = singles;
        std::uint32_t fixedBlocks = 0;
        for (const Item& item : content.items) {
            const bool isFixed = !item.group->crossesFrustum;
            records[isSingle(item) ? nextSingle++ : nextGroup++] =
                recordOf(item, isFixed ? fixedBlocks : GroupRecord::kAppend);
            if (isFixed) fixedBlocks += item.group->blockCount;
        }
        const glm::uvec2 perBlock = workgroups_per_block(dispatch, traits_);
        const float margin = 0.5F * static_cast<float>(dispatch.shape.size) + 1;
        const glm::vec2 least = glm::vec2(list_.pointArea.first) - margin;
        const glm::vec2 greatest = glm::vec2(list_.pointArea.end) + margin;
        dispatch.cull = {.window = {least.x, least.y, greatest.x, greatest.y},
                         .groups = append(records),
                         .singleBlocks = singles,
                         .groupCount = count_of(records),
                         .arguments = append(std::array{fixedBlocks, perBlock.x, perBlock.y}),
                         .perspective = list_.projection.lens.perspective};
    }

    /// Adds `elements` to the host's part of the frame data, and returns their offset in uvec4s.
    template <class Container>
    std::uint32_t append(const Container& elements) {
        return append_frame_data(plan_.hostData, std::as_bytes(std::span(elements)));
    }

    void placeDeviceData() {
        plan_.paints = count_of(plan_.hostData) / (kUvec4Bytes / sizeof(std::uint32_t));
        std::uint64_t offset = plan_.paints + list_.blockCount * sizeof(Paint) / kUvec4Bytes;
        for (std::size_t i = 0; i < contents_.size(); ++i) {
            plan_.dispatches[i].cull.paints = plan_.paints;
            plan_.dispatches[i].cull.blocks = static_cast<std::uint32_t>(offset);
            offset += contents_[i].blockCount * sizeof(BlockRecord) / kUvec4Bytes;
        }
        plan_.frameDataBytes = offset * kUvec4Bytes;
    }

    const DrawList& list_;
    PipelineTraits traits_;
    std::uint64_t maxWork_;
    DispatchPlan plan_;
    std::vector<Content> contents_;  ///< One for each dispatch.
    std::vector<BlockGroup> splitBlocks_;
};

}  // namespace

DispatchPlan plan_dispatches(const DrawList& list, const PipelineTraits& traits,
                             std::uint64_t maxWork) {
    return DispatchPlanner(list, traits, maxWork).run();
}

}  // namespace stillpoint::detail
