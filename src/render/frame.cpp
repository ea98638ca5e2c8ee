#include "gpu/resources.hpp"
#include "render/culling/block_groups.hpp"
#include "render/frame_state.hpp"
#include "render/passes/layer_transfer.hpp"
#include "render/passes/picking.hpp"

namespace stillpoint {

using namespace detail;

namespace {

template <class Options>
void add_mesh_draw(FrameState& frame, const MeshBuffer& buffer, PrimitiveKind kind,
                   const MeshInstances& instances, const Options& options) {
    const MeshStore& store = Access::impl(buffer, "MeshBuffer");
    require_same_device(store.device, frame.offscreen->device, "MeshBuffer");
    const std::shared_ptr<const MeshSnapshot> mesh = store.snapshot(kind);
    MeshAppearance appearance = appearance_of(frame.list, *mesh, options);
    if (appearance.texture) {
        require_same_device(Access::impl(*appearance.texture, "Texture").device, store.device,
                            "Texture");
    }
    frame.add([draw = cull_mesh(frame.list, {mesh, std::move(appearance), options.transform},
                                instances)](DrawList& list) { add_mesh(list, draw); });
}

}  // namespace

Frame detail::make_frame(std::shared_ptr<OffscreenRenderer> offscreen, const Camera& camera,
                         const Lens& lens, Rasterizer rasterizer, const FrameOptions& options) {
    const int samples = options.supersampling;
    if (samples < 1 || samples > 4) {
        fail(ErrorCode::InvalidArgument, "supersampling is ", samples, "; choose 1, 2, 3 or 4");
    }
    if (!(options.shadingStrength >= 0 && options.shadingStrength <= 1000)) {
        fail(ErrorCode::InvalidArgument, "the shading strength is ", options.shadingStrength,
             "; choose one from 0 to 1000, where 1 is usual");
    }
    const Device& device = offscreen->device;
    require_image_size(device, lens.size.x, lens.size.y);
    const Lens layerLens = lens.resized(lens.size * samples);
    if (std::max(layerLens.size.x, layerLens.size.y) > device.capabilities().maxImageSize) {
        fail(ErrorCode::Unsupported, "supersampling makes the image ", layerLens.size.x, "x",
             layerLens.size.y, ", which is too large for ", device.info().name,
             "; lower it, or the size");
    }
    DrawList list{Projection(camera, layerLens),
                  RasterizerPolicy(device, rasterizer, layerLens.size.x, layerLens.size.y),
                  samples};
    const auto state = std::make_shared<FrameState>(
        FrameState{std::move(offscreen), camera, options, std::move(list)});
    state->restart();
    return Access::make<Frame>(state);
}

Frame::Frame(std::shared_ptr<FrameState> state) : impl_(std::move(state)) {}

void Frame::drawPoints(const PointBuffer& points, const PointOptions& options) {
    FrameState& self = Access::impl(*this, "Frame");
    const PointStore& store = Access::impl(points, "PointBuffer");
    require_same_device(store.device, self.offscreen->device, "PointBuffer");
    if (!self.budget) return add_points(self.list, store, options);
    // A point budget replays the draw later. The captured copy of the store shares its device
    // memory, and is a snapshot of what the buffer holds now.
    self.add([store, options](DrawList& list) { add_points(list, store, options); });
}

void Frame::drawLines(const MeshBuffer& lines, const LineOptions& options) {
    add_mesh_draw(Access::impl(*this, "Frame"), lines, PrimitiveKind::Line, {}, options);
}

void Frame::drawTriangles(const MeshBuffer& triangles, const TriangleOptions& options) {
    add_mesh_draw(Access::impl(*this, "Frame"), triangles, PrimitiveKind::Triangle, {}, options);
}

void Frame::drawLineInstances(const MeshBuffer& lines, std::span<const MeshInstance> instances,
                              const LineOptions& options) {
    add_mesh_draw(Access::impl(*this, "Frame"), lines, PrimitiveKind::Line, instances, options);
}

void Frame::drawTriangleInstances(const MeshBuffer& triangles,
                                  std::span<const MeshInstance> instances,
                                  const TriangleOptions& options) {
    add_mesh_draw(Access::impl(*this, "Frame"), triangles, PrimitiveKind::Triangle, instances,
                  options);
}

void Frame::drawLayer(const Layer& layer) {
    FrameState& self = Access::impl(*this, "Frame");
    const glm::ivec2 size = self.list.projection.lens.size;
    self.add([size, batch = upload_layer(self.offscreen->device, layer, size)](DrawList& list) {
        add_layer(list, batch, {{0, 0}, size});
    });
}

void Frame::flush() {
    while (refine()) {
    }
    FrameState& self = *impl_;
    const DrawList& all = self.shownList();
    if (all.drawCount == 0) return;
    const PixelRect area = all.area;
    const std::optional<LayerBatch> layer = self.offscreen->renderAndTakeLayer(all);
    self.flushedPoints = statistics();
    self.flushedDraws += all.drawCount - (layer ? 1U : 0U);
    std::vector<Batch> transparent = all.transparentBatches;
    for (Batch& batch : transparent) std::get<MeshBatch>(batch.content).isFlushed = true;
    self.restart();
    if (!layer) return;
    self.add([layer, area, transparent](DrawList& list) {
        add_layer(list, *layer, area);
        for (const Batch& batch : transparent) list.add(batch);
    });
}

bool Frame::refine() {
    FrameState& self = Access::impl(*this, "Frame");
    return self.budget && self.budget->refine(self.list);
}

Image Frame::readImage() {
    FrameState& self = Access::impl(*this, "Frame");
    return self.offscreen->readImage(self.layerUpdate(self.offscreen->layerContent()),
                                     self.options);
}

std::vector<double> Frame::readDepth() {
    const DrawList& list = Access::impl(*this, "Frame").shownList();
    const glm::ivec2 size = list.projection.lens.size;
    return depths_from_keys(
        list, impl_->offscreen->readLayer(list, {{0, 0}, size}, /*withColors=*/false).keys, size);
}

Layer Frame::readLayer() {
    FrameState& self = Access::impl(*this, "Frame");
    return download_layer(*self.offscreen, self.shownList());
}

std::optional<Pick> Frame::pick(int i, int j, int radius) {
    FrameState& self = Access::impl(*this, "Frame");
    const PickQuery query(self.shownList(), PickTarget::Points, {i, j}, radius, self.flushedDraws);
    if (query.list.groups.empty()) return std::nullopt;
    return query.point(self.offscreen->readLayer(query.list, query.window, /*withColors=*/true));
}

std::optional<MeshPick> Frame::pickMesh(int i, int j, int radius) {
    FrameState& self = Access::impl(*this, "Frame");
    const PickQuery query(self.shownList(), PickTarget::Meshes, {i, j}, radius, self.flushedDraws);
    if (query.list.hasOnlyPoints) return std::nullopt;
    return query.primitive(
        self.offscreen->readLayer(query.list, query.window, /*withColors=*/true));
}

std::uint64_t Frame::shownPoints() const {
    FrameState& self = Access::impl(*this, "Frame");
    // Only a frame without a budget has groups that the device culls.
    if (!self.budget) return statistics().points;
    std::uint64_t points = self.flushedPoints.points;
    for (const BlockGroup& group : self.shownList().groups) points += group.kept;
    return points;
}

FrameStatistics Frame::statistics() const {
    FrameState& self = Access::impl(*this, "Frame");
    const FrameStatistics unflushed = visible_totals(self.shownList());
    return {self.flushedPoints.points + unflushed.points,
            self.flushedPoints.exactPoints + unflushed.exactPoints};
}

MeshStatistics Frame::meshStatistics() const {
    return Access::impl(*this, "Frame").list.meshTotals;
}

}  // namespace stillpoint
