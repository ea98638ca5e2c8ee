#include "render/passes/frame_resources.hpp"

#include <bit>

#include "gpu/context.hpp"
#include "render/culling/draw_style.hpp"

namespace stillpoint::detail {
namespace {

constexpr VkBufferUsageFlags kArrayUsage =
    VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;

/// The size for a buffer that now needs `bytes`. The need changes with the view, so the buffer gets
/// room to spare, as far as a shader can bind it.
std::uint64_t room_for(const Device& device, std::uint64_t bytes) {
    constexpr std::uint64_t kLeastBytes = 64 << 10;
    const std::uint64_t wanted = std::max(kLeastBytes, std::bit_ceil(bytes + bytes / 2));
    return std::max(bytes,
                    std::min(wanted, std::bit_floor(max_array_bytes(device.capabilities(), 16))));
}

std::vector<Color> all_color_maps() {
    std::vector<Color> colors;
    for (int map = 0; map <= static_cast<int>(ColorMap::LidarClasses); ++map) {
        for (std::uint32_t entry = 0; entry < kColorMapEntries; ++entry) {
            colors.push_back(
                map_color(static_cast<ColorMap>(map), (entry + 0.5) / kColorMapEntries));
        }
    }
    return colors;
}

}  // namespace

const RenderTarget& ensure_target_size(std::optional<RenderTarget>& target, const Device& device,
                                       glm::ivec2 size, VkFormat format) {
    if (!target || target->color().options().width != size.x ||
        target->color().options().height != size.y) {
        target.emplace(device, RenderTargetOptions{size.x, size.y, format});
    }
    return *target;
}

const Buffer& FrameResources::ensureRoom(std::optional<Buffer>& buffer, BufferOptions options) {
    if (buffer && buffer->bytes() >= options.bytes) return *buffer;
    options.bytes = room_for(device_, options.bytes);
    return buffer.emplace(device_, options);
}

void FrameResources::begin(VkCommandBuffer commands, const DrawList& list) {
    release();
    content = {};
    resolvedPoints.reset();
    layerSize_ = list.projection.lens.size;
    const auto records = std::as_bytes(std::span(list.records));
    ensureRoom(draws_, {records.size(), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, Memory::Upload})
        .write(records);
    for_each_batch(list, [&](const Batch& batch) {
        if (const auto* points = std::get_if<PointBatch>(&batch.content))
            geometry_.push_back(points->segment);
        if (const auto* mesh = std::get_if<MeshBatch>(&batch.content))
            geometry_.push_back(mesh->draw->mesh);
    });
    copies_.record(device_, commands, list);
}

void FrameResources::release() {
    copies_.confirm();
    copies_.forget();
    geometry_.clear();
    for (auto& [pipeline, pool] : descriptorSets_) {
        for (; pool.used > 0; --pool.used) pool.sets[pool.used - 1].clear();
    }
}

void FrameResources::uploadFrameData(VkCommandBuffer commands, std::span<const std::uint32_t> words,
                                     std::uint64_t bytes) {
    ensureRoom(frameData_.source, {words.size_bytes(), 0, Memory::Upload})
        .write(std::as_bytes(words));
    upload(commands, frameData_, words.size_bytes(),
           std::max<std::uint64_t>(bytes, words.size_bytes()));
}

void FrameResources::uploadMeshData(VkCommandBuffer commands, std::span<const DrawRecord> draws,
                                    std::span<const MeshletRecord> meshlets) {
    const std::uint64_t bytes = draws.size_bytes() + meshlets.size_bytes();
    if (const std::uint64_t limit = max_array_bytes(device_.capabilities(), 16); bytes > limit) {
        fail(ErrorCode::Unsupported, "the ", meshlets.size(),
             " visible meshlets of this frame need ", bytes,
             " bytes, but this device binds at most ", limit,
             "; draw fewer instances at a time, and flush() in between");
    }
    const Buffer& source = ensureRoom(meshData_.source, {bytes, 0, Memory::Upload});
    source.write(std::as_bytes(draws));
    source.write(std::as_bytes(meshlets), draws.size_bytes());
    upload(commands, meshData_, bytes, bytes);
}

void FrameResources::upload(VkCommandBuffer commands, StagedBuffer& buffer,
                            std::uint64_t copiedBytes, std::uint64_t bytes) {
    const Buffer& target =
        ensureRoom(buffer.onDevice, {bytes, kArrayUsage | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT});
    const VkBufferCopy region{.size = copiedBytes};
    api_of(device_).vkCmdCopyBuffer(commands, buffer.source->handle(), target.handle(), 1, &region);
    record_barrier(device_, commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                   VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
}

const Buffer& FrameResources::colorMaps() {
    if (!colorMaps_) {
        const std::vector<Color> colors = all_color_maps();
        const auto bytes = std::as_bytes(std::span(colors));
        const Buffer maps(device_,
                          {bytes.size(), VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT, Memory::Upload});
        maps.write(bytes);
        colorMaps_ = maps;
    }
    return *colorMaps_;
}

const Buffer& FrameResources::reserve(PixelBuffer which, std::uint64_t entries) {
    const std::uint64_t entryBytes =
        which == PixelBuffer::Colors ? sizeof(Color) : sizeof(std::uint64_t);
    std::optional<Buffer>& buffer = pixelBuffers_.at(static_cast<std::size_t>(which));
    if (!buffer || buffer->bytes() < entries * entryBytes)
        buffer.emplace(device_, BufferOptions{entries * entryBytes, kArrayUsage});
    return *buffer;
}

Bindings& FrameResources::newBindings(const Pipeline& pipeline) {
    DescriptorSets& pool = descriptorSets_[pipeline.handle()];
    if (pool.used == pool.sets.size()) pool.sets.emplace_back(pipeline);
    return pool.sets[pool.used++];
}

Bindings& FrameResources::firstBindings(const Pipeline& pipeline) {
    DescriptorSets& pool = descriptorSets_[pipeline.handle()];
    return pool.used > 0 ? pool.sets.front() : newBindings(pipeline);
}

}  // namespace stillpoint::detail
