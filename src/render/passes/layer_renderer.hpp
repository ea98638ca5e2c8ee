#pragma once

// The first of the two rendering steps, before the compositor. Call these outside a render pass.

#include <bit>

#include "render/passes/recording.hpp"

namespace stillpoint::detail {

/// Renders the list into a layer of colours and depth keys. Where nothing is drawn, the layer has
/// `start.color` and the depth key 0. `withTransparent` also renders any transparent draws, into
/// targets of their own, which only the compositor reads.
void render_layer(const Recording& recording, const PassStart& start, bool withTransparent = false);

/// Whether the image of an update can do without a layer. That is so if it shows nothing but points
/// from a visibility buffer, with one sample per pixel, and no refinement will build on it.
bool needs_no_layer(const LayerUpdate& update);

/// For an update that needs_no_layer(): writes the final colours of DrawList::area to `output`, row
/// by row, and sets FrameResources::resolvedPoints.
void render_points_to_buffer(const Recording& recording, const Buffer& output,
                             const FrameOptions& options);

std::array<float, 4> to_unit_floats(Color color);

inline VkClearColorValue clear_value(Color color) {
    return std::bit_cast<VkClearColorValue>(to_unit_floats(color));
}

}  // namespace stillpoint::detail
