#pragma once

// The options of a draw and of a frame. Each kind of draw has a `transform`: an affine model matrix
// from the buffer's coordinates to world space. The precision promise (docs/precision.md) holds for
// the exact product of that matrix and each position.

#include <cstddef>
#include <cstdint>
#include <optional>

#include <glm/mat4x4.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color_map.hpp>
#include <stillpoint/gpu/texture.hpp>

namespace stillpoint {

/// The shape of a point that is larger than one pixel.
enum class PointShape { Square, Round };

/// The unit of PointOptions::size.
enum class SizeUnit {
    Pixels,  ///< Pixels, from 1 to 64. The size is rounded to a whole number.
    World,   ///< World units. The size on screen is clamped to between 1 and 64 pixels.
};

/// Colours points by mapping a number through a colour map. The mapping is as precise at the radius
/// of the Earth as it is near 0.
struct ColorScale {
    /// The index into PointData::scalars of the number to colour by. If unset, the number is the
    /// point's z in the buffer's coordinates.
    std::optional<std::size_t> scalar{};
    ColorMap map = ColorMap::Viridis;  ///< The colour map, which spans `low` to `high`.
    /// The number at the start of the colour map. The default is the smallest finite value.
    /// ColorMap::LidarClasses treats each number as a class, and ignores `low` and `high`.
    std::optional<double> low{};
    /// The number at the end of the colour map. The default is the largest finite value.
    std::optional<double> high{};
};

/// Options for Frame::drawPoints().
struct PointOptions {
    double size = 1;  ///< The side of a square point, or the diameter of a round one.
    /// One colour for all points. If unset, points use `colorScale`, or else their own colours, or
    /// else white. Alpha is ignored.
    std::optional<Color> color{};
    std::optional<ColorScale> colorScale{};  ///< Colours points by height or by a scalar.
    SizeUnit sizeUnit = SizeUnit::Pixels;    ///< The unit of `size`.
    /// Round and square points differ only at sizes of 4 pixels or more.
    PointShape shape = PointShape::Square;
    /// A clip box in the buffer's coordinates. Only points inside the box or on its boundary are
    /// drawn.
    std::optional<Bounds> clip{};
    glm::dmat4 transform{1.0};  ///< The model matrix, from the buffer's coordinates to world space.
};

/// Makes lines or triangles transparent. They are blended, in linear light, over the opaque points,
/// lines and triangles behind them, whatever the order of the draws. docs/meshes.md has the limits.
struct Transparency {
    double opacity = 1;  ///< From 0, which is invisible, to 1.
    /// Whether the opacity is multiplied by the alpha of the colours: those of the draw or the
    /// vertices, of the instances, and of the texture.
    bool usesAlpha = true;
};

/// Keeps lines or triangles visible where they would be buried in other geometry.
struct Overlay {
    /// Moves the draw toward the eye in the depth test, by the distance that this many pixels span
    /// at its depth. The effect is therefore the same at any scale. From 0 to 1000.
    ///
    /// Each buffer rounds depth in its own way. So give 0.1 to a draw that repeats some triangles
    /// of another buffer, such as a highlighted selection.
    double depthBias = 0;
    /// Whether the draw is in front of all draws that lack this option, however far away it is.
    bool onTop = false;
};

/// Options for Frame::drawLines().
struct LineOptions {
    /// The line width in pixels, from 1 to 64, rounded to a whole number. Lines have round caps.
    double width = 1;
    /// One colour for all lines. If unset, vertices use their own colours, or else white.
    std::optional<Color> color{};
    glm::dmat4 transform{1.0};  ///< The model matrix, from the buffer's coordinates to world space.
    /// If unset, the lines are opaque, and the alpha of their colours is ignored.
    std::optional<Transparency> transparency{};
    Overlay overlay{};  ///< By default, the lines take the ordinary depth test.
};

/// A distant light, such as the sun.
struct Light {
    /// The direction toward the light in world space, of any length except 0.
    glm::dvec3 direction{0, 0, 1};
    /// The brightness of a surface that faces away from the light, from 0 to 1. A surface that
    /// faces the light has the brightness 1.
    double ambient = 0.15;
};

/// Options for Frame::drawTriangles(). Triangles are two-sided: there is no back-face culling.
struct TriangleOptions {
    /// One colour for all triangles. If unset, vertices use their own colours, or else white.
    std::optional<Color> color{};
    /// Whether the triangles get diffuse (Lambertian) shading from `light`. The shading is smooth
    /// if the mesh has normals, and otherwise flat.
    bool lit = true;
    glm::dmat4 transform{1.0};  ///< The model matrix, from the buffer's coordinates to world space.
    /// If unset, the light follows the camera, and shines over the viewer's left shoulder.
    std::optional<Light> light{};
    /// A base-colour texture from upload_texture(), which multiplies the colour. The mesh must have
    /// MeshData::textureCoordinates.
    std::optional<Texture> texture{};
    /// If unset, the triangles are opaque, and the alpha of their colours is ignored.
    std::optional<Transparency> transparency{};
    Overlay overlay{};  ///< By default, the triangles take the ordinary depth test.
};

/// One copy of a mesh in an instanced draw.
struct MeshInstance {
    /// An affine matrix that is applied to the mesh before the draw's own `transform`.
    glm::dmat4 transform{1.0};
    Color color{255, 255, 255};  ///< Multiplies the mesh's colour, in linear light.
};

/// Screen-space shading that makes depth visible.
enum class Shading {
    None,  ///< Colours are output unchanged.
    /// Eye-dome lighting (EDL): darkens pixels that lie behind their neighbours, which shows the
    /// shape of points that have no normals.
    EyeDome,
};

/// Options that apply to a whole frame.
struct FrameOptions {
    /// The background colour, which may be transparent. The default is opaque black. A HostRenderer
    /// draws no background.
    Color background{};
    Shading shading = Shading::None;  ///< The shading is applied after all draws.
    double shadingStrength = 1;       ///< The strength of `shading`, from 0 to 1000. 1 is usual.
    /// The supersampling factor n, from 1 to 4. Each pixel is the average of n x n samples, in
    /// linear light.
    int supersampling = 1;
    /// The most points to draw at first, or 0 for no limit. The frame shows a uniform subsample of
    /// the points in view until Frame::refine() adds the rest. Every point that is drawn is still
    /// in the right pixel.
    std::uint64_t pointBudget = 0;
};

}  // namespace stillpoint
