#pragma once

#include "render/offscreen.hpp"

namespace stillpoint::detail {

/// How a frame of a HostRenderer lies in the host's pass.
struct HostFrame {
    VkViewport viewport;
    VkRect2D scissor;
    Placement placement;
    std::optional<std::uint64_t> preparation{};  ///< Which call to prepare() took it last,
    std::size_t preparedDraws = 0;               ///< and how many draws it had then.
};

/// What stands behind a Frame.
struct FrameState {
    std::shared_ptr<Offscreen> offscreen;
    FrameOptions options;
    DrawList list;
    std::optional<HostFrame> host{};
};

/// An empty frame. Throws if the options cannot be used, or the device cannot draw at this size.
Frame make_frame(std::shared_ptr<Offscreen> offscreen, const Camera& camera, const Lens& lens,
                 Rasterizer rasterizer, const FrameOptions& options);

}  // namespace stillpoint::detail
