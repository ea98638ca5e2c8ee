#include "render/passes/offscreen_renderer.hpp"

#include "render/passes/compositor.hpp"
#include "render/passes/layer_renderer.hpp"

namespace stillpoint::detail {
namespace {

/// An image of `size` with `pixels` in the rectangle `area` and `background` elsewhere. Each pixel
/// is written only once.
Image pad_with_background(const Color* pixels, const PixelRect& area, glm::ivec2 size,
                          Color background) {
    std::vector<Color> all;
    all.reserve(PixelRect{{0, 0}, size}.count());
    const std::vector<Color> blank(static_cast<std::size_t>(size.x), background);
    for (int y = 0; y < size.y; ++y) {
        const bool isDrawn = y >= area.first.y && y < area.end.y;
        all.insert(all.end(), blank.begin(), blank.begin() + (isDrawn ? area.first.x : size.x));
        if (!isDrawn) continue;
        all.insert(all.end(), pixels, pixels + area.size().x);
        all.insert(all.end(), blank.begin() + area.end.x, blank.end());
        pixels += area.size().x;
    }
    return Access::make<Image>(std::move(all), size.x, size.y);
}

}  // namespace

void OffscreenRenderer::submitAndWait(const DrawList& list,
                                      const std::function<void(const Recording&)>& record) {
    try {
        Submission submission(device);
        SubmissionSplitter splitter(device, submission);
        record({submission.begin(), list, resources_, pipelines, &splitter});
        submission.submit();
        submission.wait();
    } catch (...) {
        // After running out of memory, the caller must be able to free its buffers.
        resources_.release();
        throw;
    }
    resources_.release();
}

const Texture& OffscreenRenderer::composite(const Recording& recording,
                                            const FrameOptions& options) {
    const PixelRect layer{{0, 0}, recording.list.projection.lens.size};
    const PixelRect image{{0, 0}, layer.end / recording.list.samples};
    const RenderTarget& output = ensure_target_size(output_, device, image.end);
    recording.expectWork(kPixelPassWork * layer.count());
    output.begin(recording.commands, clear_value(options.background));
    Compositor{output.layout()}.composite(recording, options, {}, image.toVulkan());
    output.end(recording.commands);
    return output.color();
}

Image OffscreenRenderer::readImage(const LayerUpdate& update, const FrameOptions& options) {
    const DrawList& list = *update.list;
    const PixelRect image{{0, 0}, list.projection.lens.size / list.samples};
    const bool skipsLayer = needs_no_layer(update);
    const bool skipsCompositor =
        skipsLayer ||
        (options.shading == Shading::None && list.samples == 1 && list.transparentBatches.empty());
    // Unless a later refinement step builds on the layer, only the drawn rectangle needs to be
    // cleared and copied.
    const bool isCropped = skipsCompositor && update.result.steps == 0 && !list.area.empty();
    const PixelRect area = isCropped ? list.area : image;
    const Buffer& pixels = readback_.colors(image.count());

    submitAndWait(list, [&](const Recording& recording) {
        if (skipsLayer) return render_points_to_buffer(recording, pixels, options);
        render_layer(recording,
                     {.color = clear_value(options.background),
                      .resumes = update.resumes,
                      .area = isCropped ? std::optional(area.toVulkan()) : std::nullopt},
                     /*withTransparent=*/true);
        const Texture& result =
            skipsCompositor ? resources_.layer().color() : composite(recording, options);
        result.recordRead(recording.commands, pixels, area.toVulkan());
    });
    resources_.content = update.result;
    return pad_with_background(reinterpret_cast<const Color*>(mapped_bytes(pixels)), area,
                               image.end, options.background);
}

LayerRegion OffscreenRenderer::readLayer(const DrawList& list, const PixelRect& pixels,
                                         bool withColors) {
    submitAndWait(list, [&](const Recording& recording) {
        readback_.recordLayer(recording, pixels, withColors);
    });
    return readback_.layerRegion();
}

std::optional<LayerBatch> OffscreenRenderer::renderAndTakeLayer(const DrawList& list) {
    if (list.area.empty()) return std::nullopt;
    submitAndWait(list, [&](const Recording& recording) {
        render_layer(recording, {.area = list.area.toVulkan()});
    });
    const RenderTarget layer = resources_.takeLayer();
    return LayerBatch{layer.color(), layer.depth()};
}

}  // namespace stillpoint::detail
