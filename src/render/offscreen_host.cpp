#include "render/offscreen_host.hpp"

namespace stillpoint::detail {
namespace {

std::uint64_t pixel_count(const RendererOptions& options) {
    return static_cast<std::uint64_t>(options.width) * static_cast<std::uint64_t>(options.height);
}

VkClearColorValue clear_value(Color color) {
    const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    return {.float32 = {unit(color.r), unit(color.g), unit(color.b), unit(color.a)}};
}

}  // namespace

OffscreenHost::OffscreenHost(const Device& device, const RendererOptions& options)
    : device_(device),
      options_(options),
      policy_(device, options.rasterizer, options.width, options.height),
      target_(device, {.width = options.width, .height = options.height}),
      readback_(
          device,
          {.bytes = pixel_count(options) * sizeof(Color), .usage = 0, .memory = Memory::Readback}),
      pass_(device, target_.layout()),
      resources_(device) {}

Image OffscreenHost::render(const DrawList& list, Color background) {
    device_.submit([&](VkCommandBuffer commands) {
        pass_.prepare(commands, list, resources_);
        target_.begin(commands, clear_value(background));
        pass_.record(commands, list, resources_);
        target_.end(commands);
        target_.color().recordRead(commands, readback_);
    });
    resources_.release();
    Image image(options_.width, options_.height);
    readback_.read(std::as_writable_bytes(image.pixels()));
    return image;
}

}  // namespace stillpoint::detail
