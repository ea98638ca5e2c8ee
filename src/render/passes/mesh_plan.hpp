#pragma once

// Plans the dispatches and draw calls of a list's lines and triangles. All their records are in one
// device buffer, the mesh data: first the DrawRecords, and then the MeshletRecords of each run.

#include <map>

#include "render/culling/draw_list.hpp"

namespace stillpoint::detail {

/// Meshlets that one dispatch or one instanced draw call draws.
struct MeshRun {
    const MeshAppearance* appearance;
    MeshPath path;
    const Buffer* pool;
    const Buffer* doubles;  ///< The pool of the original positions, for MeshPath::Exact only.

    std::uint32_t first;  ///< The run's range of the plan's MeshletRecords.
    std::uint32_t count = 0;
    std::uint32_t largestMeshlet = 0;  ///< In primitives.
    std::uint64_t work = 0;            ///< See watchdog.hpp.
};

/// The compute rasterizer tells draws apart by the 8 bits above the colour. So it takes them in
/// rounds of this many, each of which clears and fills the visibility buffer.
constexpr std::uint32_t kDrawsPerRound = 256;
constexpr std::uint32_t kDrawTagShift = 24;

struct ComputeRound {
    PixelRect area;
    std::vector<MeshRun> runs;
};

/// How one MeshBatch is drawn.
struct PlannedMesh {
    std::vector<MeshRun> graphicsRuns;
    /// The pixels of the meshlets that the compute rasterizer draws. Empty if there are none.
    PixelRect computePixels;
    /// If there are such meshlets: the number of earlier batches that have any.
    std::uint32_t computeDraw = 0;
};

struct MeshPlan {
    std::map<const Batch*, PlannedMesh> meshes;
    std::vector<ComputeRound> rounds;
    std::vector<DrawRecord> draws;
    std::vector<MeshletRecord> meshlets;
};

/// The bytes that a mesh's vertex shader outputs for one vertex, at most.
constexpr std::uint64_t kMeshVertexBytes = 256;

/// Plans the list's opaque meshes and, if asked, its transparent ones. `maxWork` limits the work of
/// each run that has more than one meshlet.
MeshPlan plan_meshes(const DrawList& list, bool withTransparent, std::uint64_t maxWork);

/// The ID of the first primitive in a list that draws IDs. The IDs of primitives follow those of
/// points, and count through the meshlets for which is_drawn() holds.
inline std::uint64_t first_primitive_id(const DrawList& list) {
    return list.blockCount * kBlockCapacity;
}

/// Whether a meshlet touches its batch, which filter_draw_list() may have cut down.
inline bool is_drawn(const VisibleMeshlet& meshlet, const Batch& batch) {
    return !meshlet.pixels.within(batch.pixels).empty();
}

}  // namespace stillpoint::detail
