#include "render/passes/point_records.hpp"

#include <cstring>

namespace stillpoint::detail {
namespace {

constexpr std::size_t kUvec4Words = kUvec4Bytes / sizeof(std::uint32_t);

}  // namespace

std::uint32_t append_frame_data(std::vector<std::uint32_t>& words,
                                std::span<const std::byte> bytes) {
    const std::size_t first = words.size();
    words.resize(first + round_up(bytes.size(), kUvec4Bytes) / sizeof(std::uint32_t));
    if (!bytes.empty()) std::memcpy(&words[first], bytes.data(), bytes.size());
    return static_cast<std::uint32_t>(first / kUvec4Words);
}

std::vector<std::uint32_t> shared_frame_data(const DrawList& list) {
    std::vector<std::uint32_t> words;
    append_frame_data(words, std::as_bytes(std::span(list.removedBits)));
    append_frame_data(words, std::as_bytes(std::span(list.scales)));
    if (words.empty()) words.resize(kUvec4Words);  // Vulkan has no empty buffers.
    return words;
}

BlockRecord block_record(const PointBatch& batch, const BlockGroup& group,
                         std::uint64_t blockNumber) {
    const Stream& positions = stream_for(group.kernel, *batch.page);
    const std::uint64_t offset = positions.offsetOf(group.first - batch.page->first);
    return {.rows = group.matrix.rows,
            .depthBias = group.matrix.depthBias,
            .first = static_cast<std::uint32_t>(offset / part_bytes(group.kernel)),
            .count = group.kept,
            .firstPointId = static_cast<std::uint32_t>(blockNumber * kBlockCapacity),
            .drawIndex = batch.draw->record,
            .firstRemovedBit = group.firstRemovedBit};
}

Paint paint_of(const DrawList& list, const PointBatch& batch, const BlockGroup& group,
               std::uint32_t pool) {
    const ColorSource source = list.drawsIds ? ColorSource::PointId : batch.colorSource;
    Paint paint{.address = batch.color,
                .kind = static_cast<std::uint32_t>(source) |
                        static_cast<std::uint32_t>(batch.colors.format) << 4U | pool << 8U};
    if (source == ColorSource::Constant || source == ColorSource::PointId) return paint;
    paint.address =
        static_cast<std::uint32_t>(batch.colors.offsetOf(group.first - batch.page->first));
    paint.stride = batch.colors.stride;
    paint.scale =
        static_cast<std::uint32_t>(round_up(list.removedBits.size(), kUvec4Words) / kUvec4Words +
                                   batch.color * sizeof(ScaleRecord) / kUvec4Bytes);
    return paint;
}

}  // namespace stillpoint::detail
