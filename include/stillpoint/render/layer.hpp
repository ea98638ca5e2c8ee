#pragma once

#include <cstdint>
#include <vector>

#include <stillpoint/data/color.hpp>

namespace stillpoint {

/// What a frame holds in one sample.
struct LayerSample {
    /// Greater is nearer, and 0 is nothing. It compares only among frames of one camera and size,
    /// made by one release.
    std::uint32_t depthKey = 0;
    Color color{};  ///< Unlit. It means nothing if the key is 0.

    /// Whether both have the same key and colour.
    friend constexpr bool operator==(LayerSample, LayerSample) = default;
};

/// What is seen where two draws meet. It is associative, so any tree of merges that keeps their
/// order gives the same picture.
[[nodiscard]] constexpr LayerSample merge_samples(LayerSample earlier, LayerSample later) {
    return earlier.depthKey > later.depthKey ? earlier : later;
}

/// A frame before lighting, averaging and background: the form in which pictures from several
/// devices or machines can be joined.
///
///     here.drawLayer(elsewhere.readLayer());
struct Layer {
    int width = 0;                       ///< The picture's, times FrameOptions::supersampling.
    int height = 0;                      ///< Likewise.
    std::vector<LayerSample> samples{};  ///< Row after row from the top.
};

}  // namespace stillpoint
