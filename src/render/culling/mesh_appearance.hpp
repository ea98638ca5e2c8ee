#pragma once

// Converts the options of a draw of lines or triangles to the form that the shaders need.

#include <glm/mat3x3.hpp>

#include <stillpoint/render/draw_options.hpp>

#include "render/culling/mesh_records.hpp"
#include "render/storage/mesh_store.hpp"

namespace stillpoint::detail {

struct DrawList;

/// What the choice of a mesh pipeline depends on, apart from the device and the pass.
struct MeshVariant {
    PrimitiveKind kind = PrimitiveKind::Triangle;
    bool isPerspective = true;
    bool isOverlay = false;
    bool isSmooth = false;
    bool isTextured = false;
    bool isWide = false;  ///< Whether lines are wider than one sample.

    friend bool operator==(const MeshVariant&, const MeshVariant&) = default;
};

struct MeshAppearance {
    MeshVariant variant{};
    MeshStyle style{};
    std::optional<Texture> texture{};
    bool isTransparent = false;
    bool usesAlpha = false;
    glm::dvec4 color{1};  ///< Linear, with the opacity as alpha.
    /// MeshletRecord::normalRows for a draw without instances.
    glm::dmat3 normalMatrix{1};

    /// MeshletRecord::tint for an instance of this colour.
    [[nodiscard]] std::array<float, 4> tint(Color instanceColor) const;
    /// MeshletRecord::normalRows for an instance, without the last column.
    [[nodiscard]] FloatRows normalRows(const glm::dmat3& instanceTransform) const;
};

// These throw if an option is invalid.
MeshAppearance appearance_of(const DrawList& list, const MeshSnapshot& mesh,
                             const LineOptions& options);
MeshAppearance appearance_of(const DrawList& list, const MeshSnapshot& mesh,
                             const TriangleOptions& options);

}  // namespace stillpoint::detail
