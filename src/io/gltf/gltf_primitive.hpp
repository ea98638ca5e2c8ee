#pragma once

#include <glm/mat4x4.hpp>

#include "io/gltf/gltf_accessor.hpp"

namespace stillpoint::detail::gltf {

/// Converts one of glTF's colours, which are in linear light, to sRGB.
Color color_from_linear(const glm::dvec4& linear);

/// The vertices and indices of a glTF mesh primitive that has a POSITION attribute.
class Primitive {
public:
    Primitive(const ReadContext& context, const tinygltf::Model& model,
              const tinygltf::Primitive& primitive);

    [[nodiscard]] std::size_t vertexCount() const { return positions_.size(); }
    [[nodiscard]] std::size_t triangleCount() const;
    [[nodiscard]] bool hasColors() const { return colors_.has_value(); }

    [[nodiscard]] ModelPart::Kind kind() const;
    /// The vertices of each point, line or triangle in turn. Strips, fans and loops are unfolded.
    [[nodiscard]] std::vector<std::uint32_t> listIndices() const;
    /// The size of listIndices().
    [[nodiscard]] std::size_t indexCount() const;
    /// Whether the last vertices are too few to make a line or a triangle.
    [[nodiscard]] bool hasIncompletePrimitive() const;

    /// The position of vertex `i`. Throws unless it is finite.
    [[nodiscard]] glm::dvec3 position(std::size_t i) const;
    /// The colour of vertex `i`, or white if the primitive has no colours.
    [[nodiscard]] Color color(std::size_t i) const;
    /// Opens a vertex attribute, if it exists. Throws unless it has an element for each vertex.
    [[nodiscard]] std::optional<Accessor> attribute(const std::string& name,
                                                    std::size_t components) const;

    /// Appends the primitive to `cloud`, transformed by `world`. `first` is the index of its first
    /// vertex among all the file's points. If `needsColors` is set, a primitive without colours is
    /// white.
    void appendTo(PointCloud& cloud, const glm::dmat4& world, std::uint64_t first,
                  bool needsColors) const;

private:
    [[nodiscard]] unsigned vertexIndex(std::size_t i) const;
    [[nodiscard]] glm::uvec3 triangle(std::size_t i) const;
    /// The number of vertices in the primitive's list, strip, fan or loop, with repeats.
    [[nodiscard]] std::size_t cornerCount() const {
        return indices_ ? indices_->size() : positions_.size();
    }
    [[nodiscard]] std::size_t lineCount() const;

    const ReadContext& context_;
    const tinygltf::Model& model_;
    const tinygltf::Primitive& primitive_;
    Accessor positions_;
    std::optional<Accessor> colors_;
    std::optional<Accessor> indices_;
};

}  // namespace stillpoint::detail::gltf
