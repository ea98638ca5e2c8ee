#pragma once

// Plans the dispatches of the compute and two-pass rasterizers. Groups that share a pipeline, a
// pool and a point shape go into one dispatch, whichever draw, buffer or upload they come from.
//
// All records of a frame are in one device buffer, the frame data. The host writes its start: the
// removed-point bits, the colour scales, the reaches of the dilations, and the indirect arguments
// and GroupRecords of each dispatch. cull.comp writes the rest: a Paint for each block number, and
// the BlockRecords of each dispatch.

#include "render/passes/dilation_plan.hpp"
#include "render/passes/pipelines.hpp"

namespace stillpoint::detail {

struct Dispatch {
    PointVariant variant;
    const Buffer* pool;
    ShapeRecord shape;
    int splatSize;  ///< An upper bound on the size of the points if they are splatted, or else 1.
    std::optional<std::size_t> dilation;  ///< The index into DispatchPlan::dilations.

    CullConstants cull{};
    std::uint64_t work = 0;  ///< See watchdog.hpp.
};

struct DispatchPlan {
    std::vector<Dispatch> dispatches;
    std::vector<Dilation> dilations;
    std::vector<const Buffer*> colorPools;  ///< Each takes a resolve pass.

    std::vector<std::uint32_t> hostData;  ///< The part of the frame data that the host writes.
    std::uint64_t frameDataBytes = 0;
    std::uint64_t pointCount = 0;  ///< An upper bound on the points that the dispatches draw.
    std::uint32_t paints = 0;      ///< The offset of the Paints in the frame data, in uvec4s.
    int largestDilation = 1;       ///< The point size for which the visibility buffer is padded.
    int rowLength = 0;             ///< Of the visibility buffer, which covers DrawList::pointArea.
};

/// `maxWork` limits the work of each dispatch.
DispatchPlan plan_dispatches(const DrawList& list, const PipelineTraits& traits,
                             std::uint64_t maxWork);

}  // namespace stillpoint::detail
