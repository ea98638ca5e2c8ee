#include "render/passes/compute_rasterizer.hpp"

#include <algorithm>
#include <bit>

#include "render/passes/dilation.hpp"
#include "render/passes/point_records.hpp"

namespace stillpoint::detail {
namespace {

/// Sizes the buffers for the whole image, so that a moving camera allocates nothing.
void reserve_pixel_buffers(const Recording& recording, const DispatchPlan& plan) {
    const DrawList& list = recording.list;
    const auto entriesFor = [&](glm::ivec2 size) {
        return PixelRect{{0, 0}, padded_size(size, plan.largestDilation)}.count();
    };
    const std::uint64_t entries =
        std::min<std::uint64_t>(list.isWindowed ? std::bit_ceil(entriesFor(list.pointArea.size()))
                                                : entriesFor(list.projection.lens.size),
                                list.policy.maxVisibilityEntries);
    recording.resources.reserve(PixelBuffer::Visibility, entries);
    if (!plan.dilations.empty()) recording.resources.reserve(PixelBuffer::Corners, entries);
    if (std::ranges::any_of(plan.dilations, &Dilation::isSeparable))
        recording.resources.reserve(PixelBuffer::DilatedRows, entries);
}

void cull_on_device(const Recording& recording, const Dispatch& dispatch) {
    const Pipeline& pipeline = recording.pipelines.get(cull_pipeline());
    Bindings& bindings = recording.resources.newBindings(pipeline);
    bindings.set(kPool, *dispatch.pool);
    bindings.set(kFrameData, recording.resources.frameData());
    recording.bind(pipeline, bindings, dispatch.cull);
    const CullConstants& cull = dispatch.cull;
    const std::uint32_t threads =
        cull.singleBlocks + (cull.groupCount - cull.singleBlocks) * kClusterBlocks;
    recording.api().vkCmdDispatch(recording.commands,
                                  round_up(threads, kCullWorkgroupSize) / kCullWorkgroupSize, 1, 1);
    recording.barrierAfterDispatch();
}

/// How the compute rasterizer fetches positions. The quantized kernel takes two points at a time.
BufferRange texels_of(Kernel kernel) {
    if (kernel == Kernel::Quantized) return kAsUvec4s;
    return part_bytes(kernel) == 8 ? kAsUvec2s : kAsUints;
}

/// A descriptor set with what every variant of rasterize.comp reads.
Bindings& point_bindings(const Recording& recording, const Pipeline& pipeline,
                         const Dispatch& dispatch) {
    Bindings& bindings = recording.resources.newBindings(pipeline);
    bindings.set(kDraws, recording.resources.draws());
    bindings.set(kPool, *dispatch.pool, texels_of(dispatch.variant.kernel));
    bindings.set(kFrameData, recording.resources.frameData(), kAsUvec4s);
    return bindings;
}

/// The pixels that a dispatch may write. The corners of points lie above and to the left of them.
PixelRect area_of(const Recording& recording, const Dispatch& dispatch) {
    const PixelRect& area = recording.list.pointArea;
    return {area.first - (dispatch.dilation ? dispatch.shape.size - 1 : 0), area.end};
}

void dispatch_blocks(const Recording& recording, const DispatchPlan& plan, const Dispatch& dispatch,
                     const Pipeline& pipeline, const Bindings& bindings, bool isDepthPass = false) {
    const PixelRect area = area_of(recording, dispatch);
    recording.expectWork(dispatch.work);
    recording.bind(pipeline, bindings,
                   RasterizeConstants{.shape = dispatch.shape,
                                      .areaFirst = {area.first.x, area.first.y},
                                      .areaSize = {area.size().x, area.size().y},
                                      .rowLength = plan.rowLength,
                                      .perspective = dispatch.cull.perspective,
                                      .blocks = dispatch.cull.blocks,
                                      .paints = plan.paints,
                                      .isDepthPass = isDepthPass});
    recording.api().vkCmdDispatchIndirect(recording.commands,
                                          recording.resources.frameData().handle(),
                                          VkDeviceSize{kUvec4Bytes} * dispatch.cull.arguments);
    recording.barrierAfterDispatch();
}

void clear_rows(const Recording& recording, const DispatchPlan& plan, const Buffer& target,
                int rows) {
    clear_visibility(recording, target, PixelRect{{0, 0}, {plan.rowLength, rows}}.count());
}

/// Clears `target`, and runs the dispatches of one dilation, or of none, into it. Returns false,
/// and records nothing, if there are no such dispatches.
bool rasterize_into(const Recording& recording, const DispatchPlan& plan, const Buffer& target,
                    std::optional<std::size_t> dilation) {
    const auto first = std::ranges::find(plan.dispatches, dilation, &Dispatch::dilation);
    if (first == plan.dispatches.end()) return false;
    clear_rows(recording, plan, target, area_of(recording, *first).size().y);

    const PipelineTraits traits = recording.traits();
    const bool isTwoPass = recording.list.rasterizer() == Rasterizer::TwoPass;
    for (int pass = 0; pass < (isTwoPass ? 2 : 1); ++pass) {
        for (const Dispatch& dispatch : plan.dispatches) {
            if (dispatch.dilation != dilation) continue;
            const Pipeline& pipeline =
                recording.pipelines.get(rasterize_pipeline(traits, dispatch.variant));
            Bindings& bindings = point_bindings(recording, pipeline, dispatch);
            bindings.set(kVisibility, target);
            if (!isTwoPass) bindings.set(kVisibilityRead, target, kAsUvec2s);
            dispatch_blocks(recording, plan, dispatch, pipeline, bindings, pass == 0);
        }
    }
    return true;
}

}  // namespace

void clear_visibility(const Recording& recording, const Buffer& target, std::uint64_t entries) {
    recording.expectWork(entries);
    recording.api().vkCmdFillBuffer(recording.commands, target.handle(), 0,
                                    sizeof(std::uint64_t) * entries, 0);
    recording.barrier(VK_PIPELINE_STAGE_TRANSFER_BIT,
                      VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT);
}

DispatchPlan rasterize_points(const Recording& recording) {
    FrameResources& resources = recording.resources;
    DispatchPlan plan = plan_dispatches(recording.list, recording.traits(), recording.maxWork());
    reserve_pixel_buffers(recording, plan);
    resources.uploadFrameData(recording.commands, plan.hostData, plan.frameDataBytes);
    for (const Dispatch& dispatch : plan.dispatches) cull_on_device(recording, dispatch);

    // The two-pass rasterizer needs an empty buffer, so the dilations come last, and merge.
    bool hasPoints = rasterize_into(recording, plan, resources.buffer(PixelBuffer::Visibility), {});
    for (std::size_t i = 0; i < plan.dilations.size(); ++i) {
        if (!rasterize_into(recording, plan, resources.buffer(PixelBuffer::Corners), i)) continue;
        dilate(recording, plan.dilations[i], plan.rowLength, /*merges=*/hasPoints);
        hasPoints = true;
    }
    if (!hasPoints)
        clear_rows(recording, plan, resources.buffer(PixelBuffer::Visibility),
                   recording.list.pointArea.size().y);
    return plan;
}

bool suits_color_pass(const DrawList& list, const DispatchPlan& plan) {
    constexpr std::uint64_t kPixelsPerPoint = 8;
    const auto isQuantized = [](const BlockGroup& group) {
        return group.kernel == Kernel::Quantized;
    };
    return list.policy.isOnCpu && list.rasterizer() == Rasterizer::Compute &&
           list.largestPointSize == 1 && !has_scalar_colors(list) && plan.colorPools.size() == 1 &&
           plan.pointCount * kPixelsPerPoint < list.pointArea.count() &&
           std::ranges::all_of(list.groups, isQuantized);
}

void record_color_pass(const Recording& recording, const DispatchPlan& plan, const Buffer& output,
                       Color background) {
    const std::uint64_t bytes = sizeof(Color) * recording.list.pointArea.count();
    recording.api().vkCmdFillBuffer(recording.commands, output.handle(), 0, bytes,
                                    std::bit_cast<std::uint32_t>(background));
    recording.barrier(VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT);
    for (const Dispatch& dispatch : plan.dispatches) {
        const Pipeline& pipeline =
            recording.pipelines.get(color_pass_pipeline(recording.traits(), dispatch.variant));
        Bindings& bindings = point_bindings(recording, pipeline, dispatch);
        bindings.set(kVisibilityRead, recording.resources.buffer(PixelBuffer::Visibility),
                     kAsUvec2s);
        bindings.set(kColorMaps, recording.resources.colorMaps(), kAsUints);
        bindings.set(kColorPool, *dispatch.pool, kAsUvec2s);
        bindings.set(kOutputImage, output, output_range(recording.list));
        dispatch_blocks(recording, plan, dispatch, pipeline, bindings);
    }
}

}  // namespace stillpoint::detail
