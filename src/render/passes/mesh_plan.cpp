#include "render/passes/mesh_plan.hpp"

#include <bit>

#include "common/text.hpp"
#include "gpu/vulkan.hpp"
#include "render/passes/watchdog.hpp"

namespace stillpoint::detail {
namespace {

/// Whether two draws can share a pipeline, a descriptor set and push constants.
bool share_state(const MeshAppearance& a, const MeshAppearance& b) {
    return &a == &b || (a.variant == b.variant && a.style == b.style &&
                        (!a.texture || a.texture->handle() == b.texture->handle()));
}

class MeshPlanner {
public:
    MeshPlanner(const DrawList& list, std::uint64_t maxWork)
        : list_(list), maxWork_(maxWork), nextId_(first_primitive_id(list)) {}

    void add(const Batch& batch) {
        const auto* mesh = std::get_if<MeshBatch>(&batch.content);
        if (mesh == nullptr) return;
        const MeshDraw& draw = *mesh->draw;
        const std::uint32_t firstDraw = count_of(plan_.draws);
        plan_.draws.insert(plan_.draws.end(), draw.exactRecords.begin(), draw.exactRecords.end());
        if (plan_.meshlets.empty()) plan_.meshlets.reserve(draw.meshlets.size());

        PlannedMesh& planned = plan_.meshes[&batch];
        planned.computeDraw = computeDraws_;
        for (const VisibleMeshlet& meshlet : draw.meshlets) {
            if (pathOf(meshlet) == MeshPath::Compute) addToRound(draw, meshlet, planned);
        }
        if (!planned.computePixels.empty()) ++computeDraws_;

        for (const VisibleMeshlet& meshlet : draw.meshlets) {
            if (pathOf(meshlet) == MeshPath::Compute || !is_drawn(meshlet, batch)) continue;
            MeshletRecord& record = addToRuns(planned.graphicsRuns, draw, meshlet);
            record.drawIndex += firstDraw;
            record.tag = static_cast<std::uint32_t>(nextId_);
            nextId_ += record.primitiveCount;
        }
    }

    MeshPlan finish() {
        if (list_.drawsIds && nextId_ >= UINT32_MAX) {
            fail(ErrorCode::Unsupported,
                 "too many points and primitives lie behind these pixels to pick one; draw fewer");
        }
        return std::move(plan_);
    }

private:
    /// Picks and depth queries do without the compute rasterizer. They draw few pixels, and its
    /// visibility buffer has no bits for the IDs that a pick needs.
    [[nodiscard]] MeshPath pathOf(const VisibleMeshlet& meshlet) const {
        return list_.isWindowed && meshlet.path == MeshPath::Compute ? MeshPath::Hardware
                                                                     : meshlet.path;
    }

    void addToRound(const MeshDraw& draw, const VisibleMeshlet& meshlet, PlannedMesh& planned) {
        plan_.rounds.resize(computeDraws_ / kDrawsPerRound + 1);
        ComputeRound& round = plan_.rounds.back();
        addToRuns(round.runs, draw, meshlet).tag = computeDraws_ % kDrawsPerRound << kDrawTagShift;
        round.area.extend(meshlet.pixels);
        planned.computePixels.extend(meshlet.pixels);
    }

    /// Whether the one meshlet of `next` can join `run`.
    [[nodiscard]] bool canJoin(const MeshRun& run, const MeshRun& next) const {
        if (run.first + run.count != next.first || run.path != next.path || run.pool != next.pool ||
            run.doubles != next.doubles || run.work + next.work > maxWork_ ||
            !share_state(*run.appearance, *next.appearance))
            return false;
        if (run.path == MeshPath::Compute) return run.count < kMaxWorkgroups;
        // A draw call runs as many vertices for each meshlet as its largest one needs.
        const std::uint32_t sizeClass = std::bit_ceil(run.largestMeshlet);
        return sizeClass == std::bit_ceil(next.largestMeshlet) &&
               (run.count + 1) * sizeClass * 3 * kMeshVertexBytes <= kMaxVertexOutputBytes;
    }

    MeshletRecord& addToRuns(std::vector<MeshRun>& runs, const MeshDraw& draw,
                             const VisibleMeshlet& meshlet) {
        const MeshPath path = pathOf(meshlet);
        const std::uint32_t primitives = meshlet.record.primitiveCount;
        const MeshRun next{
            &draw.appearance,
            path,
            &meshlet.page->frequent.resource(),
            path == MeshPath::Exact ? &meshlet.page->rare.resource() : nullptr,
            count_of(plan_.meshlets),
            1,
            primitives,
            primitives * primitive_work(path == MeshPath::Exact, meshlet.pixelsPerPrimitive)};
        if (!runs.empty() && canJoin(runs.back(), next)) {
            MeshRun& run = runs.back();
            ++run.count;
            run.largestMeshlet = std::max(run.largestMeshlet, primitives);
            run.work += next.work;
        } else {
            runs.push_back(next);
        }
        return plan_.meshlets.emplace_back(meshlet.record);
    }

    const DrawList& list_;
    std::uint64_t maxWork_;
    std::uint64_t nextId_;
    std::uint32_t computeDraws_ = 0;
    MeshPlan plan_;
};

}  // namespace

MeshPlan plan_meshes(const DrawList& list, bool withTransparent, std::uint64_t maxWork) {
    MeshPlanner planner(list, maxWork);
    for (const Batch& batch : list.batches) planner.add(batch);
    if (withTransparent) {
        for (const Batch& batch : list.transparentBatches) planner.add(batch);
    }
    return planner.finish();
}

}  // namespace stillpoint::detail
