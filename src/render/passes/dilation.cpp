#include "render/passes/dilation.hpp"

#include <algorithm>

namespace stillpoint::detail {
namespace {

struct DilationPass {
    PixelBuffer from;
    PixelBuffer to;
    bool isVertical;
    bool merges;
    glm::ivec2 size;
};

/// How many times a thread of dilate.comp repeats its work. On a CPU driver, each workgroup costs
/// time, but a thread may loop at most 65,535 times.
int run_length(const PipelineTraits& traits, int lineCount, int size) {
    return traits.isOnCpu ? std::clamp(30000 / (lineCount * (size + 2)), 1, 64) : 1;
}

void record_pass(const Recording& recording, const Dilation& dilation, int rowLength,
                 const DilationPass& pass) {
    FrameResources& resources = recording.resources;
    const PipelineTraits traits = recording.traits();
    const Pipeline& pipeline =
        recording.pipelines.get(dilate_pipeline(traits, dilation.sizeVaries(), pass.merges));
    Bindings& bindings = resources.newBindings(pipeline);
    bindings.set(kVisibilityRead, resources.buffer(pass.from), kAsUvec2s);
    bindings.set(kVisibility, resources.buffer(pass.to));
    if (dilation.sizeVaries()) bindings.set(kFrameData, resources.frameData(), kAsUvec4s);

    const int lineCount = dilation.isSeparable() ? 1 : dilation.shape.size;
    DilateConstants constants{.shape = dilation.shape,
                              .size = {pass.size.x, pass.size.y},
                              .rowLength = rowLength,
                              .isVertical = pass.isVertical,
                              .lineCount = lineCount,
                              .runLength = run_length(traits, lineCount, dilation.shape.size),
                              .reaches = dilation.reachesOffset,
                              .tilesPerRow = dilation.tilesPerRow};
    const int threadsTimesRuns = static_cast<int>(traits.workgroupSize()) * constants.runLength;
    const glm::ivec2 workgroupPixels =
        dilation.sizeVaries() ? glm::ivec2(kReachTileSize)
                              : glm::ivec2(threadsTimesRuns, 1) *
                                    (pass.isVertical ? glm::ivec2(1, 3) : glm::ivec2(3, 1));
    const glm::uvec2 workgroups((pass.size + workgroupPixels - 1) / workgroupPixels);

    // Wide filters on large images take several submissions, each with a band of rows.
    const std::uint64_t workPerRow =
        dilation.readsPerPixel() * PixelRect{{0, 0}, {pass.size.x, workgroupPixels.y}}.count();
    const auto rowsPerBand = static_cast<std::uint32_t>(
        std::clamp<std::uint64_t>(recording.maxWork() / workPerRow, 1, workgroups.y));
    for (std::uint32_t done = 0; done < workgroups.y; done += rowsPerBand) {
        const std::uint32_t rows = std::min(rowsPerBand, workgroups.y - done);
        constants.firstRow = static_cast<int>(done) * workgroupPixels.y;
        recording.expectWork(workPerRow * rows);
        recording.bind(pipeline, bindings, constants);
        recording.api().vkCmdDispatch(recording.commands, workgroups.x, rows, 1);
        recording.barrierAfterDispatch();
    }
}

}  // namespace

void dilate(const Recording& recording, const Dilation& dilation, int rowLength, bool merges) {
    const glm::ivec2 size = recording.list.pointArea.size();
    PixelBuffer source = PixelBuffer::Corners;
    if (dilation.isSeparable()) {
        record_pass(recording, dilation, rowLength,
                    {source, PixelBuffer::DilatedRows, /*isVertical=*/false, /*merges=*/false,
                     size + glm::ivec2(0, dilation.shape.size - 1)});
        source = PixelBuffer::DilatedRows;
    }
    record_pass(recording, dilation, rowLength,
                {source, PixelBuffer::Visibility, /*isVertical=*/true, merges, size});
}

}  // namespace stillpoint::detail
