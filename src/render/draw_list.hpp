#pragma once

#include <memory>
#include <vector>

#include <stillpoint/render/frame.hpp>

#include "render/box_projector.hpp"
#include "render/point_store.hpp"
#include "render/rasterizer_policy.hpp"

namespace stillpoint::detail {

/// Consecutive blocks of a draw list that share a kernel.
struct Run {
    Kernel kernel;
    std::uint32_t firstBlock;
    std::uint32_t blockCount;
};

/// What is in view of one page in one draw.
struct Batch {
    std::uint32_t draw = 0;
    std::shared_ptr<const Page> page{};
    Rasterizer rasterizer = Rasterizer::Hardware;
    PixelRect pixels{};
    std::uint32_t firstNumber = 0;  ///< See BatchConstants.
    std::vector<Run> runs{};
};

/// A frame's draws after culling.
///
/// A tie in depth goes to the later batch, and within a batch to the later point of its page. The
/// hardware rasterizer draws in that order; the compute rasterizer numbers points in that order.
struct DrawList {
    DrawList(const Projection& view, const RasterizerPolicy& choice)
        : projection(view), policy(choice) {}

    /// Culls `points` and chooses each block's kernel. Changes nothing if its input is refused.
    void addPoints(const PointStore& points, const PointOptions& options);

    Projection projection;
    RasterizerPolicy policy;
    std::vector<DrawRecord> draws;
    std::vector<BlockRecord> blocks;
    std::vector<Batch> batches;
    std::uint32_t numbersUsed = 0;
    FrameStatistics statistics;
};

/// The stream of `page` that `kernel` reads.
inline const Stream& stream_for(Kernel kernel, const Page& page) {
    return kernel == Kernel::Quantized ? page.hot : page.positions;
}

/// Kernels read a point in parts of this size: single floats, or pairs of words.
inline std::uint32_t part_bytes(const Stream& stream) {
    return stream.stride % 8 == 0 ? 8 : 4;
}

}  // namespace stillpoint::detail
