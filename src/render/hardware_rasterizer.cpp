#include "render/hardware_rasterizer.hpp"

#include "render/point_shaders.hpp"

namespace stillpoint::detail {
namespace {

enum VertexBinding : std::uint32_t { kPositions, kColors, kBlocks };

/// The inputs of point.vert. All are raw words, since few devices have 64-bit vertex formats.
VertexInput vertex_input(const Stream& positions) {
    VertexInput input{.bindings = {{kPositions, positions.stride},
                                   {kColors, sizeof(Color)},
                                   {kBlocks, sizeof(BlockRecord), VK_VERTEX_INPUT_RATE_INSTANCE}},
                      .attributes = {{3, kColors, VK_FORMAT_R32_UINT, 0}}};
    const std::uint32_t partBytes = part_bytes(positions);
    const VkFormat format = partBytes == 8 ? VK_FORMAT_R32G32_UINT : VK_FORMAT_R32_UINT;
    for (std::uint32_t part = 0; part * partBytes < positions.stride; ++part) {
        input.attributes.push_back({part, kPositions, format, part * partBytes});
    }
    for (std::uint32_t part = 0; part < 4; ++part) {
        input.attributes.push_back({4 + part, kBlocks, VK_FORMAT_R32G32B32A32_UINT, 16 * part});
    }
    return input;
}

void bind_streams(VkCommandBuffer commands, const Page& page, const Stream& positions,
                  const Buffer& blocks) {
    const std::array buffers{page.buffer.handle(), page.buffer.handle(), blocks.handle()};
    // Without colours, the shader ignores that input, and any bytes of the page will do.
    const std::array<VkDeviceSize, 3> offsets{positions.offset,
                                              page.colors.stride != 0 ? page.colors.offset : 0, 0};
    vkCmdBindVertexBuffers(commands, 0, 3, buffers.data(), offsets.data());
}

}  // namespace

const Pipeline& HardwareRasterizer::pipelineFor(Kernel kernel, bool largePoints,
                                                const Stream& positions) {
    const std::pair key(kernel, largePoints);
    if (!pipelines_.contains(key)) {
        const GraphicsOptions options{.target = target_,
                                      .vertexInput = vertex_input(positions),
                                      .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                      .constants = kernel_constants(device_, largePoints)};
        pipelines_.try_emplace(key, device_, point_vertex_shader(kernel), point_fragment_shader(),
                               options);
    }
    return pipelines_.at(key);
}

void HardwareRasterizer::draw(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
                              FrameResources& resources) {
    for (const Run& run : batch.runs) {
        const Stream& positions = stream_for(run.kernel, *batch.page);
        const Pipeline& pipeline =
            pipelineFor(run.kernel, list.draws[batch.draw].pointSize > 1, positions);
        pipeline.bind(commands);
        resources.newBindings(pipeline, batch).bind(commands);
        bind_streams(commands, *batch.page, positions, resources.blocks());
        for (std::uint32_t i = run.firstBlock; i < run.firstBlock + run.blockCount; ++i) {
            vkCmdDraw(commands, list.blocks[i].count, 1, list.blocks[i].first, i);
        }
    }
}

}  // namespace stillpoint::detail
