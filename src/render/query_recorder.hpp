#pragma once

#include <stillpoint/render/queries.hpp>

#include "render/frame_state.hpp"
#include "render/passes/picking.hpp"

namespace stillpoint::detail {

/// What the device writes for one pick or depth query.
struct QueryOutput {
    Readback readback;
    CompletionFlag completion;
};

/// Records the pick and depth queries of a HostRenderer, and reuses their resources.
class QueryRecorder {
public:
    explicit QueryRecorder(Device device) : device_(std::move(device)) {}

    // `slot` is the one in which `frame` was prepared.
    std::shared_ptr<const PendingPickState> recordPick(VkCommandBuffer commands, FrameState& frame,
                                                       std::uint32_t slot, PickTarget target,
                                                       glm::ivec2 pixel, int radius);
    PendingDepth recordDepth(VkCommandBuffer commands, FrameState& frame, std::uint32_t slot,
                             const VkRect2D& pixels);

    /// Frees the resources of a slot's queries, whose commands have finished or been abandoned.
    void release(std::uint32_t slot);

private:
    struct Query {
        FrameResources resources;
        std::optional<std::uint32_t> slot{};  ///< Set while commands may use the query.
        std::shared_ptr<QueryOutput> output{};
    };

    std::shared_ptr<const QueryOutput> record(VkCommandBuffer commands, FrameState& frame,
                                              std::uint32_t slot, const DrawList& list,
                                              const PixelRect& window);
    Query& idleQuery();

    Device device_;
    std::deque<Query> queries_;
    /// All queries render into this layer. Its render pass orders them on the device.
    std::optional<RenderTarget> layer_;
};

}  // namespace stillpoint::detail
