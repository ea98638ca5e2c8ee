#pragma once

// Culls a draw of lines or triangles, and chooses how each visible meshlet is drawn.

#include <stillpoint/render/frame.hpp>

#include "render/culling/box_projector.hpp"
#include "render/culling/mesh_appearance.hpp"

namespace stillpoint::detail {

enum class MeshPath : std::uint8_t {
    Compute,   ///< Quantized positions and fp32, in a compute shader. For small primitives.
    Hardware,  ///< Quantized positions and fp32, in the graphics pipeline.
    Exact,     ///< The original doubles and software floating point, in the graphics pipeline.
};

/// A meshlet of one instance that may be visible.
struct VisibleMeshlet {
    MeshletRecord
        record;  ///< Its `tag` is not set, and `drawIndex` is into MeshDraw::exactRecords.
    PixelRect pixels;
    const MeshPage* page;
    std::uint32_t index;     ///< Within the page.
    std::uint32_t instance;  ///< The index into MeshDraw::instances, if there are any.
    /// A high estimate of the pixels that the path visits for one primitive.
    std::uint32_t pixelsPerPrimitive;
    MeshPath path;
};

struct VisibleInstance {
    std::size_t index;  ///< Among the instances that the caller gave.
    glm::dmat4 transform;
};

/// A draw after culling. It does not depend on the other draws of its frame.
struct MeshDraw {
    std::shared_ptr<const MeshSnapshot> mesh;
    MeshAppearance appearance;
    glm::dmat4 transform;

    std::vector<VisibleMeshlet> meshlets{};
    std::vector<VisibleInstance> instances{};
    std::vector<DrawRecord> exactRecords{};  ///< One for each instance that has exact meshlets.
    PixelRect pixels{};
    MeshStatistics statistics{};
};

/// Unset for a draw without instances.
using MeshInstances = std::optional<std::span<const MeshInstance>>;

/// Completes `draw`, whose first three members are set, for the view of `list`. Throws if a
/// transform is invalid.
std::shared_ptr<const MeshDraw> cull_mesh(const DrawList& list, MeshDraw draw,
                                          const MeshInstances& instances);

}  // namespace stillpoint::detail
