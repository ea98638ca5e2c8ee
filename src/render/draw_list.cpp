#include "render/draw_list.hpp"

#include <bit>
#include <tuple>

#include <glm/ext/vector_uint2_sized.hpp>

#include "common/text.hpp"
#include "render/draw_constants.hpp"

namespace stillpoint::detail {
namespace {

constexpr int kMaxPointSize = 64;

struct VisibleBlock {
    Kernel kernel;
    BlockRecord record;
    Footprint footprint;
};

DrawRecord looks_of(const PointStore& points, const PointOptions& options) {
    if (!(options.size > 0 && options.size <= kMaxPointSize)) {
        fail(ErrorCode::InvalidArgument, "the point size is ", options.size,
             "; choose one from 1 to ", kMaxPointSize, " pixels");
    }
    return {.color = std::bit_cast<std::uint32_t>(options.color.value_or(Color{255, 255, 255})),
            .hasColors = points.hasColors && !options.color,
            .pointSize = std::max(1, static_cast<int>(std::lround(options.size)))};
}

/// Visits blocks in the order of their points.
template <class Visit>
void for_each_visible_block(const PointSegment& segment, const BoxProjector& projector,
                            Visit visit) {
    std::vector<std::uint32_t> pending{0};
    while (!pending.empty()) {
        const std::uint32_t index = pending.back();
        pending.pop_back();
        const Node& node = segment.nodes[index];
        if (!projector.mayBeVisible(node.bounds)) continue;
        if (node.secondChild == 0) {
            visit(node);
        } else {
            pending.insert(pending.end(), {node.secondChild, index + 1});
        }
    }
}

/// The visible blocks of each page. `common` has what all blocks of the draw share.
std::vector<std::vector<VisibleBlock>> cull(const PointSegment& segment,
                                            const BoxProjector& projector,
                                            const VisibleBlock& common) {
    std::vector<std::vector<VisibleBlock>> pages(segment.pages.size());
    for_each_visible_block(segment, projector, [&](const Node& node) {
        VisibleBlock& block = pages[node.page].emplace_back(common);
        block.record.first = node.first - segment.pages[node.page].first;
        block.record.count = node.count;
        block.footprint = projector.footprint(node.bounds);
        if (block.kernel == Kernel::Exact && projector.tryQuantized(node.bounds, block.record)) {
            block.kernel = Kernel::Quantized;
        }
    });
    return pages;
}

/// The compute rasterizer gives the same picture in any order, and is fastest if winners go first.
void sort_winners_first(std::vector<VisibleBlock>& blocks) {
    std::ranges::sort(blocks, {}, [](const VisibleBlock& block) {
        return std::tuple(block.kernel != Kernel::Exact, block.footprint.nearest,
                          ~block.record.first);
    });
}

void add_batch(DrawList& list, Batch batch, std::vector<VisibleBlock>& blocks, int pointSize) {
    std::uint64_t points = 0;
    for (const VisibleBlock& block : blocks) {
        batch.pixels.extend(block.footprint.pixels);
        points += block.record.count;
    }
    const glm::u64vec2 size(batch.pixels.size());
    if (size.x == 0 || size.y == 0) return;

    batch.rasterizer = list.policy.choose(points, pointSize, size.x * size.y);
    if (batch.page->count > UINT32_MAX - list.numbersUsed) batch.rasterizer = Rasterizer::Hardware;
    if (batch.rasterizer == Rasterizer::Compute) {
        batch.firstNumber = list.numbersUsed;
        list.numbersUsed += batch.page->count;
        sort_winners_first(blocks);
    }
    for (const VisibleBlock& block : blocks) {
        if (batch.runs.empty() || batch.runs.back().kernel != block.kernel) {
            batch.runs.push_back({block.kernel, static_cast<std::uint32_t>(list.blocks.size()), 0});
        }
        ++batch.runs.back().blockCount;
        list.blocks.push_back(block.record);
        if (block.kernel == Kernel::Exact) list.statistics.exactPoints += block.record.count;
    }
    list.statistics.points += points;
    list.batches.push_back(std::move(batch));
}

}  // namespace

void DrawList::addPoints(const PointStore& points, const PointOptions& options) {
    DrawRecord draw = looks_of(points, options);
    VisibleBlock common{.kernel = kernel_of(points.precision)};
    narrow_projection(projection, points.precision, draw, common.record);
    const BoxProjector projector(projection, points.precision, 0.5 * draw.pointSize);

    const auto drawIndex = static_cast<std::uint32_t>(draws.size());
    draws.push_back(draw);
    for (const auto& segment : points.segments) {
        std::vector<std::vector<VisibleBlock>> visible = cull(*segment, projector, common);
        for (std::size_t i = 0; i < visible.size(); ++i) {
            // The batch shares in the whole segment, which keeps its page alive.
            add_batch(*this, {.draw = drawIndex, .page = {segment, &segment->pages[i]}}, visible[i],
                      draw.pointSize);
        }
    }
}

}  // namespace stillpoint::detail
