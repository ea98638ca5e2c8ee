#include "render/passes/layer_pass.hpp"

namespace stillpoint::detail {

void LayerPass::open() {
    if (isOpen_) return;
    begin_pass(target_, recording.commands, start_);
    isOpen_ = start_.resumes = true;
    vertexOutputBytes_ = 0;
}

void LayerPass::interrupt() {
    if (isOpen_) recording.api().vkCmdEndRenderPass(recording.commands);
    isOpen_ = isBound_ = false;
}

void LayerPass::finish() {
    if (!start_.resumes) open();
    interrupt();
}

const Pipeline& LayerPass::pipeline(const PipelineKey& key) const {
    return recording.pipelines.get(key, target_.layout());
}

void LayerPass::use(const Pipeline& pipeline, const Bindings& bindings, const PixelRect& scissor) {
    isBound_ = isBound_ && &pipeline == pipeline_ && &bindings == bindings_ &&
               scissor.first == scissor_.first && scissor.end == scissor_.end;
    pipeline_ = &pipeline;
    bindings_ = &bindings;
    scissor_ = scissor;
}

void LayerPass::draw(const DrawCall& call, std::span<const std::byte> pushConstants) {
    VkCommandBuffer commands = recording.commands;
    const std::uint64_t outputBytes = call.bytesPerVertex * call.vertexCount * call.instanceCount;
    if (vertexOutputBytes_ + outputBytes > kMaxVertexOutputBytes ||
        (recording.splitter != nullptr && recording.splitter->isTooMuch(call.work)))
        interrupt();
    recording.expectWork(call.work);
    open();
    vertexOutputBytes_ += outputBytes;
    if (!std::exchange(isBound_, true)) {
        const VkRect2D scissor = scissor_.toVulkan();
        recording.api().vkCmdSetScissor(commands, 0, 1, &scissor);
        pipeline_->bind(commands);
        bindings_->bind(commands);
    }
    if (!pushConstants.empty()) pipeline_->pushBytes(commands, pushConstants);
    recording.api().vkCmdDraw(commands, call.vertexCount, call.instanceCount, call.firstVertex, 0);
}

}  // namespace stillpoint::detail
