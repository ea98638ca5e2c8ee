#pragma once

#include "apps/common/render/communicator.hpp"
#include "apps/common/render/render_arguments.hpp"

namespace stillpoint::cli {

/// The memory budget of the `render` command, as numbers of points.
struct MemoryPlan {
    /// The maximum number of points that are read, sorted and uploaded together.
    std::size_t batchPoints = 0;
    /// Whether the inputs are small enough, whatever they contain, to be read once and kept in
    /// device memory.
    bool keepsAllResident = false;

    /// The maximum number of points that stay in device memory beside the current batch. The limit
    /// applies twice: to points kept from the scan until the camera is known, and to drawn points
    /// that await a flush.
    [[nodiscard]] std::size_t maxResidentPoints() const { return batchPoints / 4; }
    /// The maximum number of bytes of a pipe that the reader may copy to memory. The copy is made
    /// before any batch is in memory.
    [[nodiscard]] std::size_t maxPipeBytes() const { return 24 * batchPoints; }
};

/// Chooses the batch size from the free host and device memory, or from --memory-limit. Call after
/// the device is open. Throws if --memory-limit leaves no room for points.
MemoryPlan plan_memory(const RenderArguments& arguments, const Device& device,
                       Rasterizer rasterizer, const Communicator& communicator);

/// Warns on standard error if the process's peak resident memory has exceeded --memory-limit.
void warn_if_over_memory_limit(const RenderArguments& arguments);

}  // namespace stillpoint::cli
