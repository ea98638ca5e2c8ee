#include <stillpoint/render/renderer.hpp>

#include "gpu/context.hpp"
#include "render/offscreen_host.hpp"

namespace stillpoint {

using namespace detail;

struct Renderer::Impl : OffscreenHost {
    using OffscreenHost::OffscreenHost;
};

struct Frame::Impl {
    std::shared_ptr<OffscreenHost> host;
    FrameOptions options;
    DrawList list;
};

Renderer::Renderer(const Device& device, const RendererOptions& options)
    : impl_(std::make_shared<Impl>(device, options)) {}

Rasterizer Renderer::rasterizer() const {
    return Access::impl(*this, "Renderer").policy().dense;
}

Frame Renderer::beginFrame(const Camera& camera, const FrameOptions& options) {
    const RendererOptions& image = Access::impl(*this, "Renderer").options();
    return Frame(std::make_shared<Frame::Impl>(Frame::Impl{
        impl_, options, DrawList(Projection(camera, image.width, image.height), impl_->policy())}));
}

Frame::Frame(std::shared_ptr<Impl> impl) : impl_(std::move(impl)) {}

void Frame::drawPoints(const PointBuffer& points, const PointOptions& options) {
    Impl& self = Access::impl(*this, "Frame");
    const PointStore& store = Access::impl(points, "PointBuffer");
    require_same_device(store.device, self.host->device(), "PointBuffer");
    self.list.addPoints(store, options);
}

Image Frame::readImage() {
    const Impl& self = Access::impl(*this, "Frame");
    return self.host->render(self.list, self.options.background);
}

FrameStatistics Frame::statistics() const {
    return Access::impl(*this, "Frame").list.statistics;
}

}  // namespace stillpoint
