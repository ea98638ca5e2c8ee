#include "render/draw_pass.hpp"

namespace stillpoint::detail {

void DrawPass::prepare(VkCommandBuffer commands, const DrawList& list, FrameResources& resources) {
    if (list.batches.empty()) return;
    resources.upload(list);
    compute_.rasterize(commands, list, resources);
}

void DrawPass::record(VkCommandBuffer commands, const DrawList& list, FrameResources& resources) {
    for (const Batch& batch : list.batches) {
        const glm::uvec2 size(batch.pixels.size());
        const VkRect2D scissor{{batch.pixels.first.x, batch.pixels.first.y}, {size.x, size.y}};
        vkCmdSetScissor(commands, 0, 1, &scissor);
        if (batch.rasterizer == Rasterizer::Compute) {
            compute_.resolve(commands, list, batch, resources);
        } else {
            hardware_.draw(commands, list, batch, resources);
        }
    }
}

}  // namespace stillpoint::detail
