#include "render/query_recorder.hpp"

namespace stillpoint {
namespace detail {

struct PendingPickState {
    PickQuery query;
    std::shared_ptr<const QueryOutput> output;
};

struct PendingDepthState {
    DrawList emptyList;  ///< For the frame's projection and supersampling.
    glm::ivec2 size;     ///< In samples.
    std::shared_ptr<const QueryOutput> output;
};

namespace {

LayerRegion finished_region(const QueryOutput& output) {
    if (!output.completion.isSet()) {
        fail(ErrorCode::InvalidArgument,
             "the commands of this query have not run; submit them, and check isReady() first");
    }
    return output.readback.layerRegion();
}

PixelRect depth_window(const DrawList& list, const VkRect2D& pixels) {
    const glm::ivec2 size = list.projection.lens.size / list.samples;
    const auto [x, y] = pixels.offset;
    const auto [width, height] = pixels.extent;
    if (x < 0 || y < 0 || width == 0 || height == 0 || std::int64_t{width} + x > size.x ||
        std::int64_t{height} + y > size.y) {
        fail(ErrorCode::InvalidArgument, "cannot read the depth of ", width, "x", height,
             " pixels at (", x, ", ", y, "); choose at least one pixel, within the ", size.x, "x",
             size.y, " image");
    }
    const glm::ivec2 first(x, y);
    return {first * list.samples, (first + glm::ivec2(width, height)) * list.samples};
}

}  // namespace

std::shared_ptr<const PendingPickState> QueryRecorder::recordPick(VkCommandBuffer commands,
                                                                  FrameState& frame,
                                                                  std::uint32_t slot,
                                                                  PickTarget target,
                                                                  glm::ivec2 pixel, int radius) {
    PickQuery query(frame.shownList(), target, pixel, radius, frame.flushedDraws);
    auto output = record(commands, frame, slot, query.list, query.window);
    return std::make_shared<const PendingPickState>(
        PendingPickState{std::move(query), std::move(output)});
}

PendingDepth QueryRecorder::recordDepth(VkCommandBuffer commands, FrameState& frame,
                                        std::uint32_t slot, const VkRect2D& pixels) {
    const DrawList& list = frame.shownList();
    const PixelRect window = depth_window(list, pixels);
    return Access::make<PendingDepth>(std::make_shared<const PendingDepthState>(
        PendingDepthState{{list.projection, list.policy, list.samples},
                          window.size(),
                          record(commands, frame, slot, window_of(list, window), window)}));
}

void QueryRecorder::release(std::uint32_t slot) {
    for (Query& query : queries_) {
        if (query.slot != slot) continue;
        query.resources.release();
        query.slot.reset();
    }
}

std::shared_ptr<const QueryOutput> QueryRecorder::record(VkCommandBuffer commands,
                                                         FrameState& frame, std::uint32_t slot,
                                                         const DrawList& list,
                                                         const PixelRect& window) {
    Query& query = idleQuery();
    query.slot = slot;
    query.resources.shareLayer(ensure_target_size(layer_, device_, list.projection.lens.size));
    query.output->readback.recordLayer(
        {commands, list, query.resources, frame.offscreen->pipelines}, window,
        /*withColors=*/list.drawsIds);
    query.output->completion.record(commands);
    return query.output;
}

QueryRecorder::Query& QueryRecorder::idleQuery() {
    for (Query& query : queries_) {
        // A result that the caller still holds must not be overwritten.
        if (!query.slot && query.output.use_count() == 1) return query;
    }
    return queries_.emplace_back(Query{.resources = FrameResources(device_),
                                       .output = std::make_shared<QueryOutput>(QueryOutput{
                                           Readback(device_), CompletionFlag(device_)})});
}

}  // namespace detail

using namespace detail;

PendingPick::PendingPick(std::shared_ptr<const PendingPickState> state) : impl_(std::move(state)) {}

bool PendingPick::isReady() const {
    return Access::impl(*this, "PendingPick").output->completion.isSet();
}

std::optional<Pick> PendingPick::get() const {
    const PendingPickState& self = Access::impl(*this, "PendingPick");
    return self.query.point(finished_region(*self.output));
}

PendingMeshPick::PendingMeshPick(std::shared_ptr<const PendingPickState> state)
    : impl_(std::move(state)) {}

bool PendingMeshPick::isReady() const {
    return Access::impl(*this, "PendingMeshPick").output->completion.isSet();
}

std::optional<MeshPick> PendingMeshPick::get() const {
    const PendingPickState& self = Access::impl(*this, "PendingMeshPick");
    return self.query.primitive(finished_region(*self.output));
}

PendingDepth::PendingDepth(std::shared_ptr<const PendingDepthState> state)
    : impl_(std::move(state)) {}

bool PendingDepth::isReady() const {
    return Access::impl(*this, "PendingDepth").output->completion.isSet();
}

std::vector<double> PendingDepth::get() const {
    const PendingDepthState& self = Access::impl(*this, "PendingDepth");
    return depths_from_keys(self.emptyList, finished_region(*self.output).keys, self.size);
}

}  // namespace stillpoint
