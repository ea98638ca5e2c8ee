#pragma once

#include "render/compute_rasterizer.hpp"
#include "render/hardware_rasterizer.hpp"

namespace stillpoint::detail {

/// Draws a list in two steps that any host can record. Neither submits nor waits.
class DrawPass {
public:
    DrawPass(const Device& device, const TargetLayout& target)
        : compute_(device, target), hardware_(device, target) {}

    /// Outside a render pass.
    void prepare(VkCommandBuffer commands, const DrawList& list, FrameResources& resources);
    /// Inside a pass of the target's layout. Writes colours and depth keys, and sets the scissor.
    void record(VkCommandBuffer commands, const DrawList& list, FrameResources& resources);

private:
    ComputeRasterizer compute_;
    HardwareRasterizer hardware_;
};

}  // namespace stillpoint::detail
