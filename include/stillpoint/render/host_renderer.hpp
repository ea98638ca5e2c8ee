#pragma once

#include <memory>
#include <optional>

#include <glm/mat4x4.hpp>

#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/render/queries.hpp>
#include <stillpoint/render/renderer.hpp>

namespace stillpoint {

/// How the values in a colour attachment are encoded.
enum class ColorEncoding {
    Auto,    ///< Linear for SRGB and floating-point formats, and Srgb for all others.
    Srgb,    ///< Stillpoint writes sRGB-encoded values, as in image files.
    Linear,  ///< Stillpoint writes linear values, for the format or a later pass to encode.
};

/// Describes the render pass of the host application that a HostRenderer draws into.
struct HostRendererOptions {
    /// The attachments of the render pass. If the layout names a VkRenderPass, that render pass
    /// must outlive the renderer.
    TargetLayout target{};
    /// The choice affects only speed, and what the precision promise leaves open.
    Rasterizer rasterizer = Rasterizer::Auto;
    ColorEncoding encoding = ColorEncoding::Auto;  ///< The encoding of the first colour attachment.
};

/// The viewport, projection and scissor of one frame in the host application's render pass.
struct HostView {
    /// The viewport, in whole pixels. Its height may be negative.
    VkViewport viewport{};
    /// The host application's projection matrix, from the view space of the camera's view_matrix()
    /// to Vulkan's clip space. The matrix replaces the camera's field of view or height. It may be
    /// off-centre or flipped, with reversed or standard depth. Geometry beyond its near or far
    /// plane is not clipped, but drawn at that plane's depth. An orthographic near plane may lie
    /// behind the eye.
    ///
    /// If unset, the camera's own projection is used, and depth is neither tested nor written.
    std::optional<glm::dmat4> projection{};
    /// The scissor rectangle. The default is the whole viewport.
    std::optional<VkRect2D> scissor{};
};

/// Draws frames into a render pass of the host application (the program that embeds Stillpoint), by
/// recording into the host's command buffer.
///
///     stillpoint::Frame frame = renderer.beginFrame(camera, {viewport, projection});
///     frame.drawPoints(points);
///     renderer.prepare(commands, frame, frameInFlight);  // before the render pass
///     vkCmdBeginRenderPass(commands, ...);
///     renderer.record(commands, frame);  // inside it, before or after the host's own draws
///
/// None of these calls submits or waits. The renderer keeps everything that the commands use alive,
/// so it is the only object that must live until they have finished. Use a renderer and its frames
/// from one thread at a time.
class STILLPOINT_API HostRenderer {
public:
    /// Throws if the device cannot draw to the target, or does not support the rasterizer.
    HostRenderer(const Device& device, const HostRendererOptions& options);

    /// A HostRenderer can be moved, but not copied.
    HostRenderer(HostRenderer&&) noexcept = default;
    HostRenderer& operator=(HostRenderer&&) noexcept = default;

    /// Begins an empty frame, whose pixel (0, 0) is the top left of the viewport.
    [[nodiscard]] Frame beginFrame(const Camera& camera, const HostView& view,
                                   const FrameOptions& options = {});

    /// Records the rendering of the frame into the renderer's own images. Call outside any render
    /// pass. The call changes the bound pipelines, descriptor sets, vertex buffers, viewport and
    /// scissor, and does not restore them.
    ///
    /// `slot` is any number that names one set of those images, such as the index of the host's
    /// frame in flight. All commands that were recorded for the slot's previous frame must have
    /// finished or been abandoned. Two frames in one render pass need two slots.
    ///
    /// After Frame::refine(), a frame builds on the commands that were recorded for it in the same
    /// slot, so those commands must not be abandoned. If prepare() throws, the command buffer
    /// remains usable.
    void prepare(VkCommandBuffer commands, Frame& frame, std::uint32_t slot);

    /// Records one full-screen triangle that composites the prepared frame over the target, with
    /// the depth test, and a second one if the frame has transparent draws. Call inside the host's
    /// render pass. The call leaves the HostView's viewport and scissor set, and one of the
    /// renderer's pipelines bound. A frame can be recorded any number of times, until its slot is
    /// prepared again.
    void record(VkCommandBuffer commands, const Frame& frame);

    /// Records Frame::pick() for a prepared frame, without submitting or waiting. Call outside any
    /// render pass. Like prepare(), the call changes bound state, and its commands belong to the
    /// frame's slot.
    ///
    ///     // after waiting for the fence of this frame in flight:
    ///     if (picks[slot]) show(picks[slot]->get());
    ///     renderer.prepare(commands, frame, slot);
    ///     picks[slot] = renderer.recordPick(commands, frame, mouseX, mouseY, 4);
    [[nodiscard]] PendingPick recordPick(VkCommandBuffer commands, Frame& frame, int i, int j,
                                         int radius = 0);

    /// Records Frame::pickMesh() for a prepared frame, in the same way as recordPick().
    [[nodiscard]] PendingMeshPick recordMeshPick(VkCommandBuffer commands, Frame& frame, int i,
                                                 int j, int radius = 0);

    /// Records Frame::readDepth() for a rectangle of a prepared frame's pixels, in the same way as
    /// recordPick(). The rectangle is rendered again, so its cost grows with its size.
    [[nodiscard]] PendingDepth recordDepth(VkCommandBuffer commands, Frame& frame,
                                           const VkRect2D& pixels);

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
