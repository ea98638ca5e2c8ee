#include "render/model/mesh_part.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

bool is_textured(const ModelPart& part) {
    return part.kind == ModelPart::Kind::Triangles && part.material.image;
}

/// The alpha with which `alpha`, of a vertex, is blended. Draws have no alpha test, so a mask is
/// applied beforehand: to the texels if there are any, and otherwise to the vertices.
std::uint8_t vertex_alpha(const ModelPart& part, std::uint8_t alpha, int leastVisible) {
    if (part.material.alphaMode == ModelMaterial::AlphaMode::Blend) return alpha;
    const bool isMasked = part.material.alphaMode == ModelMaterial::AlphaMode::Mask;
    return isMasked && !is_textured(part) && alpha < leastVisible ? 0 : 255;
}

MeshBuffer upload_part(const Device& device, const ModelPart& part) {
    const int leastVisible = least_visible_alpha(part.material);
    std::vector<Color> colors = part.colors;
    for (Color& color : colors) color.a = vertex_alpha(part, color.a, leastVisible);
    MeshData data{part.positions, colors, part.indices, Topology::Segments};
    if (part.kind == ModelPart::Kind::Triangles) {
        data.topology = Topology::Triangles;
        data.normals = part.normals;
    }
    if (is_textured(part)) {
        if (part.textureCoordinates.empty())
            fail(ErrorCode::InvalidArgument, "it has a texture, but no texture coordinates");
        data.textureCoordinates = part.textureCoordinates;
    }
    return {device, data};
}

/// The part's box in world space. The box is tight for a single instance. For several, it encloses
/// each one's copy of `local`.
Bounds world_bounds_of(const ModelPart& part, const Bounds& local) {
    Bounds bounds;
    if (local.empty()) return bounds;
    for (const glm::dmat4& transform : part.transforms) {
        const auto add = [&](const glm::dvec3& p) {
            bounds.extend(glm::dvec3(transform * glm::dvec4(p, 1)));
        };
        if (part.transforms.size() == 1) {
            for (const std::uint32_t index : part.indices) add(part.positions[index]);
            continue;
        }
        for (unsigned corner = 0; corner < 8; ++corner)
            add({((corner & 1U) != 0 ? local.max : local.min).x,
                 ((corner & 2U) != 0 ? local.max : local.min).y,
                 ((corner & 4U) != 0 ? local.max : local.min).z});
    }
    return bounds;
}

}  // namespace

MeshPart::MeshPart(const Device& device, const ModelPart& part, ModelTextures& textures)
    : mesh_(upload_part(device, part)),
      worldBounds_(world_bounds_of(part, mesh_.bounds())),
      hasTriangles_(part.kind == ModelPart::Kind::Triangles),
      isLit_(part.material.lit) {
    const ModelMaterial& material = part.material;
    const int leastVisible = least_visible_alpha(material);
    Color baseColor = material.baseColor;
    if (material.alphaMode != ModelMaterial::AlphaMode::Blend)
        baseColor.a = vertex_alpha(part, 255, leastVisible);
    for (const glm::dmat4& transform : part.transforms)
        instances_.push_back({transform, baseColor});

    // Exporters often ask for blending where nothing is transparent, and opaque draws are faster.
    bool isOpaque = baseColor.a == 255 && std::ranges::all_of(part.colors, [&](Color color) {
                        return vertex_alpha(part, color.a, leastVisible) == 255;
                    });
    if (is_textured(part)) {
        const ModelTexture& uploaded = textures.textureOf(material);
        texture_ = uploaded.texture;
        isOpaque = isOpaque && uploaded.isOpaque;
    }
    if (material.alphaMode != ModelMaterial::AlphaMode::Opaque && !isOpaque)
        transparency_ = Transparency();
}

void MeshPart::draw(Frame& frame, const ModelOptions& options) const {
    std::vector<MeshInstance> white;
    if (options.color) {
        for (const MeshInstance& instance : instances_) white.push_back({instance.transform});
    }
    const std::vector<MeshInstance>& instances = options.color ? white : instances_;
    const bool showsMaterial = !options.color;
    if (options.edges || !hasTriangles_) {
        frame.drawLineInstances(
            mesh_, instances,
            {.width = options.lineWidth,
             .color = options.color,
             .transform = options.transform,
             .transparency = showsMaterial && !hasTriangles_ ? transparency_ : std::nullopt});
        return;
    }
    frame.drawTriangleInstances(mesh_, instances,
                                {.color = options.color,
                                 .lit = options.lit && isLit_,
                                 .transform = options.transform,
                                 .light = options.light,
                                 .texture = showsMaterial ? texture_ : std::nullopt,
                                 .transparency = showsMaterial ? transparency_ : std::nullopt});
}

}  // namespace stillpoint::detail
