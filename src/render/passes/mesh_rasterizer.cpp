#include "render/passes/mesh_rasterizer.hpp"

#include <algorithm>

#include "render/passes/compute_rasterizer.hpp"
#include "render/passes/point_records.hpp"

namespace stillpoint::detail {

MeshRasterizer::MeshRasterizer(const Recording& recording, bool withTransparent)
    : recording_(recording),
      traits_(recording.device(), recording.list.policy.dense),
      plan_(plan_meshes(recording.list, withTransparent, recording.maxWork())) {
    if (plan_.meshlets.empty()) return;
    recording.resources.uploadMeshData(recording.commands, plan_.draws, plan_.meshlets);
    if (plan_.rounds.empty()) return;
    // Sized for the whole image, so that a moving camera allocates nothing.
    recording.resources.reserve(PixelBuffer::MeshVisibility,
                                PixelRect{{0, 0}, recording.list.projection.lens.size}.count());
}

void MeshRasterizer::draw(LayerPass& pass, const Batch& batch, MeshOutput output) {
    const PlannedMesh& mesh = plan_.meshes.at(&batch);
    if (!mesh.computePixels.empty() && mesh.computeDraw % kDrawsPerRound == 0) {
        resolve(pass);
        pass.interrupt();
        rasterizeRound(plan_.rounds[mesh.computeDraw / kDrawsPerRound]);
    }
    if (!mesh.graphicsRuns.empty()) resolve(pass);
    for (const MeshRun& run : mesh.graphicsRuns) drawRun(pass, run, batch.pixels, output);
    if (mesh.computePixels.empty()) return;
    endUnresolved_ = mesh.computeDraw + 1;
    unresolvedPixels_.extend(mesh.computePixels);
}

void MeshRasterizer::resolve(LayerPass& pass) {
    if (firstUnresolved_ == endUnresolved_) return;
    const Pipeline& pipeline = pass.pipeline(resolve_meshes_pipeline(traits_));
    if (resolveBindings_ == nullptr) {
        Bindings& bindings = recording_.resources.newBindings(pipeline);
        bindings.set(kVisibilityRead, recording_.resources.buffer(PixelBuffer::MeshVisibility),
                     kAsUvec2s);
        resolveBindings_ = &bindings;
    }
    const PixelRect& area = plan_.rounds[firstUnresolved_ / kDrawsPerRound].area;
    pass.use(pipeline, *resolveBindings_, unresolvedPixels_);
    pass.drawFullScreen(
        constant_bytes(ResolveConstants{.areaFirst = {area.first.x, area.first.y},
                                        .areaSize = {area.size().x, area.size().y},
                                        .rowLength = area.size().x,
                                        .firstId = firstUnresolved_ << kDrawTagShift,
                                        .lastId = (endUnresolved_ << kDrawTagShift) - 1}));
    firstUnresolved_ = endUnresolved_;
    unresolvedPixels_ = {};
}

void MeshRasterizer::rasterizeRound(const ComputeRound& round) {
    clear_visibility(recording_, recording_.resources.buffer(PixelBuffer::MeshVisibility),
                     round.area.count());
    for (int pass = 0; pass < (traits_.usesStorageBuffers ? 2 : 1); ++pass) {
        for (const MeshRun& run : round.runs) {
            const Pipeline& pipeline =
                recording_.pipelines.get(compute_mesh_pipeline(traits_, run.appearance->variant));
            MeshConstants constants = constantsFor(run);
            constants.areaFirst = {round.area.first.x, round.area.first.y};
            constants.areaSize = {round.area.size().x, round.area.size().y};
            constants.isDepthPass = pass == 0;
            recording_.expectWork(run.work);
            recording_.bind(pipeline, bindingsFor(pipeline, run, MeshOutput::OpaqueColor),
                            constants);
            recording_.api().vkCmdDispatch(recording_.commands, run.count, 1, 1);
            recording_.barrierAfterDispatch();
        }
    }
}

void MeshRasterizer::drawRun(LayerPass& pass, const MeshRun& run, const PixelRect& pixels,
                             MeshOutput output) {
    const Pipeline& pipeline = pass.pipeline(
        graphics_mesh_pipeline(run.appearance->variant, run.path == MeshPath::Exact, output));
    pass.use(pipeline, bindingsFor(pipeline, run, output), pixels);
    const MeshConstants constants = constantsFor(run);

    // One meshlet of large primitives can be too much work for a submission.
    const std::uint64_t workEach = run.work / run.largestMeshlet;
    const auto step = static_cast<std::uint32_t>(
        std::clamp<std::uint64_t>(recording_.maxWork() / workEach, 1, run.largestMeshlet));
    for (std::uint32_t first = 0; first < run.largestMeshlet; first += step) {
        const std::uint32_t count = std::min(step, run.largestMeshlet - first);
        // A line also takes three vertices, because one bounding triangle covers it.
        pass.draw({.firstVertex = 3 * first,
                   .vertexCount = 3 * count,
                   .instanceCount = run.count,
                   .bytesPerVertex = kMeshVertexBytes,
                   .work = count * workEach},
                  constant_bytes(constants));
    }
}

const Bindings& MeshRasterizer::bindingsFor(const Pipeline& pipeline, const MeshRun& run,
                                            MeshOutput output) {
    const std::optional<Texture>& texture = run.appearance->texture;
    const bool usesTexture = texture && output != MeshOutput::PrimitiveId;
    const Bindings*& found = bindings_[{&pipeline, run.pool, run.doubles,
                                        usesTexture ? texture->handle() : VK_NULL_HANDLE}];
    if (found != nullptr) return *found;

    FrameResources& resources = recording_.resources;
    Bindings& bindings = resources.newBindings(pipeline);
    bindings.set(kPool, *run.pool, kAsUvec4s);
    bindings.set(kMeshData, resources.meshData(), kAsUvec4s);
    if (usesTexture) bindings.set(kBaseColor, *texture);
    if (is_transparent(output)) bindings.set(kOpaqueDepthKeys, resources.layer().depth());
    if (run.path == MeshPath::Exact) {
        bindings.set(kDraws, resources.meshData());
        bindings.set(kDoubles, *run.doubles);
    }
    if (run.path == MeshPath::Compute) {
        const Buffer& visibility = resources.buffer(PixelBuffer::MeshVisibility);
        bindings.set(kVisibility, visibility);
        if (!traits_.usesStorageBuffers) bindings.set(kVisibilityRead, visibility, kAsUvec2s);
    }
    found = &bindings;
    return bindings;
}

MeshConstants MeshRasterizer::constantsFor(const MeshRun& run) const {
    const glm::ivec2 size = recording_.list.projection.lens.size;
    const std::size_t offset =
        plan_.draws.size() * sizeof(DrawRecord) + run.first * sizeof(MeshletRecord);
    return {.style = run.appearance->style,
            .imageSize = {size.x, size.y},
            .meshlets = static_cast<std::uint32_t>(offset / kUvec4Bytes)};
}

}  // namespace stillpoint::detail
