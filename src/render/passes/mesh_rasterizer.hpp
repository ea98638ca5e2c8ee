#pragma once

// Draws lines and triangles. Small ones go through a compute shader into a visibility buffer, which
// is then copied into the layer. The others go through the graphics pipeline.

#include "render/passes/layer_pass.hpp"
#include "render/passes/mesh_plan.hpp"

namespace stillpoint::detail {

class MeshRasterizer {
public:
    /// Plans the list's meshes, and records the upload of their records. Call outside a render
    /// pass.
    MeshRasterizer(const Recording& recording, bool withTransparent);

    /// Draws a batch of a mesh. Call for the list's batches in their order. The small primitives
    /// reach the layer only with resolve(), so that consecutive draws can share that pass.
    void draw(LayerPass& pass, const Batch& batch, MeshOutput output);
    /// Call before drawing anything else into the layer, and after the last batch.
    void resolve(LayerPass& pass);

private:
    void rasterizeRound(const ComputeRound& round);
    void drawRun(LayerPass& pass, const MeshRun& run, const PixelRect& pixels, MeshOutput output);
    /// A descriptor set that all runs with the same pipeline and resources share.
    const Bindings& bindingsFor(const Pipeline& pipeline, const MeshRun& run, MeshOutput output);
    [[nodiscard]] MeshConstants constantsFor(const MeshRun& run) const;

    const Recording& recording_;
    PipelineTraits traits_;
    MeshPlan plan_;
    std::map<std::tuple<const Pipeline*, const Buffer*, const Buffer*, VkImage>, const Bindings*>
        bindings_;

    /// The draws that are in the visibility buffer, but not yet in the layer.
    std::uint32_t firstUnresolved_ = 0;
    std::uint32_t endUnresolved_ = 0;
    PixelRect unresolvedPixels_;
    const Bindings* resolveBindings_ = nullptr;
};

}  // namespace stillpoint::detail
