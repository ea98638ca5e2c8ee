#include "render/culling/draw_style.hpp"

#include <bit>

#include <stillpoint/numeric/error_free.hpp>

#include "common/text.hpp"
#include "render/culling/draw_constants.hpp"
#include "render/storage/point_format.hpp"

namespace stillpoint::detail {
namespace {

constexpr int kMaxPixelSize = 64;

int rounded_size(double size, int maxSize) {
    return static_cast<int>(std::lround(std::clamp<double>(size, 1, maxSize)));
}

/// A disc of up to three samples covers its whole square.
bool is_disc(const PointOptions& options, int size) {
    return options.shape == PointShape::Round && size > 3;
}

Interval whole_range(const PointStore& points, const ColorScale& scale) {
    Interval range;
    for (const LiveSegment& segment : points.segments) {
        range.extend(segment.ranges[scale.scalar ? kFirstScalarChannel + *scale.scalar : 2]);
    }
    return range.low <= range.high ? range : Interval{0, 0};
}

ScaleRecord scale_record(const PointStore& points, const ColorScale& scale) {
    if (scale.scalar && *scale.scalar >= points.scalarCount && points.size > 0) {
        fail(ErrorCode::InvalidArgument, "cannot colour by scalar ", *scale.scalar,
             " of a PointBuffer that has ", points.scalarCount, "; give it in PointData::scalars");
    }
    static_cast<void>(map_color(scale.map, 0));  // Throws if there is no such map.
    const Interval whole = whole_range(points, scale);
    // A default end of the range never crosses an end that the caller gave.
    Interval range{scale.low.value_or(std::min(whole.low, scale.high.value_or(whole.low))),
                   scale.high.value_or(std::max(whole.high, scale.low.value_or(whole.high)))};
    if (!std::isfinite(range.low) || !std::isfinite(range.high)) {
        fail(ErrorCode::InvalidArgument, "the colour scale runs from ", range.low, " to ",
             range.high, "; give it finite ends");
    }
    if (scale.map == ColorMap::LidarClasses) range = {-0.5, kColorMapEntries - 0.5};
    if (range.low == range.high) {  // A single value maps to the middle of the colour map.
        const double reach = std::max(1.0, std::abs(range.low)) * 0x1p-40;
        range = {range.low - reach, range.high + reach};
    }
    // Halving the ends, and keeping the exponent separate, prevents overflow for the widest and
    // narrowest ranges.
    int exponent = 0;
    const double width = range.high - range.low;
    const bool overflows = std::isinf(width);
    const double significand =
        std::frexp(overflows ? 0.5 * range.high - 0.5 * range.low : width, &exponent);
    ScaleRecord record{.low = to_soft_float({range.low}),
                       .scale = to_soft_float({kColorMapEntries / significand}),
                       .firstEntry = static_cast<std::uint32_t>(scale.map) * kColorMapEntries};
    record.scale.exponent -= exponent + (overflows ? 1 : 0);
    return record;
}

std::uint32_t color_or_white(const std::optional<Color>& color) {
    return std::bit_cast<std::uint32_t>(color.value_or(Color{255, 255, 255}));
}

}  // namespace

int to_samples(const DrawList& list, double pixels, std::string_view what) {
    if (!(pixels > 0 && pixels <= kMaxPixelSize)) {
        fail(ErrorCode::InvalidArgument, "the ", what, " is ", pixels, "; choose one from 1 to ",
             kMaxPixelSize, " pixels");
    }
    return rounded_size(pixels * list.samples, kMaxPixelSize * list.samples);
}

double world_size_in_samples(const DrawList& list, const PointOptions& options) {
    return std::clamp(options.size * std::abs(list.projection.lens.focal.y), 1e-300, 1e300);
}

ShapeRecord point_shape(const DrawList& list, const PointOptions& options) {
    ShapeRecord shape;
    const int limit = list.policy.maxPointSize();
    if (options.sizeUnit == SizeUnit::Pixels) {
        shape.size = to_samples(list, options.size, "point size");
        if (shape.size > limit) {
            fail(ErrorCode::Unsupported, "the point size is ", shape.size,
                 " samples, but this device's hardware rasterizer draws at most ", limit,
                 "; choose a smaller size, or enable largePoints");
        }
        shape.isRound = is_disc(options, shape.size);
        return shape;
    }
    if (!(options.size > 0 && std::isfinite(options.size))) {
        fail(ErrorCode::InvalidArgument, "the point size is ", options.size,
             " units; choose a positive one");
    }
    const double size = world_size_in_samples(list, options);
    shape.size = std::min(to_samples(list, kMaxPixelSize, ""), limit);
    if (list.projection.lens.perspective) {
        shape.worldSize = static_cast<float>(std::ldexp(size, -std::ilogb(size)));
        shape.worldSizeBias = depth_key_bias(list.projection, std::ilogb(size));
    } else {
        shape.size = rounded_size(size, shape.size);
    }
    shape.isRound = is_disc(options, shape.size);
    return shape;
}

void set_clip(DrawRecord& draw, const std::optional<Bounds>& clip, ValueFormat format) {
    const Bounds box = clip.value_or(Bounds{glm::dvec3(-HUGE_VAL), glm::dvec3(HUGE_VAL)});
    for (std::size_t i = 0; i < draw.clip.size(); ++i) {
        const double bound = (i % 2 == 0 ? box.min : box.max)[static_cast<int>(i / 2)];
        if (std::isnan(bound)) {
            fail(ErrorCode::InvalidArgument, "the clip box from ", box.min, " to ", box.max,
                 " has a NaN; use infinity for a side that is open");
        }
        const DoubleSingle parts = split_double(bound);
        draw.clip.at(i) = format == ValueFormat::Double
                              ? std::bit_cast<std::uint64_t>(bound)
                              : std::bit_cast<std::uint64_t>(DoubleSingle{
                                    parts.hi, format == ValueFormat::Float ? 0 : parts.lo});
    }
}

PointColoring point_coloring(const PointStore& points, const PointOptions& options) {
    if (options.color || (!options.colorScale && !points.hasColors))
        return {.color = color_or_white(options.color)};
    if (!options.colorScale) return {ColorSource::PerVertex};
    return {.source = ColorSource::Scalar,
            .scalar = options.colorScale->scalar,
            .scale = scale_record(points, *options.colorScale)};
}

Stream color_stream(const PointColoring& coloring, const Page& page) {
    if (coloring.source != ColorSource::Scalar) return page.colors;
    if (coloring.scalar) return page.scalars[*coloring.scalar];
    Stream z = page.positions;
    z.offset += z.stride / 3 * 2;
    return z;
}

}  // namespace stillpoint::detail
