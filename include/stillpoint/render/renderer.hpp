#pragma once

#include <memory>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/camera.hpp>
#include <stillpoint/render/frame.hpp>

namespace stillpoint {

/// How points are rasterized. All rasterizers keep the precision promise, and break depth ties
/// alike.
enum class Rasterizer {
    Auto,      ///< The best_rasterizer() of the device, or on a CPU driver Hardware for some sparse
               ///< frames.
    Compute,   ///< A compute shader with 64-bit atomics. Several times faster than Hardware.
    Hardware,  ///< A point list in the graphics pipeline. Works on every device.
    /// Compute shaders with 32-bit atomics: one pass finds each pixel's depth, and a second finds
    /// the point at that depth. Works on every device.
    TwoPass,
};

/// The rasterizer that Rasterizer::Auto prefers on a device: Compute if the device has 64-bit
/// atomics and large texel buffers, or else TwoPass.
[[nodiscard]] STILLPOINT_API Rasterizer best_rasterizer(const Capabilities& capabilities);

/// The image size and rasterizer of a Renderer.
struct RendererOptions {
    int width = 1920;   ///< The image's width in pixels.
    int height = 1080;  ///< The image's height in pixels.
    /// The choice affects only speed, and what the precision promise leaves open.
    Rasterizer rasterizer = Rasterizer::Auto;
};

/// Renders frames offscreen into images. A Renderer holds the pipelines, so create it once and keep
/// it.
///
///     stillpoint::Renderer renderer(device, {.width = 1280, .height = 720});
///     stillpoint::Frame frame = renderer.beginFrame(camera);
///     frame.drawPoints(points);
///     stillpoint::Image image = frame.readImage();
///
/// Use a renderer and its frames from one thread at a time.
class STILLPOINT_API Renderer {
public:
    /// Throws if the device cannot render images of this size, or does not support the rasterizer.
    explicit Renderer(const Device& device, const RendererOptions& options = {});

    /// A Renderer can be moved, but not copied.
    Renderer(Renderer&&) noexcept = default;
    Renderer& operator=(Renderer&&) noexcept = default;

    /// The rasterizer that all draws use or, with Rasterizer::Auto, that dense frames use.
    [[nodiscard]] Rasterizer rasterizer() const;

    /// Changes the image size of later frames. The pipelines are kept.
    void resize(int width, int height);

    /// Begins an empty frame, seen through `camera`. Earlier frames stay usable.
    [[nodiscard]] Frame beginFrame(const Camera& camera, const FrameOptions& options = {});

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
