#include <tuple>

#include <glm/vector_relational.hpp>

#include "render/draw_constants.hpp"
#include "render/looks.hpp"

namespace stillpoint::detail {
namespace {

struct VisibleBlock {
    const Node* node;
    Kernel kernel;
    BlockRecord record;
    Footprint footprint;
    int pointSize;
};

/// The compute rasterizer gives the same picture in any order, and is fastest if winners go first.
void sort_winners_first(std::vector<VisibleBlock>& blocks) {
    std::ranges::sort(blocks, {}, [](const VisibleBlock& block) {
        return std::tuple(block.kernel != Kernel::Exact, block.footprint.nearest,
                          ~block.record.first);
    });
}

/// One drawPoints() call, on its way into a list.
class PointDraw {
public:
    PointDraw(DrawList& list, const PointStore& points, const PointOptions& options)
        : draw_(point_looks(list, points, options)),
          list_(list),
          options_(options),
          projection_(list.projection.after(options.transform)),
          projector_(projection_, points.precision, 0.5 * draw_.size),
          kernel_(kernel_of(points.precision)) {
        narrow_projection(projection_, points.precision, draw_, sharedRecord_);
        list.draws.push_back(draw_);
    }

    void add(const LiveSegment& segment, std::uintptr_t id) {
        std::vector<std::vector<VisibleBlock>> visible = cull(*segment.points);
        for (std::size_t i = 0; i < visible.size(); ++i) {
            const Page& page = segment.points->pages[i];
            addBatch({segment.points, &page, id, color_stream(draw_, options_, page)}, segment,
                     visible[i]);
        }
    }

private:
    [[nodiscard]] bool touchesClipBox(const Bounds& box) const {
        return !options_.clip || (glm::all(glm::lessThanEqual(box.min, options_.clip->max)) &&
                                  glm::all(glm::lessThanEqual(options_.clip->min, box.max)));
    }

    /// The visible blocks of each page, in the order of their points.
    [[nodiscard]] std::vector<std::vector<VisibleBlock>> cull(const PointSegment& segment) const {
        std::vector<std::vector<VisibleBlock>> pages(segment.pages.size());
        std::vector<std::uint32_t> pending{0};
        while (!pending.empty()) {
            const std::uint32_t index = pending.back();
            pending.pop_back();
            const Node& node = segment.nodes[index];
            if (!touchesClipBox(node.bounds) || !projector_.mayBeVisible(node.bounds)) continue;
            if (node.secondChild == 0) {
                pages[node.page].push_back(describe(node, segment.pages[node.page]));
            } else {
                pending.insert(pending.end(), {node.secondChild, index + 1});
            }
        }
        return pages;
    }

    [[nodiscard]] VisibleBlock describe(const Node& node, const Page& page) const {
        const Footprint footprint = projector_.footprint(node.bounds);
        VisibleBlock block{&node, kernel_, sharedRecord_, footprint,
                           point_size_at(list_, draw_, options_, footprint.nearest)};
        block.record.first = node.first - page.first;
        block.record.count = node.count;
        // Only the original doubles can say on which side of the clip box a point is.
        if (kernel_ == Kernel::Exact && (!options_.clip || options_.clip->contains(node.bounds)) &&
            projector_.tryQuantized(node.bounds, block.record)) {
            block.kernel = Kernel::Quantized;
        }
        return block;
    }

    void addBlock(PointBatch& batch, const LiveSegment& segment, VisibleBlock& block) {
        // The frame takes a copy of the marks, so later changes to the buffer do not reach it.
        if (const auto words = segment.removedWords(*block.node); !words.empty()) {
            block.record.firstRemovedBit =
                static_cast<std::uint32_t>(32 * list_.removedBits.size() + block.node->first % 32);
            list_.removedBits.insert(list_.removedBits.end(), words.begin(), words.end());
            batch.filtered = true;
        }
        if (batch.runs.empty() || batch.runs.back().kernel != block.kernel ||
            batch.runs.back().pointSize != block.pointSize) {
            batch.runs.push_back({block.kernel, block.pointSize,
                                  static_cast<std::uint32_t>(list_.blocks.size()), 0});
        }
        ++batch.runs.back().blockCount;
        list_.blocks.push_back(block.record);
        list_.blockPixels.push_back(block.footprint.pixels);
        list_.statistics.points += block.record.count;
        if (block.kernel == Kernel::Exact) list_.statistics.exactPoints += block.record.count;
    }

    void addBatch(PointBatch batch, const LiveSegment& segment, std::vector<VisibleBlock>& blocks) {
        PixelRect pixels;
        std::uint64_t points = 0;
        for (const VisibleBlock& block : blocks) {
            pixels.extend(block.footprint.pixels);
            points += block.record.count;
        }
        if (pixels.empty()) return;

        const VkExtent2D area = pixels.toVulkan().extent;
        batch.filtered = options_.clip.has_value();
        if (list_.policy.choose(points, draw_.size, std::uint64_t{area.width} * area.height) ==
                Rasterizer::Compute &&
            list_.assignNumbers(batch)) {
            batch.rasterizer = Rasterizer::Compute;
            sort_winners_first(blocks);
        }
        for (VisibleBlock& block : blocks) addBlock(batch, segment, block);
        list_.batches.push_back(
            {static_cast<std::uint32_t>(list_.draws.size() - 1), pixels, std::move(batch)});
    }

    DrawRecord draw_;
    DrawList& list_;
    const PointOptions& options_;
    Projection projection_;
    BoxProjector projector_;
    Kernel kernel_;
    BlockRecord sharedRecord_;
};

}  // namespace

void add_points(DrawList& list, const PointStore& points, std::uintptr_t id,
                const PointOptions& options) {
    PointDraw draw(list, points, options);
    for (const LiveSegment& segment : points.segments) draw.add(segment, id);
}

}  // namespace stillpoint::detail
