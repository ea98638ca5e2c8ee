#pragma once

#include <memory>

#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/gpu/texture.hpp>

namespace stillpoint {

/// What render target to make.
struct RenderTargetOptions {
    int width = 0;                                    ///< In pixels.
    int height = 0;                                   ///< Likewise.
    VkFormat colorFormat = VK_FORMAT_R8G8B8A8_UNORM;  ///< One that a Texture can have.
};

/// Colour and 32-bit depth textures with a render pass over them, for drawing without a window.
/// Copies share it; keep one until the device has finished with it.
class STILLPOINT_API RenderTarget {
public:
    /// Makes the textures and the pass, and submits nothing. So a texture cannot be read or sampled
    /// until it has been drawn to or written.
    RenderTarget(const Device& device, const RenderTargetOptions& options);

    /// For the GraphicsOptions of pipelines that draw here, or to any target of the same format.
    [[nodiscard]] const TargetLayout& layout() const;
    /// What was drawn. It can be read or sampled after end(), with no further barrier.
    [[nodiscard]] const Texture& color() const;
    /// Its depth, likewise.
    [[nodiscard]] const Texture& depth() const;

    /// Begins the pass, clears colour and depth, and sets viewport and scissor to the whole target.
    void begin(VkCommandBuffer commands, const VkClearColorValue& color = {},
               float depth = 0) const;
    /// Ends the pass.
    void end(VkCommandBuffer commands) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
