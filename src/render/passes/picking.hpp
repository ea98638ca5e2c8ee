#pragma once

// Picks through an ID buffer: redraws whatever touches the pixels around the cursor, with the ID of
// each point, line and triangle as its colour. The result therefore agrees with the image for any
// point size, shape, filter and precision.

#include "render/passes/readback.hpp"

namespace stillpoint::detail {

enum class PickTarget { Points, Meshes };

class PickQuery {
public:
    /// `flushedDraws` is added to the number of the picked draw. Throws if `pixel` is outside the
    /// image of `shown`, or `radius` is negative.
    PickQuery(const DrawList& shown, PickTarget target, glm::ivec2 pixel, int radius,
              std::size_t flushedDraws);

    // The pick, given the rendering of `window` of `list`. Call the one for the query's target.
    [[nodiscard]] std::optional<Pick> point(const LayerRegion& region) const;
    [[nodiscard]] std::optional<MeshPick> primitive(const LayerRegion& region) const;

    PixelRect window;  ///< In samples.
    DrawList list;     ///< The part of the frame that touches the window, set to draw IDs.

private:
    struct Hit {
        std::uint32_t id;
        glm::ivec2 sample;
    };
    /// Among the samples with IDs from `firstId` up to `endId`: the one nearest to the pixel on
    /// screen, and among equals the one nearest to the eye.
    [[nodiscard]] std::optional<Hit> nearestHit(const LayerRegion& region, std::uint64_t firstId,
                                                std::uint64_t endId) const;

    glm::ivec2 pixel_;
    int radius_;
    std::size_t flushedDraws_;
};

/// The part of `list` that touches `window`.
DrawList window_of(const DrawList& list, const PixelRect& window);

}  // namespace stillpoint::detail
