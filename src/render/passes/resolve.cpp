#include "render/passes/resolve.hpp"

#include <bit>

#include "render/passes/compositor.hpp"
#include "render/passes/point_records.hpp"

namespace stillpoint::detail {
namespace {

ResolveConstants resolve_constants(const DrawList& list, const DispatchPlan& plan) {
    const PixelRect& area = list.pointArea;
    return {.areaFirst = {area.first.x, area.first.y},
            .areaSize = {area.size().x, area.size().y},
            .rowLength = plan.rowLength,
            .paints = plan.paints};
}

Bindings& resolve_bindings(FrameResources& resources, const Pipeline& pipeline,
                           const Buffer& pool) {
    Bindings& bindings = resources.newBindings(pipeline);
    bindings.set(kVisibilityRead, resources.buffer(PixelBuffer::Visibility), kAsUvec2s);
    bindings.set(kFrameData, resources.frameData(), kAsUvec4s);
    bindings.set(kColorMaps, resources.colorMaps(), kAsUints);
    bindings.set(kColorPool, pool, kAsUvec2s);
    return bindings;
}

}  // namespace

void resolve_to_buffer(const Recording& recording, const DispatchPlan& plan, const Buffer& output,
                       const FrameOptions& options) {
    const DrawList& list = recording.list;
    const PipelineTraits traits = recording.traits();
    const Pipeline& pipeline = recording.pipelines.get(resolve_to_buffer_pipeline(
        traits, has_scalar_colors(list), options.shading == Shading::EyeDome));
    ResolveConstants constants = resolve_constants(list, plan);
    constants.eyeDome = eye_dome_record(list.projection, options);
    constants.background = std::bit_cast<std::uint32_t>(options.background);

    // Threads are spread across the direction in which they walk.
    const glm::uvec2 size(list.pointArea.size());
    const glm::uvec2 acrossAndAlong = traits.isOnCpu ? glm::uvec2(size.y, size.x) : size;
    const glm::uvec2 perWorkgroup(traits.workgroupSize(), traits.resolveRunLength());
    const glm::uvec2 workgroups = (acrossAndAlong + perWorkgroup - 1U) / perWorkgroup;
    for (; constants.pool < plan.colorPools.size(); ++constants.pool) {
        Bindings& bindings =
            resolve_bindings(recording.resources, pipeline, *plan.colorPools[constants.pool]);
        bindings.set(kOutputImage, output, output_range(list));
        recording.expectWork(kPixelPassWork * list.pointArea.count());
        recording.bind(pipeline, bindings, constants);
        recording.api().vkCmdDispatch(recording.commands, workgroups.x, workgroups.y, 1);
        recording.barrierAfterDispatch();
    }
}

std::uint32_t resolve_to_layer(LayerPass& pass, const DispatchPlan& plan,
                               std::span<const Batch> batches, std::uint32_t firstBlock) {
    const Recording& recording = pass.recording;
    std::uint32_t blockCount = 0;
    std::map<const Buffer*, PixelRect> pixelsOfPool;
    for (const Batch& batch : batches) {
        const auto& points = std::get<PointBatch>(batch.content);
        pixelsOfPool[points.colors.pool].extend(batch.pixels);
        for (const BlockGroup& group : recording.list.groupsOf(points))
            blockCount += group.blockCount;
    }

    const Pipeline& pipeline = pass.pipeline(
        resolve_to_layer_pipeline(recording.traits(), has_scalar_colors(recording.list)));
    ResolveConstants constants = resolve_constants(recording.list, plan);
    constants.firstId = firstBlock * kBlockCapacity;
    constants.lastId = (firstBlock + blockCount) * kBlockCapacity - 1;
    for (; constants.pool < plan.colorPools.size(); ++constants.pool) {
        const Buffer* pool = plan.colorPools[constants.pool];
        if (!pixelsOfPool.contains(pool)) continue;
        pass.use(pipeline, resolve_bindings(recording.resources, pipeline, *pool),
                 pixelsOfPool[pool]);
        pass.drawFullScreen(constant_bytes(constants));
    }
    return blockCount;
}

}  // namespace stillpoint::detail
