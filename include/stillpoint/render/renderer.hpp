#pragma once

#include <memory>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/camera.hpp>
#include <stillpoint/render/frame.hpp>

namespace stillpoint {

/// How points become pixels. All ways give the same picture.
enum class Rasterizer {
    Auto,      ///< The best that the device has, but hardware for sparse draws.
    Compute,   ///< A compute shader and 64-bit atomics. Several times faster.
    Hardware,  ///< A point list. Works on every device.
    TwoPass,   ///< Compute with 32-bit atomics: once for depth, then for the winners. Any device.
};

/// What Rasterizer::Auto means on a device: Compute if it has 64-bit atomics, or else TwoPass.
[[nodiscard]] STILLPOINT_API Rasterizer best_rasterizer(const Capabilities& capabilities);

/// The images that a Renderer makes.
struct RendererOptions {
    int width = 1920;                          ///< In pixels.
    int height = 1080;                         ///< Likewise.
    Rasterizer rasterizer = Rasterizer::Auto;  ///< It changes only the speed.
};

/// Draws frames into images. It holds the pipelines, so make it once and keep it.
///
///     stillpoint::Renderer renderer(device, {.width = 1280, .height = 720});
///     stillpoint::Frame frame = renderer.beginFrame(camera);
///     frame.drawPoints(points);
///     stillpoint::Image image = frame.readImage();
///
/// A renderer and its frames are for one thread at a time.
class STILLPOINT_API Renderer {
public:
    /// Throws if the device cannot make images of this size, or lacks the rasterizer.
    explicit Renderer(const Device& device, const RendererOptions& options = {});

    /// It can be moved, but not copied.
    Renderer(Renderer&&) noexcept = default;
    Renderer& operator=(Renderer&&) noexcept = default;

    /// The rasterizer of all draws, or under Auto that of the dense ones.
    [[nodiscard]] Rasterizer rasterizer() const;

    /// Changes the size of later frames, and keeps the pipelines.
    void resize(int width, int height);

    /// An empty frame, seen through `camera`. Earlier frames stay usable.
    [[nodiscard]] Frame beginFrame(const Camera& camera, const FrameOptions& options = {});

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
