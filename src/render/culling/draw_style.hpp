#pragma once

// Converts a draw's style (size, shape, colour and clip box) from the public options to the records
// that shaders read. The functions throw if an option is invalid.

#include "render/culling/draw_list.hpp"

namespace stillpoint::detail {

/// The number of entries in each colour map. The maps are stored consecutively, in the order of
/// ColorMap.
constexpr std::uint32_t kColorMapEntries = 256;

/// Converts a size in image pixels to a whole number of samples. Error messages call the size
/// `what`.
int to_samples(const DrawList& list, double pixels, std::string_view what);

/// The size in samples of a point that is sized in world units. Under perspective, this is the size
/// at depth 1.
double world_size_in_samples(const DrawList& list, const PointOptions& options);

ShapeRecord point_shape(const DrawList& list, const PointOptions& options);

void set_clip(DrawRecord& draw, const std::optional<Bounds>& clip, ValueFormat format);

/// How the points of one draw are coloured.
struct PointColoring {
    ColorSource source = ColorSource::Constant;
    std::uint32_t color = 0;              ///< See PointBatch::color.
    std::optional<std::size_t> scalar{};  ///< See ColorScale::scalar.
    ScaleRecord scale{};
};

PointColoring point_coloring(const PointStore& points, const PointOptions& options);

/// PointBatch::colors for `page`.
Stream color_stream(const PointColoring& coloring, const Page& page);

}  // namespace stillpoint::detail
