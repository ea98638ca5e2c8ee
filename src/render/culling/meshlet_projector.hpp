#pragma once

#include <glm/mat3x3.hpp>

#include "render/culling/box_projector.hpp"
#include "render/culling/mesh_records.hpp"
#include "render/storage/mesh_page.hpp"

namespace stillpoint::detail {

/// A meshlet on screen.
struct ProjectedMeshlet {
    PixelRect pixels;
    /// The width and height of any one primitive, in pixels. With a `matrix`, this is an upper
    /// bound. Otherwise it is a high estimate of the visible part.
    glm::dvec2 primitiveSize{0};
    /// Set if quantized positions and fp32 keep the precision promise.
    std::optional<MeshletMatrix> matrix{};
};

/// Does for meshlets what BoxProjector does for blocks of points. There are two differences. A box
/// may belong to an instance, whose matrix is applied in plain doubles, because there may be very
/// many. And pixels count from the centre of the meshlet, so that the error depends on the
/// meshlet's size on screen and not on the size of the image.
class MeshletProjector {
public:
    /// `lineWidth` is in samples, and 0 for triangles. `projection` must outlive the projector.
    MeshletProjector(const Projection& projection, int lineWidth);

    /// Applies `transform` to all boxes from now on. Throws, and names instance number `index`, if
    /// the transform is invalid.
    void setInstance(const glm::dmat4& transform, std::size_t index);

    /// A conservative frustum test.
    [[nodiscard]] bool mayBeVisible(const Bounds& box) const { return isInView(locate(box)); }
    /// The result has no pixels if the meshlet is outside the view.
    [[nodiscard]] ProjectedMeshlet project(const PrimitiveBounds& meshlet) const;

private:
    /// One row of the projection, as a function of the offset from the centre of a box.
    struct Row {
        glm::dvec3 linear;
        double center;
        double radius;  ///< The values lie within center +- radius, apart from `error`.
        double error;   ///< A bound on the rounding error of the values.

        [[nodiscard]] double least() const { return center - radius - error; }
        [[nodiscard]] double greatest() const { return center + radius + error; }
        [[nodiscard]] double magnitude() const { return std::abs(center) + radius + error; }
    };
    struct Box {
        glm::dvec3 halfSize;
        std::array<Row, Projection::kRows> rows;
    };

    [[nodiscard]] Box locate(const Bounds& bounds) const;
    /// The box's row for `axis`, with pixels that count from `origin`.
    [[nodiscard]] Row shifted(const Box& box, int axis, double origin) const;
    [[nodiscard]] bool isInView(const Box& box) const;
    /// `box` must be shifted to `origin`, and wholly in front of the eye.
    [[nodiscard]] std::optional<MeshletMatrix> matrixOf(const Box& box, glm::ivec2 origin) const;

    const Projection& projection_;
    double margin_;  ///< How many pixels a primitive may reach beyond its vertices.
    /// The projection's linear part, with one row of the projection in each column.
    glm::dmat3 linear_;
    glm::dvec3 constant_;

    bool hasInstance_ = false;
    glm::dmat3 instance_{1};
    glm::dvec3 offset_;          ///< The instance's translation, from the projection's origin.
    glm::dmat3 instanceLinear_;  ///< `linear_` for the instance's coordinates.
};

}  // namespace stillpoint::detail
