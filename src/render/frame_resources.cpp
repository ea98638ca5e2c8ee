#include "render/frame_resources.hpp"

#include <bit>

namespace stillpoint::detail {

const Buffer& FrameResources::reserve(std::optional<Buffer>& buffer, const BufferOptions& options) {
    if (!buffer || buffer->bytes() < options.bytes) buffer.emplace(device_, options);
    return *buffer;
}

void FrameResources::upload(const DrawList& list) {
    const auto write = [&](std::optional<Buffer>& buffer, const auto& records,
                           VkBufferUsageFlags usage) {
        const auto bytes = std::as_bytes(std::span(records));
        reserve(buffer, {std::bit_ceil(bytes.size()), usage, Memory::Upload}).write(bytes);
    };
    write(draws_, list.draws, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    write(blocks_, list.blocks,
          VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    for (const Batch& batch : list.batches) pages_.push_back(batch.page->buffer);
}

void FrameResources::release() {
    pages_.clear();
    for (auto& [pipeline, pool] : pools_) {
        for (; pool.used > 0; --pool.used) pool.sets[pool.used - 1].clear();
    }
}

const Buffer& FrameResources::visibility(const Projection& image) {
    const auto pixels = static_cast<std::uint64_t>(std::int64_t{image.width} * image.height);
    return reserve(visibility_, {.bytes = pixels * sizeof(std::uint64_t),
                                 .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                          VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT});
}

Bindings& FrameResources::newBindings(const Pipeline& pipeline, const Batch& batch) {
    Pool& pool = pools_[pipeline.handle()];
    if (pool.used == pool.sets.size()) pool.sets.emplace_back(pipeline);
    Bindings& bindings = pool.sets[pool.used++];
    bindings.set(0, draws_.value(),
                 {.offset = batch.draw * sizeof(DrawRecord), .bytes = sizeof(DrawRecord)});
    return bindings;
}

}  // namespace stillpoint::detail
