#include "render/culling/mesh_appearance.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "common/srgb.hpp"
#include "common/text.hpp"
#include "gpu/vulkan.hpp"
#include "render/camera/coordinates.hpp"
#include "render/culling/draw_style.hpp"

namespace stillpoint::detail {
namespace {

void require_range(double value, double greatest, std::string_view what) {
    if (!(value >= 0 && value <= greatest))
        fail(ErrorCode::InvalidArgument, "the ", what, " is ", value, "; choose one from 0 to ",
             greatest);
}

glm::dvec4 linear_color(Color color, bool usesAlpha) {
    return {decode_srgb(color.r), decode_srgb(color.g), decode_srgb(color.b),
            usesAlpha ? color.a / 255.0 : 1};
}

/// See MeshStyle::overlay.
std::array<float, 4> overlay_terms(const DrawList& list, const Overlay& overlay) {
    constexpr double kMaxDepthBias = 1000;
    require_range(overlay.depthBias, kMaxDepthBias, "depth bias");
    const Lens& lens = list.projection.lens;
    // Under perspective, this is the distance at depth 1.
    const double distance = overlay.depthBias * list.samples / std::abs(lens.focal.y);
    const float onTop = overlay.onTop ? 1 : 0;
    if (distance == 0) return {1, 0, 0, onTop};
    // A factor that rounded to 1 would turn the bias off.
    if (lens.perspective)
        return {static_cast<float>(1 / (1 + std::max(distance, 0x1p-22))), 0, 0, onTop};
    int exponent = 0;
    const auto significand = static_cast<float>(std::frexp(distance, &exponent));
    return {1, significand, static_cast<float>(exponent - farthest_depth_exponent(list.projection)),
            onTop};
}

/// What lines and triangles have in common.
template <class Options>
MeshAppearance basic_appearance(const DrawList& list, const MeshSnapshot& mesh,
                                const Options& options) {
    const Transparency transparency = options.transparency.value_or(Transparency{1, false});
    require_range(transparency.opacity, 1, "opacity");
    const glm::dvec4 color =
        linear_color(options.color.value_or(Color{255, 255, 255}), transparency.usesAlpha);
    return {.variant = {.kind = mesh.kind,
                        .isPerspective = list.projection.lens.perspective,
                        .isOverlay = options.overlay.depthBias > 0 || options.overlay.onTop},
            .style = {.overlay = overlay_terms(list, options.overlay),
                      .usesVertexColors = mesh.hasColors && !options.color,
                      .leastAlpha =
                          transparency.usesAlpha ? 0 : static_cast<float>(transparency.opacity)},
            .isTransparent = options.transparency.has_value(),
            .usesAlpha = transparency.usesAlpha,
            .color = color * glm::dvec4(1, 1, 1, transparency.opacity)};
}

/// A light over the viewer's left shoulder.
Light default_light(const Projection& projection) {
    const Lens& lens = projection.lens;
    const glm::dvec3 forward = to_dvec3(projection.linear[Projection::kDepth]);
    const auto viewAxis = [&](int axis) {
        const Vector3dd shear = projection.linear[Projection::kDepth] *
                                DoubleDouble{lens.perspective ? -lens.center[axis] : 0};
        return to_dvec3(projection.linear.at(static_cast<std::size_t>(axis)) + shear) /
               lens.focal[axis];
    };
    return {.direction = -(0.35 * viewAxis(0) + 0.5 * viewAxis(1) + 0.8 * forward)};
}

/// An orthonormal matrix that takes `direction` to +z.
glm::dmat3 turn_to_z(const glm::dvec3& direction) {
    if (!all_finite(direction) || direction == glm::dvec3(0)) {
        fail(ErrorCode::InvalidArgument, "the direction of the light is ", direction,
             "; it must be finite, and not 0");
    }
    const glm::dvec3 z = glm::normalize(direction / max_magnitude(direction));
    const glm::dvec3 x = glm::normalize(
        glm::cross(z, std::abs(z.x) < 0.5 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0)));
    return glm::transpose(glm::dmat3(x, glm::cross(z, x), z));
}

/// `matrix` over its largest element, which keeps products from overflowing.
glm::dmat3 scaled_to_one(const glm::dmat3& matrix) {
    const double largest =
        std::max({max_magnitude(matrix[0]), max_magnitude(matrix[1]), max_magnitude(matrix[2])});
    return largest >= std::numeric_limits<double>::min() ? matrix * (1 / largest) : matrix;
}

/// A positive multiple of the cofactor matrix, which transforms normals. Unlike the inverse
/// transpose, it exists for any matrix, and follows the winding of a mirrored triangle.
glm::dmat3 cofactors(const glm::dmat3& matrix) {
    const glm::dmat3 m = scaled_to_one(matrix);
    return {glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1])};
}

void require_texture(const MeshSnapshot& mesh, const Texture& texture) {
    if (!mesh.hasTextureCoordinates) {
        fail(ErrorCode::InvalidArgument,
             "a texture needs a mesh with texture coordinates; give MeshData::textureCoordinates");
    }
    if (is_integer_format(texture.options().format)) {
        fail(ErrorCode::InvalidArgument,
             "the texture holds integers, not colours; make it with upload_texture()");
    }
    if ((texture.options().usage & VK_IMAGE_USAGE_SAMPLED_BIT) == 0) {
        fail(ErrorCode::InvalidArgument,
             "the texture lacks VK_IMAGE_USAGE_SAMPLED_BIT; make it with upload_texture()");
    }
}

}  // namespace

std::array<float, 4> MeshAppearance::tint(Color instanceColor) const {
    const glm::vec4 product(color * linear_color(instanceColor, usesAlpha));
    return {product.r, product.g, product.b, product.a};
}

FloatRows MeshAppearance::normalRows(const glm::dmat3& instanceTransform) const {
    const glm::mat3 m(scaled_to_one(normalMatrix * cofactors(instanceTransform)));
    return {{{m[0].x, m[1].x, m[2].x}, {m[0].y, m[1].y, m[2].y}, {m[0].z, m[1].z, m[2].z}}};
}

MeshAppearance appearance_of(const DrawList& list, const MeshSnapshot& mesh,
                             const LineOptions& options) {
    MeshAppearance appearance = basic_appearance(list, mesh, options);
    appearance.style.lineWidth = to_samples(list, options.width, "line width");
    appearance.variant.isWide = appearance.style.lineWidth > 1;
    return appearance;
}

MeshAppearance appearance_of(const DrawList& list, const MeshSnapshot& mesh,
                             const TriangleOptions& options) {
    MeshAppearance appearance = basic_appearance(list, mesh, options);
    if (options.texture) require_texture(mesh, *options.texture);
    appearance.texture = options.texture;
    appearance.variant.isTextured = options.texture.has_value();
    if (!options.lit) return appearance;

    const Light light = options.light.value_or(default_light(list.projection));
    require_range(light.ambient, 1, "ambient light");
    appearance.style.ambient = static_cast<float>(light.ambient);
    appearance.variant.isSmooth = mesh.hasNormals;
    // With y down the image, a triangle of positive area faces away, unless the lens mirrors it.
    const glm::dvec2 focal = list.projection.lens.focal;
    const double sign = (focal.x < 0) == (focal.y < 0) ? -1 : 1;
    appearance.normalMatrix =
        sign * turn_to_z(light.direction) * cofactors(glm::dmat3(options.transform));
    return appearance;
}

}  // namespace stillpoint::detail
