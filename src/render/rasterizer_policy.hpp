#pragma once

#include <climits>
#include <cstdint>

#include <stillpoint/render/renderer.hpp>

namespace stillpoint::detail {

/// Which rasterizer draws what. They give the same pixels, so Auto may choose batch by batch.
struct RasterizerPolicy {
    /// Throws if the device cannot give `wanted` at this image size.
    RasterizerPolicy(const Device& device, Rasterizer wanted, int width, int height);

    /// For `points` of `pointSize` within an area of `pixels`.
    [[nodiscard]] Rasterizer choose(std::uint64_t points, int pointSize,
                                    std::uint64_t pixels) const;

    /// The greatest point, in pixels, that some rasterizer can draw.
    [[nodiscard]] int maxPointSize() const {
        return dense == Rasterizer::Compute ? INT_MAX : maxHardwarePointSize;
    }

    Rasterizer dense;
    Rasterizer sparse;
    int maxHardwarePointSize;
};

}  // namespace stillpoint::detail
