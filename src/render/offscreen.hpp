#pragma once

#include "render/compositor.hpp"
#include "render/painter.hpp"

namespace stillpoint::detail {

/// A rectangle of a layer, row after row.
struct LayerPart {
    std::vector<std::uint32_t> colors;
    std::vector<std::uint32_t> keys;
};

/// The host of a frame that is read back: it records the two steps around a pass of its own,
/// submits them and waits.
class Offscreen {
public:
    explicit Offscreen(const Device& owner)
        : device(owner),
          painter(owner),
          resources_(owner),
          compositor_(owner, /*linearOutput=*/false, /*blend=*/false) {}

    Image readImage(const DrawList& list, const FrameOptions& options);
    LayerPart readLayer(const DrawList& list, const PixelRect& pixels);

    Device device;
    Painter painter;  ///< A HostRenderer shares it, and so its pipelines.

private:
    /// Paints the list, has `then` record the rest, and returns a buffer of at least `bytes`.
    const Buffer& run(const DrawList& list, Color background, std::size_t bytes,
                      const std::function<void(const Recording&, const Buffer&)>& then);

    FrameResources resources_;
    Compositor compositor_;
    std::optional<RenderTarget> output_;
    std::optional<Buffer> readback_;
};

}  // namespace stillpoint::detail
