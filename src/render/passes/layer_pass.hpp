#pragma once

#include "render/passes/recording.hpp"

namespace stillpoint::detail {

/// The arguments of one vkCmdDraw, and its cost.
struct DrawCall {
    std::uint32_t firstVertex = 0;
    std::uint32_t vertexCount = 0;
    std::uint32_t instanceCount = 1;
    std::uint64_t bytesPerVertex = 64;  ///< An upper bound on the outputs of the vertex shader.
    std::uint64_t work = 0;             ///< See watchdog.hpp.
};

/// The render pass of a frame's layer, or of a target for transparent draws. It begins with the
/// first draw, and is split wherever the limits of watchdog.hpp demand. The destructor ends the
/// pass after an error, because the command buffer may belong to a host application that will go on
/// using it.
class LayerPass {
public:
    LayerPass(const Recording& into, const RenderTarget& target, const PassStart& start)
        : recording(into), target_(target), start_(start) {}
    LayerPass(const LayerPass&) = delete;
    LayerPass& operator=(const LayerPass&) = delete;
    ~LayerPass() { interrupt(); }

    /// A pipeline that draws into the target.
    [[nodiscard]] const Pipeline& pipeline(const PipelineKey& key) const;

    /// Sets the state of the following draws. `bindings` must be complete by the next draw.
    void use(const Pipeline& pipeline, const Bindings& bindings, const PixelRect& scissor);

    /// Records a draw. If its work does not fit the current submission, the pass continues in the
    /// next one.
    void draw(const DrawCall& call, std::span<const std::byte> pushConstants = {});
    /// Draws a triangle that covers the scissor rectangle.
    void drawFullScreen(std::span<const std::byte> pushConstants = {}) {
        draw({.vertexCount = 3, .work = kPixelPassWork * scissor_.count()}, pushConstants);
    }

    /// Leaves the render pass until the next draw, so that other commands can be recorded.
    void interrupt();
    /// Ends the pass. If it had no draws, it still clears the target.
    void finish();

    const Recording& recording;

private:
    void open();

    const RenderTarget& target_;
    PassStart start_;
    bool isOpen_ = false;
    std::uint64_t vertexOutputBytes_ = 0;  ///< Since the render pass last began.
    const Pipeline* pipeline_ = nullptr;
    const Bindings* bindings_ = nullptr;
    PixelRect scissor_;
    bool isBound_ = false;
};

template <class Constants>
std::span<const std::byte> constant_bytes(const Constants& constants) {
    return std::as_bytes(std::span(&constants, 1));
}

}  // namespace stillpoint::detail
