#pragma once

#include "render/passes/recording.hpp"

namespace stillpoint::detail {

/// Converts the renderer's linear depth to a value for the host application's depth buffer:
/// offset + factor * depth, or under perspective offset + factor / depth, clamped to
/// [minDepth, maxDepth].
struct HostDepth {
    double offset = 0;
    double factor = 0;
    double minDepth = 0;
    double maxDepth = 1;
    VkCompareOp compare = VK_COMPARE_OP_ALWAYS;  ///< ALWAYS also turns depth writes off.
};

/// Where a layer lands in a render target, and how it is depth tested there.
struct Placement {
    glm::ivec2 origin{0};
    HostDepth depth{};
};

EyeDomeRecord eye_dome_record(const Projection& projection, const FrameOptions& options);

/// The second of the two rendering steps, after layer_renderer.hpp: applies eye-dome lighting to a
/// layer, blends transparent draws over it, averages its samples, and writes the result to a render
/// target.
struct Compositor {
    TargetLayout target;
    bool linearOutput = false;
    /// Whether the image is alpha blended over the target. Otherwise it replaces the pixels that it
    /// covers.
    bool blends = false;

    /// Records one or two full-screen triangles. Call inside a render pass of `target`, with the
    /// viewport set. Pixels where nothing was drawn are left unchanged. Leaves `scissor` set.
    void composite(const Recording& recording, const FrameOptions& options,
                   const Placement& placement, const VkRect2D& scissor) const;
};

}  // namespace stillpoint::detail
