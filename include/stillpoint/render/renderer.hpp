#pragma once

#include <memory>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/camera.hpp>
#include <stillpoint/render/frame.hpp>

namespace stillpoint {

/// How points become pixels. Both ways give the same picture.
enum class Rasterizer {
    Auto,      ///< Compute where the device can; hardware otherwise, and for sparse draws.
    Compute,   ///< A compute shader and 64-bit atomics. Several times faster.
    Hardware,  ///< A point list. Works on every device.
};

/// What Rasterizer::Auto means on a device: Compute needs 64-bit atomics.
[[nodiscard]] STILLPOINT_API Rasterizer best_rasterizer(const Capabilities& capabilities);

/// The images that a Renderer makes.
struct RendererOptions {
    int width = 1920;
    int height = 1080;
    Rasterizer rasterizer = Rasterizer::Auto;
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
