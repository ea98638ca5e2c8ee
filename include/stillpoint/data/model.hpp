#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <stillpoint/data/image.hpp>

namespace stillpoint {

/// The appearance of a ModelPart: the subset of a glTF material that Stillpoint draws.
struct ModelMaterial {
    /// How a texture continues beyond the coordinates 0 and 1.
    enum class Wrap { Repeat, ClampToEdge, MirroredRepeat };
    /// What the alpha of the part's colour means.
    enum class AlphaMode {
        Opaque,  ///< Alpha is ignored.
        Mask,    ///< The part is invisible where alpha is below `alphaCutoff`, and else opaque.
        Blend,   ///< Alpha is the opacity.
    };

    /// Multiplies the vertex colours and the texture, in linear light.
    Color baseColor{255, 255, 255};
    /// The index into Model::images of the base-colour texture. Only triangles are textured.
    std::optional<std::size_t> image{};
    Wrap horizontalWrap = Wrap::Repeat;       ///< The texture's wrap mode along u.
    Wrap verticalWrap = Wrap::Repeat;         ///< The texture's wrap mode along v.
    AlphaMode alphaMode = AlphaMode::Opaque;  ///< Points are always opaque.
    double alphaCutoff = 0.5;                 ///< The threshold of AlphaMode::Mask, from 0 to 1.
    bool lit = true;                          ///< Whether triangles are shaded by the light.
};

/// Primitives of one kind and one material, and the places where they appear.
struct ModelPart {
    /// The kind of the primitives. Strips, fans and loops are stored as separate primitives.
    enum class Kind { Points, Lines, Triangles };

    std::string name{};                   ///< The part's name in messages.
    Kind kind = Kind::Triangles;          ///< The kind of the primitives.
    std::vector<glm::dvec3> positions{};  ///< The vertices, before `transforms`.
    /// Two indices into `positions` per line, or three per triangle. Points have none.
    std::vector<std::uint32_t> indices{};
    std::vector<Color> colors{};  ///< One per position, or empty.
    /// One per position for smooth-shaded triangles, or empty.
    std::vector<glm::vec3> normals{};
    /// One (u, v) per position if the material has an image. (0, 0) is the image's top left corner.
    std::vector<glm::dvec2> textureCoordinates{};
    ModelMaterial material{};  ///< The part's appearance.
    /// One affine matrix to world space for each instance of the part.
    std::vector<glm::dmat4> transforms{glm::dmat4(1.0)};
};

/// The content of a mesh file in host memory. read_model() reads one, and ModelBuffer draws one.
struct Model {
    std::vector<ModelPart> parts{};  ///< The geometry.
    std::vector<Image> images{};     ///< The textures, which parts may share.
    bool isYUp = false;              ///< Whether the file's format defines +y as up, as glTF does.
};

}  // namespace stillpoint
