#include "gpu/context.hpp"
#include "render/frame_state.hpp"
#include "render/picking.hpp"

namespace stillpoint {

using namespace detail;

namespace {

/// The store of a buffer that may be drawn in `frame`.
template <class Drawable>
const auto& store_of(const FrameState& frame, const Drawable& buffer, const char* className) {
    const auto& store = Access::impl(buffer, className);
    require_same_device(store.device, frame.offscreen->device, className);
    return store;
}

}  // namespace

Frame detail::make_frame(std::shared_ptr<Offscreen> offscreen, const Camera& camera,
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
    const Lens fine = lens.scaled(samples);
    if (std::max(fine.size.x, fine.size.y) > device.capabilities().maxImageSize) {
        fail(ErrorCode::Unsupported, "supersampling makes the image ", fine.size.x, "x",
             fine.size.y, ", which is too large for ", device.info().name,
             "; lower it, or the size");
    }
    DrawList list{Projection(camera, fine),
                  RasterizerPolicy(device, rasterizer, fine.size.x, fine.size.y), samples};
    return Access::make<Frame>(
        std::make_shared<FrameState>(FrameState{std::move(offscreen), options, std::move(list)}));
}

Frame::Frame(std::shared_ptr<FrameState> state) : impl_(std::move(state)) {}

void Frame::drawPoints(const PointBuffer& points, const PointOptions& options) {
    FrameState& self = Access::impl(*this, "Frame");
    add_points(self.list, store_of(self, points, "PointBuffer"), points.id(), options);
}

void Frame::drawLines(const MeshBuffer& lines, const LineOptions& options) {
    FrameState& self = Access::impl(*this, "Frame");
    add_lines(self.list, store_of(self, lines, "MeshBuffer"), options);
}

void Frame::drawTriangles(const MeshBuffer& triangles, const TriangleOptions& options) {
    FrameState& self = Access::impl(*this, "Frame");
    add_triangles(self.list, store_of(self, triangles, "MeshBuffer"), options);
}

Image Frame::readImage() {
    const FrameState& self = Access::impl(*this, "Frame");
    return self.offscreen->readImage(self.list, self.options);
}

std::vector<double> Frame::readDepth() {
    const DrawList& list = Access::impl(*this, "Frame").list;
    const glm::vec<2, std::size_t> fine(list.projection.lens.size);
    const auto samples = static_cast<std::size_t>(list.samples);
    const std::vector<std::uint32_t> keys = impl_->offscreen->readLayer(list, {{0, 0}, fine}).keys;

    std::vector<double> depths(keys.size() / samples / samples, HUGE_VAL);
    for (std::size_t y = 0; y < fine.y; ++y) {
        for (std::size_t x = 0; x < fine.x; ++x) {
            double& depth = depths[y / samples * (fine.x / samples) + x / samples];
            depth = std::min(depth, depth_from_key(list.projection, keys[y * fine.x + x]));
        }
    }
    return depths;
}

std::optional<Pick> Frame::pick(int i, int j, int radius) {
    const FrameState& self = Access::impl(*this, "Frame");
    return pick_point(*self.offscreen, self.list, {i, j}, radius);
}

FrameStatistics Frame::statistics() const {
    return Access::impl(*this, "Frame").list.statistics;
}

}  // namespace stillpoint
