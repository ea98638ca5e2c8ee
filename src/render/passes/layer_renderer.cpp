#include "render/passes/layer_renderer.hpp"

#include <algorithm>

#include "render/passes/compute_rasterizer.hpp"
#include "render/passes/hardware_rasterizer.hpp"
#include "render/passes/mesh_rasterizer.hpp"
#include "render/passes/point_records.hpp"
#include "render/passes/resolve.hpp"

namespace stillpoint::detail {
namespace {

bool holds_points(const Batch& batch) {
    return std::holds_alternative<PointBatch>(batch.content);
}

void draw_image(LayerPass& pass, const ImageBatch& image, const PixelRect& pixels) {
    const DrawList& list = pass.recording.list;
    const Lens& lens = list.projection.lens;
    const glm::ivec2 size(image.texture.options().width, image.texture.options().height);
    const Pipeline& pipeline =
        pass.pipeline(image_pipeline(size != lens.size, image.withBackground, list.drawsIds));
    Bindings& bindings = pass.recording.resources.newBindings(pipeline);
    bindings.set(0, image.texture);
    pass.use(pipeline, bindings, pixels);
    const glm::vec2 scale = glm::vec2(size) / glm::vec2(lens.size);
    pass.drawFullScreen(constant_bytes(ImageConstants{{scale.x, scale.y},
                                                      static_cast<float>(lens.depthOffset),
                                                      depth_key_bias(list.projection, 0)}));
}

void draw_layer(LayerPass& pass, const LayerBatch& layer, const PixelRect& pixels) {
    const Pipeline& pipeline = pass.pipeline(layer_pipeline(pass.recording.list.drawsIds));
    Bindings& bindings = pass.recording.resources.newBindings(pipeline);
    bindings.set(0, layer.colors);
    bindings.set(1, layer.keys);
    pass.use(pipeline, bindings, pixels);
    pass.drawFullScreen();
}

/// Draws the batches in order. `plan` is set if the points are in the visibility buffer.
void draw_batches(LayerPass& pass, const std::optional<DispatchPlan>& plan,
                  MeshRasterizer& meshes) {
    const std::vector<Batch>& batches = pass.recording.list.batches;
    HardwareRasterizer hardware(pass);
    std::uint32_t resolvedBlocks = 0;
    for (auto batch = batches.begin(); batch != batches.end(); ++batch) {
        if (std::holds_alternative<MeshBatch>(batch->content)) {
            meshes.draw(
                pass, *batch,
                pass.recording.list.drawsIds ? MeshOutput::PrimitiveId : MeshOutput::OpaqueColor);
            continue;
        }
        meshes.resolve(pass);
        if (const auto* image = std::get_if<ImageBatch>(&batch->content)) {
            draw_image(pass, *image, batch->pixels);
        } else if (const auto* layer = std::get_if<LayerBatch>(&batch->content)) {
            draw_layer(pass, *layer, batch->pixels);
        } else if (!plan) {
            hardware.draw(std::get<PointBatch>(batch->content));
        } else {
            const auto end = std::find_if_not(batch, batches.end(), holds_points);
            resolvedBlocks += resolve_to_layer(pass, *plan, {batch, end}, resolvedBlocks);
            batch = end - 1;
        }
    }
    meshes.resolve(pass);
}

/// Draws the transparent batches, behind whatever is opaque in the layer, into one of their
/// targets.
void draw_transparent(const Recording& recording, MeshRasterizer& meshes,
                      const RenderTarget& target, MeshOutput output) {
    LayerPass pass(recording, target, {});
    for (const Batch& batch : recording.list.transparentBatches) meshes.draw(pass, batch, output);
    pass.finish();
}

}  // namespace

std::array<float, 4> to_unit_floats(Color color) {
    const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    return {unit(color.r), unit(color.g), unit(color.b), unit(color.a)};
}

void render_layer(const Recording& recording, const PassStart& start, bool withTransparent) {
    const DrawList& list = recording.list;
    recording.resources.begin(recording.commands, list);
    std::optional<DispatchPlan> plan;
    if (!list.groups.empty() && list.rasterizer() != Rasterizer::Hardware) {
        plan = rasterize_points(recording);
    } else if (!list.groups.empty()) {
        recording.resources.uploadFrameData(recording.commands, shared_frame_data(list), 0);
    }
    MeshRasterizer meshes(recording, withTransparent);
    LayerPass pass(recording, recording.resources.layer(), start);
    draw_batches(pass, plan, meshes);
    pass.finish();

    if (!withTransparent || list.transparentBatches.empty()) return;
    draw_transparent(recording, meshes, recording.resources.nearestTransparent(),
                     MeshOutput::NearestTransparent);
    draw_transparent(recording, meshes, recording.resources.transparentSum(),
                     MeshOutput::TransparentSum);
}

bool needs_no_layer(const LayerUpdate& update) {
    const DrawList& list = *update.list;
    return !list.groups.empty() && !list.needsLayer() && update.result.steps == 0 &&
           list.rasterizer() != Rasterizer::Hardware;
}

void render_points_to_buffer(const Recording& recording, const Buffer& output,
                             const FrameOptions& options) {
    const DrawList& list = recording.list;
    recording.resources.begin(recording.commands, list);
    const DispatchPlan plan = rasterize_points(recording);
    if (options.shading == Shading::None && suits_color_pass(list, plan)) {
        record_color_pass(recording, plan, output, options.background);
    } else {
        resolve_to_buffer(recording, plan, output, options);
    }
    recording.resources.resolvedPoints = {list.pointArea, plan.rowLength, list.rasterizer()};
}

}  // namespace stillpoint::detail
