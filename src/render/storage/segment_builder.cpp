#include "render/storage/segment_builder.hpp"

#include <cmath>

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "common/parallel.hpp"
#include "gpu/resources.hpp"
#include "gpu/uploader.hpp"
#include "render/storage/gather.hpp"

namespace stillpoint::detail {
namespace {

/// The alignment of each stream within its range: the size of the largest texel that shaders fetch.
constexpr std::uint64_t kStreamAlignment = 16;

Interval finite_range(std::span<const double> values) {
    Interval range;
    for (const double value : values) {
        if (std::isfinite(value)) range.extend({value, value});
    }
    return range;
}

BlockBox box_in_cluster(const BvhNode& block, const Bounds& cluster) {
    const glm::dvec3 unit =
        glm::mix(cluster.size(), glm::dvec3(1), glm::equal(cluster.size(), glm::dvec3(0)));
    const glm::dvec3 size = block.bounds.size() / unit;
    const glm::vec3 center((block.bounds.min - cluster.min) / unit +
                           0.5 * (size - cluster.size() / unit));
    const glm::vec3 step(size / kQuantizationSteps);
    return {{center.x, center.y, center.z}, block.first, {step.x, step.y, step.z}, block.count};
}

class SegmentBuilder {
public:
    SegmentBuilder(const Device& device, const PointData& data, const PointBufferOptions& options)
        : device_(device),
          data_(data),
          options_(options),
          isQuantized_(options.precision == Precision::Auto),
          order_(sort_spatially(data.positions)),
          uploader_(device) {
        for (const Scalars& scalar : data.scalars) scalarTypes_.push_back(narrowest_type(scalar));
    }

    PointSegment run() {
        numberBlocks();
        segment_.scalarRanges.assign(data_.scalars.size(),
                                     std::vector<Interval>(segment_.nodes.size()));
        // Picking needs the original positions, and must not wait for the device to read them.
        const bool isReadable =
            options_.precision == Precision::Native && device_.capabilities().unifiedMemory;
        if (!isQuantized_ && !isReadable) segment_.hostPositions.resize(data_.positions.size());

        addPages();
        boundInnerNodes();
        if (hasBoxes()) writeBoxes();
        uploader_.finish();
        segment_.indices = std::move(order_.indices);
        return std::move(segment_);
    }

private:
    [[nodiscard]] bool hasBoxes() const { return isQuantized_ && segment_.blockNodes.size() > 1; }
    BvhNode& blockAt(std::size_t block) { return segment_.nodes[segment_.blockNodes[block]]; }

    void numberBlocks() {
        for (const SortNode& node : order_.nodes) {
            if (node.secondChild == 0) segment_.blockNodes.push_back(count_of(segment_.nodes));
            segment_.nodes.push_back({node, count_of(segment_.blockNodes) - 1});
        }
    }

    /// The bytes of a point in Page::frequent.
    [[nodiscard]] std::uint64_t frequentBytes() const {
        std::uint64_t bytes = isQuantized_ ? kQuantizedBytes : position_bytes(options_.precision);
        if (!data_.colors.empty()) bytes += sizeof(Color);
        for (const ScalarType& type : scalarTypes_) bytes += type.bytes;
        return bytes;
    }

    /// The most points in a page. Pages are small enough to pack well into pools, and to pass
    /// through the staging ring in one piece.
    [[nodiscard]] std::uint64_t pageCapacity() const {
        const std::uint64_t pointBytes =
            std::max<std::uint64_t>(frequentBytes(), position_bytes(options_.precision)) + 1;
        const std::uint64_t poolBytes = max_pool_bytes(device_);
        if (poolBytes / pointBytes < kBlockCapacity) {
            fail(ErrorCode::Unsupported, data_.scalars.size(),
                 " scalars for each point are too many for ", device_.info().name,
                 "; upload only those that you colour by");
        }
        return std::min(poolBytes / 4, staging_bytes(device_)) / pointBytes;
    }

    void addPages() {
        const std::uint64_t capacity = pageCapacity();
        Page page;
        for (std::uint32_t i = 0; i < segment_.blockNodes.size(); ++i) {
            BvhNode& block = blockAt(i);
            if (page.count > 0 && page.count + block.count > capacity)
                addPage(std::exchange(page, {.first = block.first, .firstBlock = i}));
            block.page = count_of(segment_.pages);
            page.count += block.count;
            ++page.blockCount;
        }
        addPage(std::move(page));
    }

    void addPage(Page newPage) {
        Page& page = segment_.pages.emplace_back(std::move(newPage));
        allocateStreams(page);
        const std::uint64_t bytes = page.boxes.offset - page.frequent.offset();
        writeFrequent(page, 0, bytes, [&](std::span<std::byte> destination) {
            parallel_for(page.blockCount, [&](std::size_t i) {
                writeBlock(blockAt(page.firstBlock + i), page, destination.data());
            });
        });
    }

    void allocateStreams(Page& page) const {
        std::vector<Stream*> streams;
        std::uint64_t bytes = 0;
        const auto addStream = [&](Stream& stream, std::size_t stride, std::uint32_t count) {
            stream.offset = bytes;
            stream.stride = static_cast<std::uint32_t>(stride);
            bytes = round_up(stream.offsetOf(count), kStreamAlignment);
            streams.push_back(&stream);
        };
        const std::size_t positionBytes = position_bytes(options_.precision);
        page.positions.format = format_of(options_.precision);
        addStream(page.quantized, isQuantized_ ? kQuantizedBytes : 0, page.count);
        if (!isQuantized_) addStream(page.positions, positionBytes, page.count);
        addStream(page.colors, data_.colors.empty() ? 0 : sizeof(Color), page.count);
        page.scalars.resize(scalarTypes_.size());
        for (std::size_t i = 0; i < scalarTypes_.size(); ++i) {
            page.scalars[i].format = scalarTypes_[i].format;
            addStream(page.scalars[i], scalarTypes_[i].bytes, page.count);
        }
        addStream(page.boxes, hasBoxes() ? sizeof(BlockBoxes) : 0, page.blockCount);

        // What is left of the segment, with room for the boxes and the padding.
        const auto remaining = [&](std::uint64_t pointBytes) {
            return (data_.positions.size() - page.first) * pointBytes / 64 * 65;
        };
        page.frequent = lease_range(device_, Traffic::Frequent, bytes, remaining(frequentBytes()));
        if (options_.upload == UploadMode::Deferred && host_address(page.frequent) == nullptr) {
            page.deferredCopy = std::make_unique<DeferredCopy>();
            page.deferredCopy->source = lease_range(device_, Traffic::Rare, bytes, 0);
        }
        const std::byte* onHost =
            host_address(page.deferredCopy ? page.deferredCopy->source : page.frequent);
        for (Stream* stream : streams) {
            if (onHost != nullptr) stream->onHost = onHost + stream->offset;
            stream->pool = &page.frequent.resource();
            stream->offset += page.frequent.offset();
        }
        if (!isQuantized_) return;
        page.rare = lease_range(device_, Traffic::Rare, positionBytes * page.count,
                                remaining(positionBytes));
        page.positions = {&page.rare.resource(), page.rare.offset(),
                          static_cast<std::uint32_t>(positionBytes), ValueFormat::Double,
                          host_address(page.rare)};
    }

    /// Calls `produce` to fill a part of Page::frequent, or of the source of its deferred copy.
    void writeFrequent(const Page& page, std::uint64_t offset, std::uint64_t bytes,
                       const std::function<void(std::span<std::byte>)>& produce) {
        const PoolRange& range = page.deferredCopy ? page.deferredCopy->source : page.frequent;
        uploader_.write(range.resource(), range.offset() + offset, bytes, produce);
    }

    /// Encodes one block. `frequent` stands for the start of Page::frequent. Also computes the
    /// block's bounding box, while its points are in the CPU cache.
    void writeBlock(BvhNode& block, const Page& page, std::byte* frequent) {
        const auto indices = std::span(order_.indices).subspan(block.first, block.count);
        const std::uint32_t firstInPage = block.first - page.first;
        const auto start = [&](const Stream& stream) {
            return frequent + (stream.offsetOf(firstInPage) - page.frequent.offset());
        };
        std::vector<glm::dvec3> positions(block.count);
        gather(data_.positions, indices, positions.data());
        Bounds bounds;
        for (const glm::dvec3& position : positions) bounds.extend(position);
        block.bounds = bounds;
        block.largestBlock = bounds.size();

        if (isQuantized_) encode_quantized(positions, bounds, start(page.quantized));
        encode_positions(positions, options_.precision,
                         isQuantized_ ? host_address(page.rare) + firstInPage * sizeof(glm::dvec3)
                                      : start(page.positions));
        if (!data_.colors.empty()) gather(data_.colors, indices, start(page.colors));
        std::vector<double> values(page.scalars.empty() ? 0 : block.count);
        for (std::size_t i = 0; i < page.scalars.size(); ++i) {
            gather(data_.scalars[i], indices, values.data());
            encode_scalars(values, scalarTypes_[i], start(page.scalars[i]));
            segment_.scalarRanges[i][segment_.blockNodes[block.firstBlock]] = finite_range(values);
        }
        if (!segment_.hostPositions.empty())
            std::ranges::copy(positions, &segment_.hostPositions[block.first]);
    }

    void boundInnerNodes() {
        std::vector<BvhNode>& nodes = segment_.nodes;
        for (std::size_t i = nodes.size(); i-- > 0;) {
            BvhNode& node = nodes[i];
            if (node.secondChild == 0) continue;
            const BvhNode& left = nodes[i + 1];
            const BvhNode& right = nodes[node.secondChild];
            node.firstBlock = left.firstBlock;
            node.blockCount = left.blockCount + right.blockCount;
            node.page = left.page;
            node.bounds = left.bounds;
            node.bounds.extend(right.bounds);
            node.largestBlock = glm::max(left.largestBlock, right.largestBlock);
        }
    }

    void computeBoxes(std::size_t level) {
        // In depth-first order, a cluster is the first small enough node that has a new block.
        std::uint32_t next = 0;
        for (const BvhNode& node : segment_.nodes) {
            if (node.blockCount > kClusterLevels.at(level) || node.firstBlock < next) continue;
            for (; next < node.firstBlock + node.blockCount; ++next)
                segment_.boxes[next].at(level) = box_in_cluster(blockAt(next), node.bounds);
        }
    }

    void writeBoxes() {
        segment_.boxes.resize(segment_.blockNodes.size());
        for (std::size_t level = 0; level < kClusterLevels.size(); ++level) computeBoxes(level);
        for (const Page& page : segment_.pages) {
            const auto boxes =
                std::as_bytes(std::span(segment_.boxes).subspan(page.firstBlock, page.blockCount));
            writeFrequent(page, page.boxes.offset - page.frequent.offset(), boxes.size(),
                          [&](std::span<std::byte> out) { std::ranges::copy(boxes, out.begin()); });
        }
    }

    const Device& device_;
    const PointData& data_;
    PointBufferOptions options_;
    bool isQuantized_;
    std::vector<ScalarType> scalarTypes_;
    SpatialOrder order_;
    PointSegment segment_;
    Uploader uploader_;  ///< Declared last: its copies must finish before the pages are released.
};

}  // namespace

PointSegment build_segment(const Device& device, const PointData& data,
                           const PointBufferOptions& options) {
    return SegmentBuilder(device, data, options).run();
}

}  // namespace stillpoint::detail
