#pragma once

#include <stillpoint/gpu/render_target.hpp>
#include <stillpoint/render/renderer.hpp>

#include "render/draw_pass.hpp"

namespace stillpoint::detail {

/// The host of a Renderer that has no other: it owns a target, records the two steps
/// around its own pass, submits them and reads the picture back.
class OffscreenHost {
public:
    OffscreenHost(const Device& device, const RendererOptions& options);

    [[nodiscard]] const Device& device() const { return device_; }
    [[nodiscard]] const RendererOptions& options() const { return options_; }
    [[nodiscard]] const RasterizerPolicy& policy() const { return policy_; }

    Image render(const DrawList& list, Color background);

private:
    Device device_;
    RendererOptions options_;
    RasterizerPolicy policy_;
    RenderTarget target_;
    Buffer readback_;
    DrawPass pass_;
    FrameResources resources_;
};

}  // namespace stillpoint::detail
