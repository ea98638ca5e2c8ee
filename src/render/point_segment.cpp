#include "render/point_segment.hpp"

#include <cstring>

#include <stillpoint/render/renderer.hpp>

#include "common/parallel.hpp"
#include "render/point_format.hpp"

namespace stillpoint::detail {
namespace {

/// Each page in view costs the compute rasterizer a pass over its pixels, so pages are large.
constexpr std::uint64_t kMaxPageBytes = 512 << 20;

bool has_compute(const Device& device) {
    return best_rasterizer(device.capabilities()) == Rasterizer::Compute;
}

/// The compute rasterizer reads a page as 32-bit texels; vertex buffers have no limit of their own.
std::uint64_t max_page_bytes(const Device& device) {
    const Capabilities& limits = device.capabilities();
    return std::min(kMaxPageBytes,
                    has_compute(device) ? 4 * limits.maxTexels : limits.maxBufferBytes);
}

class SegmentBuilder {
public:
    SegmentBuilder(const Device& device, const Positions& positions, std::span<const Color> colors,
                   Precision precision)
        : device_(device),
          positions_(positions),
          colors_(colors),
          precision_(precision),
          order_(sort_spatially(positions)),
          hotBytes_(precision == Precision::Auto ? kHotBytes : 0),
          colorBytes_(colors.empty() ? 0 : sizeof(Color)) {}

    PointSegment run() {
        for (const SortNode& node : order_.nodes) segment_.nodes.push_back({node});
        const std::uint64_t pageCapacity =
            max_page_bytes(device_) / (hotBytes_ + position_bytes(precision_) + colorBytes_);

        std::vector<Node*> blocks;
        for (Node& node : segment_.nodes) {
            if (node.secondChild != 0) continue;
            if (!blocks.empty() && node.first + node.count - blocks[0]->first > pageCapacity) {
                addPage(blocks);
                blocks.clear();
            }
            blocks.push_back(&node);
        }
        addPage(blocks);
        boundInnerNodes();
        return std::move(segment_);
    }

private:
    [[nodiscard]] Page allocatePage(std::uint32_t first, std::uint32_t count) const {
        std::uint64_t bytes = 0;
        const auto addStream = [&](std::size_t stride) {
            const Stream stream{bytes, static_cast<std::uint32_t>(stride)};
            bytes = stream.offsetOf(count);
            return stream;
        };
        const Stream hot = addStream(hotBytes_);
        const Stream positions = addStream(position_bytes(precision_));
        const Stream colors = addStream(colorBytes_);
        VkBufferUsageFlags usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
        if (has_compute(device_)) usage |= VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
        return {Buffer(device_, {.bytes = bytes, .usage = usage}),
                first,
                count,
                hot,
                positions,
                colors};
    }

    void addPage(std::span<Node* const> blocks) {
        const std::uint32_t first = blocks.front()->first;
        const Page page = allocatePage(first, blocks.back()->first + blocks.back()->count - first);
        page.buffer.write(0, page.buffer.bytes(), [&](std::span<std::byte> bytes) {
            parallel_for(blocks.size(),
                         [&](std::size_t i) { writeBlock(*blocks[i], page, bytes); });
        });
        for (Node* block : blocks) block->page = static_cast<std::uint32_t>(segment_.pages.size());
        segment_.pages.push_back(page);
    }

    /// Also finds the block's bounds, while its points are in the cache.
    void writeBlock(Node& block, const Page& page, std::span<std::byte> bytes) const {
        const auto indices = std::span(order_.indices).subspan(block.first, block.count);
        const auto start = [&](const Stream& stream) {
            return &bytes[stream.offsetOf(block.first - page.first)];
        };
        std::vector<glm::dvec3> gathered(block.count);
        std::ranges::transform(indices, gathered.begin(),
                               [&](std::uint32_t i) { return positions_[i]; });
        Bounds bounds;
        for (const glm::dvec3& position : gathered) bounds.extend(position);
        block.bounds = bounds;

        encode_positions(gathered, precision_, start(page.positions));
        if (hotBytes_ != 0) encode_hot(gathered, bounds, start(page.hot));
        if (colorBytes_ != 0) {
            std::byte* out = start(page.colors);
            for (const std::uint32_t i : indices) {
                std::memcpy(out, &colors_[i], sizeof(Color));
                out += sizeof(Color);
            }
        }
    }

    void boundInnerNodes() {
        std::vector<Node>& nodes = segment_.nodes;
        for (std::size_t i = nodes.size(); i-- > 0;) {
            if (nodes[i].secondChild == 0) continue;
            nodes[i].bounds = nodes[i + 1].bounds;
            nodes[i].bounds.extend(nodes[nodes[i].secondChild].bounds);
        }
    }

    const Device& device_;
    const Positions& positions_;
    std::span<const Color> colors_;
    Precision precision_;
    SpatialOrder order_;
    std::size_t hotBytes_;
    std::size_t colorBytes_;
    PointSegment segment_;
};

}  // namespace

PointSegment upload_segment(const Device& device, const Positions& positions,
                            std::span<const Color> colors, Precision precision) {
    return SegmentBuilder(device, positions, colors, precision).run();
}

}  // namespace stillpoint::detail
