#pragma once

// Implements Rasterizer::Compute and Rasterizer::TwoPass. Each point writes its depth key and point
// ID to its pixel of a visibility buffer with one 64-bit atomicMax. A resolve pass over the pixels
// then looks up the colour of each visible point.
//
// The two-pass rasterizer needs only 32-bit atomics and gives the same result. Its first pass finds
// each pixel's depth key, and its second the greatest ID among the points that have that key.
//
// After Markus Schütz, Bernhard Kerbl and Michael Wimmer, "Rendering Point Clouds with Compute
// Shaders and Vertex Order Optimization", 2021, and "Software Rasterization of 2 Billion Points in
// Real-Time", 2022.

#include "render/passes/dispatch_plan.hpp"
#include "render/passes/recording.hpp"

namespace stillpoint::detail {

/// Empties the first `entries` entries of a visibility buffer.
void clear_visibility(const Recording& recording, const Buffer& target, std::uint64_t entries);

/// Fills the visibility buffer from the points of the list, which must have some. Call outside a
/// render pass.
DispatchPlan rasterize_points(const Recording& recording);

/// Whether the list's points are so sparse that a second pass over them colours the image faster
/// than a resolve pass over its pixels.
bool suits_color_pass(const DrawList& list, const DispatchPlan& plan);

/// That second pass: writes the colours of DrawList::pointArea to `output`, row by row.
void record_color_pass(const Recording& recording, const DispatchPlan& plan, const Buffer& output,
                       Color background);

}  // namespace stillpoint::detail
