#pragma once

#include <memory>
#include <optional>

#include <glm/mat4x4.hpp>

#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/render/renderer.hpp>

namespace stillpoint {

/// What the numbers in a colour attachment mean.
enum class ColorEncoding {
    Auto,    ///< Linear for SRGB and floating-point formats, and Srgb for all others.
    Srgb,    ///< Stillpoint writes sRGB values, as image files hold them.
    Linear,  ///< It writes linear light, for the format or a later pass to encode.
};

/// The host's pass.
struct HostRendererOptions {
    /// Its render pass, if it has one, must outlive the renderer.
    TargetLayout target{};
    Rasterizer rasterizer = Rasterizer::Auto;      ///< As in RendererOptions.
    ColorEncoding encoding = ColorEncoding::Auto;  ///< Of the first colour attachment.
};

/// Where and how one frame lies in the host's pass.
struct HostView {
    /// In whole pixels. Its height may be negative.
    VkViewport viewport{};
    /// The host's projection, from the camera's view_matrix() to Vulkan's clip space. It replaces
    /// the camera's field of view or height. It may be off-centre or flipped, with reversed or
    /// standard depth. What lies beyond its near or far plane is drawn at that plane's depth. An
    /// orthographic near plane may lie behind the eye.
    ///
    /// Without it, the camera's own projection is used, and depth is neither tested nor written.
    std::optional<glm::dmat4> projection{};
    /// By default, the viewport.
    std::optional<VkRect2D> scissor{};
};

/// Draws frames into a pass of the host application, through the host's command buffer.
///
///     stillpoint::Frame frame = renderer.beginFrame(camera, {viewport, projection});
///     frame.drawPoints(points);
///     renderer.prepare(commands, frame, frameInFlight);  // before the pass
///     vkCmdBeginRenderPass(commands, ...);
///     renderer.record(commands, frame);   // inside it, before or after the host's own draws
///
/// None of these submits or waits. The renderer keeps alive all that the commands use, so it is the
/// one object to keep until they have finished. It and its frames are for one thread at a time.
class STILLPOINT_API HostRenderer {
public:
    /// Throws if the device cannot draw to the target, or lacks the rasterizer.
    HostRenderer(const Device& device, const HostRendererOptions& options);

    /// It can be moved, but not copied.
    HostRenderer(HostRenderer&&) noexcept = default;
    HostRenderer& operator=(HostRenderer&&) noexcept = default;

    /// An empty frame, whose pixel (0, 0) is the viewport's top left.
    [[nodiscard]] Frame beginFrame(const Camera& camera, const HostView& view,
                                   const FrameOptions& options = {});

    /// Outside any render pass: records the drawing of the frame into the renderer's own images.
    /// It leaves other pipelines, descriptor sets, vertex buffers, viewport and scissor bound.
    ///
    /// `slot` is any number that names a set of those images, such as the index of the host's frame
    /// in flight. All commands that were recorded for the slot's last frame must have finished or
    /// been abandoned. Two frames in one pass need two slots.
    ///
    /// A frame that has been refined builds on what was recorded for it in the same slot, so those
    /// commands must not be abandoned. If this throws, the command buffer is still fit to go on
    /// with.
    void prepare(VkCommandBuffer commands, Frame& frame, std::uint32_t slot);

    /// Inside the host's pass: records one triangle that lays those images over the target, with
    /// the depth test. It leaves the view's viewport and scissor, and another pipeline, bound. A
    /// frame can be recorded again and again, until its slot is prepared anew.
    void record(VkCommandBuffer commands, const Frame& frame);

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
