#pragma once

#include <glm/mat3x2.hpp>

#include "io/gltf/gltf_document.hpp"

namespace stillpoint::detail::gltf {

/// A material's reference to its base-colour texture.
struct TextureReference {
    std::size_t image = 0;          ///< The index into the file's `images`.
    std::size_t coordinateSet = 0;  ///< The n of the attribute TEXCOORD_n.
    /// The matrix of KHR_texture_transform, which multiplies (u, v, 1).
    glm::dmat3x2 transform{1.0};
};

/// A glTF material whose image is not loaded yet.
struct Material {
    ModelMaterial appearance;
    std::optional<TextureReference> texture;
};

/// Returns the material of a mesh's primitive, or the default material if it has none. A value that
/// is invalid adds a note, and it and the values after it keep their defaults.
Material read_material(ReadContext& context, const Document& document, std::size_t mesh,
                       std::size_t primitive);

}  // namespace stillpoint::detail::gltf
