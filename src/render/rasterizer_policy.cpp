#include "render/rasterizer_policy.hpp"

#include "gpu/context.hpp"

namespace stillpoint {

Rasterizer best_rasterizer(const Capabilities& capabilities) {
    constexpr std::uint64_t kLeastTexels = 1 << 18;  // A page must hold several blocks.
    return capabilities.int64Atomics && capabilities.maxTexels >= kLeastTexels
               ? Rasterizer::Compute
               : Rasterizer::Hardware;
}

namespace detail {

RasterizerPolicy::RasterizerPolicy(const Device& device, Rasterizer wanted, int width, int height)
    : dense(wanted),
      sparse(wanted == Rasterizer::Auto ? Rasterizer::Hardware : wanted),
      maxHardwarePointSize(device.capabilities().maxPointSize) {
    require_image_size(device, width, height);
    const Capabilities& capabilities = device.capabilities();
    const std::uint64_t mostPixels =
        std::min(capabilities.maxBufferBytes / sizeof(std::uint64_t), capabilities.maxTexels);
    const bool fits = static_cast<std::uint64_t>(std::int64_t{width} * height) <= mostPixels;
    if (wanted == Rasterizer::Auto)
        dense = fits ? best_rasterizer(capabilities) : Rasterizer::Hardware;
    if (dense == Rasterizer::Hardware) return;

    if (best_rasterizer(capabilities) != Rasterizer::Compute) {
        fail(ErrorCode::Unsupported, "the compute rasterizer needs ",
             capabilities.int64Atomics ? "large texel buffers" : "64-bit atomics", ", which ",
             device.info().name, " lacks; use the auto or hardware rasterizer");
    }
    if (!fits) {
        fail(ErrorCode::Unsupported, "an image of ", width, "x", height,
             " is too large for the compute rasterizer on ", device.info().name,
             "; use the auto or hardware rasterizer, or at most ", mostPixels, " pixels");
    }
}

Rasterizer RasterizerPolicy::choose(std::uint64_t points, int pointSize,
                                    std::uint64_t pixels) const {
    if (pointSize > maxHardwarePointSize) return dense;
    // Compute pays for every pixel of the area; a point list pays this much more for each point.
    constexpr std::uint64_t kPixelsPerHardwarePoint = 32;
    return points * kPixelsPerHardwarePoint < pixels ? sparse : dense;
}

}  // namespace detail
}  // namespace stillpoint
