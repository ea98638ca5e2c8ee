#include "render/painter.hpp"

#include "render/shaders.hpp"

namespace stillpoint::detail {

std::array<float, 4> to_unit_floats(Color color) {
    const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    return {unit(color.r), unit(color.g), unit(color.b), unit(color.a)};
}

void Painter::paint(const Recording& to, const PassStart& start) {
    to.resources.upload(to.list);
    compute_.rasterize(to);
    begin_pass(to.resources.layer(), to.commands, start);
    for (const Batch& batch : to.list.batches) {
        const VkRect2D scissor = batch.pixels.toVulkan();
        vkCmdSetScissor(to.commands, 0, 1, &scissor);
        const auto* points = std::get_if<PointBatch>(&batch.content);
        if (std::holds_alternative<PictureBatch>(batch.content)) {
            drawPicture(to, batch);
        } else if (points == nullptr) {
            drawMesh(to, batch);
        } else if (points->rasterizer != Rasterizer::Hardware) {
            compute_.resolve(to, batch);
        } else {
            hardware_.draw(to, batch);
        }
    }
    to.resources.layer().end(to.commands);
}

void Painter::paintPicture(const Recording& to, const Buffer& picture, Color background) {
    if (compute_.paintPicture(to, picture, background)) return;
    paint(to, {.color = clear_value(background), .area = to.list.area.toVulkan()});
    to.resources.layer().color().recordRead(to.commands, picture, to.list.area.toVulkan());
}

void Painter::drawMesh(const Recording& to, const Batch& batch) {
    const auto& mesh = std::get<MeshBatch>(batch.content);
    const Pipeline& pipeline = meshPipelines_.get(mesh.cornersEach, [&] {
        const bool lines = mesh.cornersEach == 2;
        return Pipeline(device_,
                        built_in_shader(lines ? BuiltIn::LineVertex : BuiltIn::TriangleVertex),
                        built_in_shader(lines ? BuiltIn::LineFragment : BuiltIn::TriangleFragment),
                        {.target = to.resources.layer().layout()});
    });
    Bindings& bindings = to.resources.newBindings(pipeline, batch);
    bindings.set(kPage, mesh.page);
    pipeline.bind(to.commands);
    bindings.bind(to.commands);
    for (const MeshChunk& chunk : mesh.chunks) {  // A line, too, is covered by one triangle.
        vkCmdDraw(to.commands, chunk.count / mesh.cornersEach * 3, 1,
                  chunk.first / mesh.cornersEach * 3, 0);
    }
}

void Painter::drawPicture(const Recording& to, const Batch& batch) {
    const auto& [texture, withBackground] = std::get<PictureBatch>(batch.content);
    const Projection& projection = to.list.projection;
    const glm::ivec2 size(texture.options().width, texture.options().height);
    const std::vector<std::uint32_t> variant{
        size != projection.lens.size, withBackground,
        to.list.draws[batch.draw].colorSource == ColorSource::PointNumber};
    const Pipeline& pipeline = picturePipelines_.get(variant, [&] {
        return Pipeline(device_, built_in_shader(BuiltIn::FullScreenVertex),
                        built_in_shader(BuiltIn::PictureFragment),
                        {.target = to.resources.layer().layout(), .constants = variant});
    });
    Bindings& bindings = to.resources.newBindings(pipeline);
    bindings.set(0, texture);
    pipeline.bind(to.commands);
    bindings.bind(to.commands);
    const glm::vec2 scale = glm::vec2(size) / glm::vec2(projection.lens.size);
    pipeline.push(to.commands, PictureConstants{{scale.x, scale.y},
                                                static_cast<float>(projection.lens.setBack),
                                                depth_key_bias(projection, 0)});
    vkCmdDraw(to.commands, 3, 1, 0, 0);
}

}  // namespace stillpoint::detail
