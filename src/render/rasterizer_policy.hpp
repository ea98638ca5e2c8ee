#pragma once

#include <cstdint>

#include <stillpoint/render/renderer.hpp>

namespace stillpoint::detail {

/// Which rasterizer draws what. They give the same pixels, so Auto may choose batch by batch.
struct RasterizerPolicy {
    /// Throws if the device cannot give `wanted` at this image size.
    RasterizerPolicy(const Device& device, Rasterizer wanted, int width, int height);

    /// For `points` of `pointSize` within an area of `pixels`. Throws if neither can draw them.
    [[nodiscard]] Rasterizer choose(std::uint64_t points, int pointSize,
                                    std::uint64_t pixels) const;

    Rasterizer dense;
    Rasterizer sparse;
    int maxHardwarePointSize;
};

}  // namespace stillpoint::detail
