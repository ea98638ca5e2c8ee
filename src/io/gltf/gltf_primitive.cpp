#include "io/gltf/gltf_primitive.hpp"

#include <cmath>

#include <glm/matrix.hpp>

#include "common/finite.hpp"
#include "common/srgb.hpp"

namespace stillpoint::detail::gltf {

Color color_from_linear(const glm::dvec4& linear) {
    const double alpha = linear.a > 0 ? std::min(linear.a, 1.0) : 0;
    return {encode_srgb(linear.r), encode_srgb(linear.g), encode_srgb(linear.b),
            static_cast<std::uint8_t>(std::lround(255 * alpha))};
}

Primitive::Primitive(const ReadContext& context, const tinygltf::Model& model,
                     const tinygltf::Primitive& primitive)
    : context_(context),
      model_(model),
      primitive_(primitive),
      positions_(context, model, primitive.attributes.at("POSITION"), 3, 3) {
    if (primitive.mode > TINYGLTF_MODE_TRIANGLE_FAN)
        context.fail("a primitive has the unknown mode ", primitive.mode);
    if (!positions_.hasData() && positions_.size() > 0) {
        context.fail("the positions in accessors[", primitive.attributes.at("POSITION"),
                     "] have no data; if they are compressed, export them plain");
    }
    if (primitive.indices >= 0) indices_.emplace(context, model, primitive.indices, 1, 1);
    const auto colors = primitive.attributes.find("COLOR_0");
    if (colors == primitive.attributes.end()) return;
    colors_.emplace(context, model, colors->second, 3, 4);
    if (colors_->size() != positions_.size()) {
        context.fail("accessors[", colors->second, "] has ", colors_->size(), " colours for ",
                     positions_.size(), " positions");
    }
}

std::size_t Primitive::triangleCount() const {
    const std::size_t corners = cornerCount();
    if (primitive_.mode < TINYGLTF_MODE_TRIANGLES || corners < 3) return 0;
    return primitive_.mode == TINYGLTF_MODE_TRIANGLES ? corners / 3 : corners - 2;
}

std::size_t Primitive::lineCount() const {
    const std::size_t corners = cornerCount();
    if (kind() != ModelPart::Kind::Lines || corners < 2) return 0;
    if (primitive_.mode == TINYGLTF_MODE_LINE) return corners / 2;
    return primitive_.mode == TINYGLTF_MODE_LINE_LOOP ? corners : corners - 1;
}

ModelPart::Kind Primitive::kind() const {
    if (primitive_.mode == TINYGLTF_MODE_POINTS) return ModelPart::Kind::Points;
    return primitive_.mode < TINYGLTF_MODE_TRIANGLES ? ModelPart::Kind::Lines
                                                     : ModelPart::Kind::Triangles;
}

std::size_t Primitive::indexCount() const {
    return kind() == ModelPart::Kind::Points ? cornerCount()
                                             : 2 * lineCount() + 3 * triangleCount();
}

bool Primitive::hasIncompletePrimitive() const {
    return indexCount() < cornerCount();
}

std::vector<std::uint32_t> Primitive::listIndices() const {
    std::vector<std::uint32_t> list;
    list.reserve(indexCount());
    if (kind() == ModelPart::Kind::Points) {
        for (std::size_t i = 0; i < cornerCount(); ++i) list.push_back(vertexIndex(i));
    }
    for (std::size_t i = 0; i < lineCount(); ++i) {
        const std::size_t start = primitive_.mode == TINYGLTF_MODE_LINE ? 2 * i : i;
        const std::size_t end = start + 1 < cornerCount() ? start + 1 : 0;
        list.insert(list.end(), {vertexIndex(start), vertexIndex(end)});
    }
    for (std::size_t i = 0; i < triangleCount(); ++i) {
        const glm::uvec3 corners = triangle(i);
        list.insert(list.end(), {corners.x, corners.y, corners.z});
    }
    return list;
}

glm::dvec3 Primitive::position(std::size_t i) const {
    const glm::dvec3 stored = positions_[i];
    if (!all_finite(stored)) {
        context_.fail("vertex ", i, " of accessors[", primitive_.attributes.at("POSITION"),
                      "] is at ", stored, ", which is not finite");
    }
    return stored;
}

std::optional<Accessor> Primitive::attribute(const std::string& name,
                                             std::size_t components) const {
    const auto found = primitive_.attributes.find(name);
    if (found == primitive_.attributes.end()) return std::nullopt;
    Accessor accessor(context_, model_, found->second, components, components);
    if (accessor.size() != positions_.size()) {
        context_.fail("accessors[", found->second, "] has ", accessor.size(), " values of ", name,
                      " for ", positions_.size(), " positions");
    }
    return accessor;
}

void Primitive::appendTo(PointCloud& cloud, const glm::dmat4& world, std::uint64_t first,
                         bool needsColors) const {
    for (std::size_t i = 0; i < positions_.size(); ++i) {
        const glm::dvec3 position = world * glm::dvec4(glm::dvec3(positions_[i]), 1);
        if (!all_finite(position)) {
            context_.fail("vertex ", i, " of accessors[", primitive_.attributes.at("POSITION"),
                          "] is at ", position, " in the scene, which is not finite");
        }
        cloud.positions.push_back(position);
        if (!needsColors) continue;
        cloud.colors.push_back(color(i));
        cloud.colors.back().a = 255;
    }
    // A mirroring transform reverses the winding order, so swap two vertices to restore it.
    const bool isMirrored = glm::determinant(world) < 0;
    for (std::size_t i = 0; i < triangleCount(); ++i) {
        const glm::uvec3 corners = triangle(i) + static_cast<unsigned>(first);
        cloud.triangles.push_back(isMirrored ? glm::uvec3(corners.x, corners.z, corners.y)
                                             : corners);
    }
}

unsigned Primitive::vertexIndex(std::size_t i) const {
    if (!indices_) return static_cast<unsigned>(i);
    const double index = (*indices_)[i].x;
    if (!(index >= 0 && index < static_cast<double>(positions_.size())) ||
        index != std::floor(index)) {
        context_.fail("index ", i, " of accessors[", primitive_.indices, "] is ", index,
                      ", but there are ", positions_.size(), " vertices");
    }
    return static_cast<unsigned>(index);
}

glm::uvec3 Primitive::triangle(std::size_t i) const {
    if (primitive_.mode == TINYGLTF_MODE_TRIANGLE_FAN)
        return {vertexIndex(i + 1), vertexIndex(i + 2), vertexIndex(0)};
    if (primitive_.mode == TINYGLTF_MODE_TRIANGLE_STRIP)
        return {vertexIndex(i), vertexIndex(i + 1 + i % 2), vertexIndex(i + 2 - i % 2)};
    return {vertexIndex(3 * i), vertexIndex(3 * i + 1), vertexIndex(3 * i + 2)};
}

Color Primitive::color(std::size_t i) const {
    if (!colors_) return {255, 255, 255};
    glm::dvec4 linear = (*colors_)[i];
    // glTF requires integer colours to be normalized, but some writers omit the flag.
    if (!is_floating(colors_->type()) && !colors_->isNormalized())
        linear /= colors_->type() == ScalarType::Uint8 ? 255 : 65535;
    if (colors_->components() == 3) linear.a = 1;
    return color_from_linear(linear);
}

}  // namespace stillpoint::detail::gltf
