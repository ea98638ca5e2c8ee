#pragma once

#include <map>
#include <optional>

#include "render/frame_resources.hpp"

namespace stillpoint::detail {

/// Each point puts its depth key and its number into its pixel with one 64-bit atomic, and a pass
/// over the pixels looks up the colours of the winners. After Schütz, Kerbl and Wimmer 2021,
/// "Rendering point clouds with compute shaders and vertex order optimization".
class ComputeRasterizer {
public:
    ComputeRasterizer(Device device, TargetLayout target)
        : device_(std::move(device)), target_(std::move(target)) {}

    /// Outside a render pass: finds the winners among all of the list's compute batches.
    void rasterize(VkCommandBuffer commands, const DrawList& list, FrameResources& resources);
    /// Inside one: writes the colours and depth keys of the winners in `batch`.
    void resolve(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
                 FrameResources& resources);

private:
    const Pipeline& pipelineFor(Kernel kernel, bool largePoints);
    void dispatch(VkCommandBuffer commands, const DrawList& list, const Batch& batch,
                  const Run& run, FrameResources& resources);

    Device device_;
    TargetLayout target_;
    std::map<std::pair<Kernel, bool>, Pipeline> pipelines_;
    std::optional<Pipeline> resolve_;
};

}  // namespace stillpoint::detail
