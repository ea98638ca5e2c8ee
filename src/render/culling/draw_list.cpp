#include "render/culling/draw_list.hpp"

namespace stillpoint::detail {
namespace {

/// Copies the groups of `batch` that pass `filter` to `filtered`, points the batch at the copies,
/// and returns their bounding rectangle.
PixelRect keep_groups(const DrawList& list, const ListFilter& filter, PointBatch& batch,
                      DrawList& filtered) {
    PixelRect pixels;
    const auto first = static_cast<std::uint32_t>(filtered.groups.size());
    for (std::uint32_t i = batch.firstGroup; i < batch.endGroup; ++i) {
        BlockGroup group = list.groups[i];
        group.kept = filter.pointsToKeep(i);
        if (filter.window) {
            group.footprint.pixels = group.footprint.pixels.within(*filter.window);
            group.crossesFrustum = group.blockCount > 1;
        }
        if (group.kept == 0 || group.footprint.pixels.empty()) continue;
        filtered.groups.push_back(group);
        pixels.extend(group.footprint.pixels);
    }
    batch.firstGroup = first;
    batch.endGroup = static_cast<std::uint32_t>(filtered.groups.size());
    return pixels;
}

}  // namespace

void DrawList::add(Batch batch) {
    if (const auto* points = std::get_if<PointBatch>(&batch.content)) {
        pointArea.extend(batch.pixels);
        for (const BlockGroup& group : groupsOf(*points)) {
            const std::uint64_t sourcePoints = std::uint64_t{group.count} * points->lodFactor;
            totals.points += sourcePoints;
            if (group.kernel == Kernel::Exact) totals.exactPoints += sourcePoints;
            blockCount += group.blockCount;
            largestPointSize = std::max(largestPointSize, group.pointSize);
        }
    } else {
        hasOnlyPoints = false;
    }
    area.extend(batch.pixels);
    const auto* mesh = std::get_if<MeshBatch>(&batch.content);
    const bool isTransparent = mesh != nullptr && mesh->draw->appearance.isTransparent;
    (isTransparent ? transparentBatches : batches).push_back(std::move(batch));
}

Rasterizer DrawList::rasterizer() const {
    if (inheritedRasterizer) return *inheritedRasterizer;
    return policy.choose(
        {totals.points, blockCount, largestPointSize, pointArea.count(), needsLayer()});
}

void add_mesh(DrawList& list, const std::shared_ptr<const MeshDraw>& draw) {
    if (!draw->pixels.empty()) list.add({list.drawCount, draw->pixels, MeshBatch{draw}});
    list.meshTotals.primitives += draw->statistics.primitives;
    list.meshTotals.exactPrimitives += draw->statistics.exactPrimitives;
    ++list.drawCount;
}

void add_image(DrawList& list, const ImageBatch& image) {
    list.add({list.drawCount++, {{0, 0}, list.projection.lens.size}, image});
}

void add_layer(DrawList& list, const LayerBatch& layer, const PixelRect& pixels) {
    list.add({list.drawCount++, pixels, layer});
}

DrawList filter_draw_list(const DrawList& list, const ListFilter& filter) {
    DrawList filtered{list.projection, list.policy, list.samples};
    filtered.isWindowed = filter.window.has_value();
    filtered.inheritedRasterizer = list.rasterizer();
    filtered.drawCount = list.drawCount;
    filtered.records = list.records;
    filtered.scales = list.scales;
    filtered.removedBits = list.removedBits;
    const auto addVisiblePart = [&](Batch batch) {
        if (filter.window) batch.pixels = batch.pixels.within(*filter.window);
        if (!batch.pixels.empty()) filtered.add(std::move(batch));
    };
    for (std::size_t i = 0; i < list.batches.size(); ++i) {
        Batch batch = list.batches[i];
        if (auto* points = std::get_if<PointBatch>(&batch.content)) {
            batch.pixels = keep_groups(list, filter, *points, filtered);
        } else if (!filter.keepsBatch(i)) {
            continue;
        }
        addVisiblePart(std::move(batch));
    }
    for (const Batch& batch : list.transparentBatches) addVisiblePart(batch);
    filtered.totals = list.totals;
    return filtered;
}

}  // namespace stillpoint::detail
