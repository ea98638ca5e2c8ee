#include <stillpoint/render/model_buffer.hpp>

#include "common/access.hpp"
#include "common/srgb.hpp"
#include "render/model/mesh_part.hpp"

namespace stillpoint {

using namespace detail;

namespace {

Color multiply_colors(Color a, Color b) {
    const auto product = [](std::uint8_t x, std::uint8_t y) {
        return encode_srgb(decode_srgb(x) * decode_srgb(y));
    };
    return {product(a.r, b.r), product(a.g, b.g), product(a.b, b.b)};
}

/// Points have no instanced draw, so the buffer holds every instance, in world space.
PointBuffer upload_point_part(const Device& device, const ModelPart& part) {
    std::vector<Color> tinted = part.colors;
    for (Color& color : tinted) color = multiply_colors(color, part.material.baseColor);
    if (tinted.empty()) tinted.assign(part.positions.size(), part.material.baseColor);

    std::vector<glm::dvec3> positions;
    std::vector<Color> colors;
    for (const glm::dmat4& transform : part.transforms) {
        for (const glm::dvec3& position : part.positions)
            positions.emplace_back(transform * glm::dvec4(position, 1));
        colors.insert(colors.end(), tinted.begin(), tinted.end());
    }
    return {device, positions, colors};
}

}  // namespace

struct ModelBuffer::Impl {
    Impl(const Device& device, const Model& model) {
        ModelTextures textures(device, model, notes);
        for (std::size_t i = 0; i < model.parts.size(); ++i) {
            const ModelPart& part = model.parts[i];
            try {
                if (part.kind == ModelPart::Kind::Points) {
                    bounds.extend(points.emplace_back(upload_point_part(device, part)).bounds());
                } else {
                    bounds.extend(
                        meshes.try_emplace(i, device, part, textures).first->second.worldBounds());
                }
            } catch (const Error& error) {
                fail(error.code(), part.name.empty() ? concat("part ", i) : part.name, ": ",
                     error.what());
            }
        }
        noteDegenerateTriangles();
    }

    void noteDegenerateTriangles() {
        std::size_t count = 0;
        for (const auto& [index, mesh] : meshes) count += mesh.degenerateTriangles();
        if (count == 0) return;
        notes.push_back(
            concat(count, count == 1 ? " degenerate triangle has" : " degenerate triangles have",
                   " two corners in the same place, and no face to draw"));
    }

    std::map<std::size_t, MeshPart> meshes;  ///< By the index into Model::parts.
    std::vector<PointBuffer> points;
    Bounds bounds;
    std::vector<std::string> notes;
};

ModelBuffer::ModelBuffer(const Device& device, const Model& model)
    : impl_(std::make_shared<Impl>(device, model)) {}

void ModelBuffer::draw(Frame& frame, const ModelOptions& options) const {
    const Impl& self = Access::impl(*this, "ModelBuffer");
    for (const auto& [index, mesh] : self.meshes) mesh.draw(frame, options);
    for (const PointBuffer& points : self.points) {
        frame.drawPoints(points, {.size = options.pointSize,
                                  .color = options.color,
                                  .shape = PointShape::Round,
                                  .transform = options.transform});
    }
}

Bounds ModelBuffer::bounds() const {
    return Access::impl(*this, "ModelBuffer").bounds;
}

const std::vector<std::string>& ModelBuffer::notes() const {
    return Access::impl(*this, "ModelBuffer").notes;
}

std::optional<std::size_t> ModelBuffer::partOf(const MeshPick& pick) const {
    for (const auto& [index, part] : Access::impl(*this, "ModelBuffer").meshes) {
        if (part.mesh().id() == pick.buffer) return index;
    }
    return std::nullopt;
}

}  // namespace stillpoint
