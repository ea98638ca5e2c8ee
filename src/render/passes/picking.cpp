#include "render/passes/picking.hpp"

#include <algorithm>
#include <tuple>

#include "common/text.hpp"
#include "render/camera/primitive_point.hpp"
#include "render/passes/mesh_plan.hpp"
#include "render/storage/mesh_format.hpp"

namespace stillpoint::detail {
namespace {

/// The ID that images and layers write. Nothing that can be picked has this ID.
constexpr std::uint32_t kNoId = UINT32_MAX;

PixelRect pick_window(const DrawList& list, glm::ivec2 pixel, int radius) {
    const glm::ivec2 size = list.projection.lens.size / list.samples;
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size.x || pixel.y >= size.y) {
        fail(ErrorCode::InvalidArgument, "cannot pick at pixel (", pixel.x, ", ", pixel.y,
             "), outside the ", size.x, "x", size.y, " image");
    }
    if (radius < 0)
        fail(ErrorCode::InvalidArgument, "the radius to pick within is ", radius,
             "; it must be 0 or more");
    radius = std::min(radius, size.x + size.y);
    return {glm::max(pixel - radius, 0) * list.samples,
            glm::min(pixel + radius + 1, size) * list.samples};
}

Pick pick_from_id(const DrawList& list, std::uint32_t pointId, glm::ivec2 pixel) {
    std::uint32_t block = pointId / kBlockCapacity;
    for (const Batch& batch : list.batches) {
        const auto* points = std::get_if<PointBatch>(&batch.content);
        if (points == nullptr) continue;
        for (const BlockGroup& group : list.groupsOf(*points)) {
            if (block >= group.blockCount) {
                block -= group.blockCount;
                continue;
            }
            const PointSegment& segment = *points->segment;
            const std::uint32_t slot =
                segment.nodes[segment.blockNodes[group.firstBlock + block]].first +
                pointId % kBlockCapacity;
            return {.buffer = points->buffer.value(),
                    .draw = batch.draw,
                    .index = segment.indices.at(slot),
                    .position =
                        read_positions(segment, *points->page, slot - points->page->first, 1)[0],
                    .pixel = pixel};
        }
    }
    fail(ErrorCode::Driver, "the device returned the number of a point that was not drawn");
}

MeshPick pick_primitive(const DrawList& list, const MeshDraw& draw, const VisibleMeshlet& meshlet,
                        std::uint32_t primitive, glm::ivec2 sample) {
    const PageIndices& page = *meshlet.page->indices;
    const MeshletRanges& ranges = page.meshlets[meshlet.index];
    const VisibleInstance instance = draw.instances.empty() ? VisibleInstance{0, glm::dmat4(1)}
                                                            : draw.instances[meshlet.instance];
    MeshPick pick{.buffer = draw.mesh->id.value(),
                  .instance = instance.index,
                  .primitive = page.sourceIndices[ranges.firstPrimitive + primitive],
                  .pixel = sample / list.samples};

    const std::uint32_t packed = page.primitives[ranges.firstPrimitive + primitive];
    const std::uint32_t cornerCount = corners_of(draw.mesh->kind);
    std::array<glm::dvec3, 3> corners{};
    for (std::uint32_t i = 0; i < corners.size(); ++i) {
        const std::uint32_t vertex =
            ranges.firstVertex + corner_of(packed, std::min(i, cornerCount - 1));
        pick.vertices.at(i) = page.vertices[vertex];
        corners.at(i) = meshlet.page->position(vertex);
    }
    const PrimitivePoint point = nearest_on_screen(
        list.projection.withTransform(draw.transform).withTransform(instance.transform),
        std::span(corners).first(cornerCount), glm::dvec2(sample) + 0.5);
    pick.weights = point.weights;
    pick.position = to_dvec3(point.position);
    pick.worldPosition =
        to_dvec3(transformed(draw.transform, transformed(instance.transform, point.position)));
    return pick;
}

MeshPick mesh_pick_from_id(const DrawList& list, std::uint32_t id, glm::ivec2 sample) {
    auto primitive = static_cast<std::uint32_t>(id - first_primitive_id(list));
    for (const Batch& batch : list.batches) {
        const auto* mesh = std::get_if<MeshBatch>(&batch.content);
        if (mesh == nullptr) continue;
        for (const VisibleMeshlet& meshlet : mesh->draw->meshlets) {
            if (!is_drawn(meshlet, batch)) continue;
            if (primitive >= meshlet.record.primitiveCount) {
                primitive -= meshlet.record.primitiveCount;
                continue;
            }
            MeshPick pick = pick_primitive(list, *mesh->draw, meshlet, primitive, sample);
            pick.draw = batch.draw;
            return pick;
        }
    }
    fail(ErrorCode::Driver, "the device returned the number of a primitive that was not drawn");
}

/// Puts the transparent draws since the last flush among the opaque ones.
void make_transparent_opaque(DrawList& list) {
    for (Batch& batch : list.transparentBatches) {
        if (!std::get<MeshBatch>(batch.content).isFlushed) list.batches.push_back(std::move(batch));
    }
    std::ranges::stable_sort(list.batches, {}, &Batch::draw);
}

}  // namespace

DrawList window_of(const DrawList& list, const PixelRect& window) {
    return filter_draw_list(
        list,
        {.pointsToKeep = [&](std::uint32_t i) { return list.groups[i].kept; }, .window = window});
}

PickQuery::PickQuery(const DrawList& shown, PickTarget target, glm::ivec2 pixel, int radius,
                     std::size_t flushedDraws)
    : window(pick_window(shown, pixel, radius)),
      list(window_of(shown, window)),
      pixel_(pixel),
      radius_(radius),
      flushedDraws_(flushedDraws) {
    if (list.blockCount > kMaxNumberedBlocks) {
        fail(ErrorCode::Unsupported,
             "too many points lie behind these pixels to pick one; draw fewer");
    }
    list.drawsIds = true;
    if (target == PickTarget::Meshes) make_transparent_opaque(list);
    list.transparentBatches.clear();
}

std::optional<PickQuery::Hit> PickQuery::nearestHit(const LayerRegion& region,
                                                    std::uint64_t firstId,
                                                    std::uint64_t endId) const {
    std::optional<std::tuple<std::int64_t, std::uint32_t, std::uint32_t, int, int>> best;
    std::size_t i = 0;
    for (int y = window.first.y; y < window.end.y; ++y) {
        for (int x = window.first.x; x < window.end.x; ++x, ++i) {
            const glm::vec<2, std::int64_t> offset(glm::ivec2(x, y) / list.samples - pixel_);
            const std::int64_t distanceSquared = offset.x * offset.x + offset.y * offset.y;
            const std::uint32_t id = region.colors[i];
            if (region.keys[i] == 0 || id < firstId || id >= endId ||
                distanceSquared > std::int64_t{radius_} * radius_)
                continue;
            const std::tuple found(distanceSquared, ~region.keys[i], id, x, y);
            if (!best || found < *best) best = found;
        }
    }
    if (!best) return std::nullopt;
    const auto& [distanceSquared, invertedKey, id, x, y] = *best;
    return Hit{id, {x, y}};
}

std::optional<Pick> PickQuery::point(const LayerRegion& region) const {
    const std::optional<Hit> hit = nearestHit(region, 0, first_primitive_id(list));
    if (!hit) return std::nullopt;
    Pick pick = pick_from_id(list, hit->id, hit->sample / list.samples);
    pick.draw += flushedDraws_;
    return pick;
}

std::optional<MeshPick> PickQuery::primitive(const LayerRegion& region) const {
    const std::optional<Hit> hit = nearestHit(region, first_primitive_id(list), kNoId);
    if (!hit) return std::nullopt;
    MeshPick pick = mesh_pick_from_id(list, hit->id, hit->sample);
    pick.draw += flushedDraws_;
    return pick;
}

}  // namespace stillpoint::detail
