#pragma once

// How a draw looks. Each has a `transform`: an affine matrix from the buffer's coordinates to the
// camera's world. The promise holds for its exact product with each position.

#include <cstddef>
#include <cstdint>
#include <optional>

#include <glm/mat4x4.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color_map.hpp>

namespace stillpoint {

/// The outline of a point of several pixels.
enum class PointShape { Square, Round };

/// What a point's size is measured in.
enum class SizeUnit {
    Pixels,  ///< From 1 to 64, rounded to whole pixels.
    World,   ///< The camera's units. On screen it is then held between 1 and 64 pixels.
};

/// Colour from a number. It is as precise at the radius of the Earth as it is near 0.
struct ColorScale {
    /// An index into PointData::scalars. Without it, the number is the point's z in its buffer.
    std::optional<std::size_t> scalar{};
    ColorMap map = ColorMap::Viridis;  ///< The colours from `low` to `high`.
    /// The numbers at the two ends of the map: by default the least and greatest that are finite.
    /// LidarClasses takes a number as a class, and ignores these.
    std::optional<double> low{};
    std::optional<double> high{};  ///< See `low`.
};

/// For drawPoints().
struct PointOptions {
    double size = 1;  ///< The side of a square point, or the diameter of a round one.
    /// One colour for all. Without it, points follow `colorScale`, or else have their own colours,
    /// or else are white. Alpha is ignored.
    std::optional<Color> color{};
    std::optional<ColorScale> colorScale{};  ///< Colour from height or a scalar.
    SizeUnit sizeUnit = SizeUnit::Pixels;    ///< Of `size`.
    PointShape shape = PointShape::Square;   ///< It shows from four pixels up.
    /// Only points in this box, or on it, are drawn. It is in the buffer's coordinates.
    std::optional<Bounds> clip{};
    glm::dmat4 transform{1.0};  ///< From the buffer's coordinates to the world.
};

/// For drawLines().
struct LineOptions {
    double width = 1;  ///< From 1 to 64, rounded to whole pixels. The ends are round.
    /// One colour for all. Without it, vertices have their own colours, or else are white.
    std::optional<Color> color{};
    glm::dmat4 transform{1.0};  ///< From the buffer's coordinates to the world.
};

/// For drawTriangles(). Both sides of a triangle are drawn.
struct TriangleOptions {
    /// One colour for all. Without it, vertices have their own colours, or else are white.
    std::optional<Color> color{};
    bool lit = true;  ///< Whether each face is shaded by a light over the viewer's left shoulder.
    glm::dmat4 transform{1.0};  ///< From the buffer's coordinates to the world.
};

/// How depth is made visible.
enum class Shading {
    None,     ///< Colours come out as they are.
    EyeDome,  ///< Darkens what lies behind its neighbours, which gives bare points a shape.
};

/// The settings of a whole frame.
struct FrameOptions {
    /// Opaque black by default. It may be transparent. A HostRenderer draws no background.
    Color background{};
    Shading shading = Shading::None;  ///< Applied after all draws.
    double shadingStrength = 1;       ///< From 0 to 1000, where 1 is usual.
    /// From 1 to 4. Each pixel is the average, in linear light, of this many samples squared.
    int supersampling = 1;
    /// Unless 0, the frame shows an even sample of at most this many of the points in view, until
    /// Frame::refine() adds the rest. Each that is drawn is still in the right pixel.
    std::uint64_t pointBudget = 0;
};

}  // namespace stillpoint
