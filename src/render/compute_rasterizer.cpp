#include "render/compute_rasterizer.hpp"

#include "render/point_shaders.hpp"

namespace stillpoint::detail {
namespace {

/// The bindings of batch.glsl and rasterize.comp.
enum Binding : std::uint32_t { kPage = 1, kVisibilityTexels, kVisibility, kBlocks };

constexpr std::uint32_t kMaxWorkgroups = 65535;  // The least that Vulkan guarantees.

/// Shares a block of large points among workgroups, so that no thread loops more than about 33,000
/// times. Lavapipe silently ends all loops of a thread after 65,535 iterations in total.
std::uint32_t workgroups_per_block(int pointSize) {
    return static_cast<std::uint32_t>(((pointSize + 1) * (pointSize + 1) + 63) / 64);
}

/// Shows `stream` to a shader, and returns the constants that go with it.
BatchConstants bind_batch(Bindings& bindings, const Batch& batch, const Stream& stream,
                          std::uint32_t texelBytes, const Buffer& visibility) {
    bindings.set(kPage, batch.page->buffer,
                 {.texelFormat = texelBytes == 8 ? VK_FORMAT_R32G32_UINT : VK_FORMAT_R32_UINT});
    bindings.set(kVisibilityTexels, visibility, {.texelFormat = VK_FORMAT_R32G32_UINT});
    return {.firstNumber = batch.firstNumber,
            .pagePoints = batch.page->count,
            .streamStart = static_cast<std::uint32_t>(stream.offset / texelBytes)};
}

}  // namespace

const Pipeline& ComputeRasterizer::pipelineFor(Kernel kernel, bool largePoints) {
    const std::pair key(kernel, largePoints);
    if (!pipelines_.contains(key)) {
        // A GPU needs many threads to hide its latency. A CPU driver runs one SIMD register of
        // them at a time, and pays for each further one.
        const bool onCpu = device_.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU;
        ComputeOptions options{kernel_constants(device_, largePoints)};
        options.constants.insert(options.constants.end(), {onCpu, onCpu ? 8U : 128U});
        pipelines_.try_emplace(key, device_, rasterize_shader(kernel), options);
    }
    return pipelines_.at(key);
}

void ComputeRasterizer::dispatch(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
                                 const Run& run, FrameResources& resources) {
    const int pointSize = list.draws[batch.draw].pointSize;
    const Pipeline& pipeline = pipelineFor(run.kernel, pointSize > 1);
    const Buffer& visibility = resources.visibility(list.projection);
    const Stream& stream = stream_for(run.kernel, *batch.page);
    Bindings& bindings = resources.newBindings(pipeline, batch);
    BatchConstants constants = bind_batch(bindings, batch, stream, part_bytes(stream), visibility);
    bindings.set(kVisibility, visibility);
    bindings.set(kBlocks, resources.blocks(), {.texelFormat = VK_FORMAT_R32G32B32A32_UINT});

    pipeline.bind(commands);
    bindings.bind(commands);
    for (std::uint32_t done = 0; done < run.blockCount; done += kMaxWorkgroups) {
        constants.firstBlock = run.firstBlock + done;
        pipeline.push(commands, constants);
        vkCmdDispatch(commands, std::min(run.blockCount - done, kMaxWorkgroups),
                      workgroups_per_block(pointSize), 1);
        record_barrier(
            commands, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
            VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT);
    }
}

void ComputeRasterizer::rasterize(VkCommandBuffer commands, const DrawList& list,
                                  FrameResources& resources) {
    if (list.numbersUsed == 0) return;
    vkCmdFillBuffer(commands, resources.visibility(list.projection).handle(), 0, VK_WHOLE_SIZE, 0);
    record_barrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                   VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT);
    for (auto batch = list.batches.rbegin(); batch != list.batches.rend(); ++batch) {
        if (batch->rasterizer != Rasterizer::Compute) continue;
        for (const Run& run : batch->runs) dispatch(commands, list, *batch, run, resources);
    }
}

void ComputeRasterizer::resolve(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
                                FrameResources& resources) {
    if (!resolve_) {
        resolve_.emplace(device_, full_screen_shader(), resolve_shader(),
                         GraphicsOptions{.target = target_});
    }
    Bindings& bindings = resources.newBindings(*resolve_, batch);
    const BatchConstants constants = bind_batch(bindings, batch, batch.page->colors, sizeof(Color),
                                                resources.visibility(list.projection));
    resolve_->bind(commands);
    bindings.bind(commands);
    resolve_->push(commands, constants);
    vkCmdDraw(commands, 3, 1, 0, 0);
}

}  // namespace stillpoint::detail
