#include "render/offscreen.hpp"

namespace stillpoint::detail {

const Buffer& Offscreen::run(const DrawList& list, Color background, std::size_t bytes,
                             const std::function<void(const Recording&, const Buffer&)>& then) {
    if (!readback_ || readback_->bytes() < bytes)
        readback_.emplace(device, BufferOptions{bytes, 0, Memory::Readback});
    device.submit([&](VkCommandBuffer commands) {
        const Recording to{commands, list, resources_};
        painter.paint(to, background);
        then(to, *readback_);
    });
    resources_.release();
    return *readback_;
}

Image Offscreen::readImage(const DrawList& list, const FrameOptions& options) {
    const glm::ivec2 size = list.projection.lens.size / list.samples;
    Image image(size.x, size.y);
    const auto finish = [&](const Recording& to, const Buffer& readback) {
        if (options.shading == Shading::None && list.samples == 1) {  // The layer is the picture.
            resources_.layer().color().recordRead(to.commands, readback);
            return;
        }
        const RenderTarget& output = sized_target(output_, device, size);
        output.begin(to.commands, clear_value(options.background));
        compositor_.composite(to, output.layout(), options, {});
        output.end(to.commands);
        output.color().recordRead(to.commands, readback);
    };
    run(list, options.background, image.pixels().size_bytes(), finish)
        .read(std::as_writable_bytes(image.pixels()));
    return image;
}

LayerPart Offscreen::readLayer(const DrawList& list, const PixelRect& pixels) {
    const VkRect2D region = pixels.toVulkan();
    const std::size_t count = std::size_t{region.extent.width} * region.extent.height;
    LayerPart part{std::vector<std::uint32_t>(count), std::vector<std::uint32_t>(count)};
    const std::size_t bytes = count * sizeof(std::uint32_t);
    const Buffer keys(device, {bytes, 0, Memory::Readback});
    const auto copy = [&](const Recording& to, const Buffer& colors) {
        resources_.layer().color().recordRead(to.commands, colors, region);
        resources_.layer().depth().recordRead(to.commands, keys, region);
    };
    run(list, {}, bytes, copy).read(std::as_writable_bytes(std::span(part.colors)));
    keys.read(std::as_writable_bytes(std::span(part.keys)));
    return part;
}

}  // namespace stillpoint::detail
