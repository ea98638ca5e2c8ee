#include "render/hardware_rasterizer.hpp"

#include "render/shaders.hpp"

namespace stillpoint::detail {
namespace {

enum VertexBinding : std::uint32_t { kPositionInput, kColorInput, kBlockInput };

/// The inputs of point.vert. All are raw words, since few devices have 64-bit vertex formats.
VertexInput point_input(const Stream& positions, const Stream& colors) {
    const VkFormat colorFormat =
        part_bytes(colors) == 8 ? VK_FORMAT_R32G32_UINT : VK_FORMAT_R32_UINT;
    VertexInput input{
        .bindings = {{kPositionInput, positions.stride},
                     {kColorInput, colors.stride},
                     {kBlockInput, sizeof(BlockRecord), VK_VERTEX_INPUT_RATE_INSTANCE}},
        .attributes = {{3, kColorInput, colorFormat, 0}}};
    const std::uint32_t partBytes = part_bytes(positions);
    const VkFormat format = partBytes == 8 ? VK_FORMAT_R32G32_UINT : VK_FORMAT_R32_UINT;
    for (std::uint32_t part = 0; part * partBytes < positions.stride; ++part) {
        input.attributes.push_back({part, kPositionInput, format, part * partBytes});
    }
    for (std::uint32_t part = 0; part < 4; ++part) {
        input.attributes.push_back({4 + part, kBlockInput, VK_FORMAT_R32G32B32A32_UINT, 16 * part});
    }
    return input;
}

}  // namespace

void HardwareRasterizer::draw(const Recording& to, const Batch& batch) {
    const auto& points = std::get<PointBatch>(batch.content);
    std::map<VkPipeline, Bindings*> bindingsOf;  // Runs may go back and forth between pipelines.
    for (const Run& run : points.runs) {
        const PointVariant variant = to.list.variantOf(batch, run);
        const Stream& positions = stream_for(run.kernel, *points.page);
        const Pipeline& pipeline = pipelines_.get({variant, points.colors.stride}, [&] {
            return Pipeline(device_, point_vertex_shader(run.kernel),
                            built_in_shader(BuiltIn::PointFragment),
                            {.target = to.resources.layer().layout(),
                             .vertexInput = point_input(positions, points.colors),
                             .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                             .constants = constants_of(device_, variant)});
        });
        Bindings*& bindings = bindingsOf[pipeline.handle()];
        if (bindings == nullptr) {
            bindings = &to.resources.newBindings(pipeline, batch);
            to.resources.setColorMaps(*bindings);
            to.resources.setRemovedBits(*bindings);
        }
        pipeline.bind(to.commands);
        bindings->bind(to.commands);
        pipeline.push(to.commands, BatchConstants{.firstNumber = points.firstNumber});

        VkBuffer page = points.page->buffer.handle();
        const std::array buffers{page, page, to.resources.blocks().handle()};
        const std::array<VkDeviceSize, 3> offsets{positions.offset, points.colors.offset, 0};
        vkCmdBindVertexBuffers(to.commands, 0, 3, buffers.data(), offsets.data());
        for (std::uint32_t i = run.firstBlock; i < run.firstBlock + run.blockCount; ++i) {
            vkCmdDraw(to.commands, to.list.blocks[i].count, 1, to.list.blocks[i].first, i);
        }
    }
}

}  // namespace stillpoint::detail
