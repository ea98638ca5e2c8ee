#pragma once

#include <map>

#include "render/frame_resources.hpp"

namespace stillpoint::detail {

/// A point list. The vertex shader picks the pixel itself and emits its centre, so the result does
/// not depend on the device's sub-pixel precision.
class HardwareRasterizer {
public:
    HardwareRasterizer(Device device, TargetLayout target)
        : device_(std::move(device)), target_(std::move(target)) {}

    /// Inside a render pass: writes the colours and depth keys of `batch`.
    void draw(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
              FrameResources& resources);

private:
    const Pipeline& pipelineFor(Kernel kernel, bool largePoints, const Stream& positions);

    Device device_;
    TargetLayout target_;
    std::map<std::pair<Kernel, bool>, Pipeline> pipelines_;
};

}  // namespace stillpoint::detail
