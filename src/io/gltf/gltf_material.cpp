// The base colour of a material (Khronos Group, "glTF 2.0 Specification", section 3.9), with the
// extensions KHR_materials_unlit, KHR_materials_pbrSpecularGlossiness and KHR_texture_transform.

#include "io/gltf/gltf_material.hpp"

#include "io/gltf/gltf_json.hpp"
#include "io/gltf/gltf_primitive.hpp"

namespace stillpoint::detail::gltf {
namespace {

ModelMaterial::AlphaMode alpha_mode(const JsonValue& value) {
    const std::string_view name = value.text("OPAQUE");
    if (name == "MASK") return ModelMaterial::AlphaMode::Mask;
    if (name == "BLEND") return ModelMaterial::AlphaMode::Blend;
    value.require(name == "OPAQUE", "OPAQUE, MASK or BLEND");
    return ModelMaterial::AlphaMode::Opaque;
}

ModelMaterial::Wrap wrap_mode(const JsonValue& value) {
    switch (value.index(TINYGLTF_TEXTURE_WRAP_REPEAT)) {
        case TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE: return ModelMaterial::Wrap::ClampToEdge;
        case TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT: return ModelMaterial::Wrap::MirroredRepeat;
        default: return ModelMaterial::Wrap::Repeat;
    }
}

/// Scales, then rotates, then offsets. The rotation is counter-clockwise with v pointing down.
glm::dmat3x2 texture_transform(const JsonValue& extension) {
    const double angle = extension.member("rotation").number(0);
    const JsonValue scale = extension.member("scale");
    const JsonValue offset = extension.member("offset");
    return {scale.numberAt(0, 1) * glm::dvec2(std::cos(angle), -std::sin(angle)),
            scale.numberAt(1, 1) * glm::dvec2(std::sin(angle), std::cos(angle)),
            glm::dvec2(offset.numberAt(0, 0), offset.numberAt(1, 0))};
}

void read_texture(const JsonValue& root, const JsonValue& reference, Material& material) {
    const JsonValue texture = root.member("textures").element(reference.member("index").index());
    if (const JsonValue index = texture.member("sampler"); index.exists()) {
        const JsonValue sampler = root.member("samplers").element(index.index());
        material.appearance.horizontalWrap = wrap_mode(sampler.member("wrapS"));
        material.appearance.verticalWrap = wrap_mode(sampler.member("wrapT"));
    }
    const JsonValue source = texture.member("source");
    source.require(source.exists(), "the index of a PNG or JPEG image");
    const JsonValue transform = reference.member("extensions").member("KHR_texture_transform");
    const JsonValue set =
        (transform.member("texCoord").exists() ? transform : reference).member("texCoord");
    material.texture = {source.index(), set.index(0), texture_transform(transform)};
}

void read_values(const JsonValue& root, const JsonValue& stored, Material& material) {
    const JsonValue extensions = stored.member("extensions");
    const JsonValue glossy = extensions.member("KHR_materials_pbrSpecularGlossiness");
    const JsonValue metallic = stored.member("pbrMetallicRoughness");
    const JsonValue factor =
        glossy.exists() ? glossy.member("diffuseFactor") : metallic.member("baseColorFactor");
    const JsonValue texture =
        glossy.exists() ? glossy.member("diffuseTexture") : metallic.member("baseColorTexture");

    ModelMaterial& appearance = material.appearance;
    appearance.baseColor = color_from_linear({factor.numberAt(0, 1), factor.numberAt(1, 1),
                                              factor.numberAt(2, 1), factor.numberAt(3, 1)});
    appearance.lit = !extensions.member("KHR_materials_unlit").exists();
    appearance.alphaMode = alpha_mode(stored.member("alphaMode"));
    appearance.alphaCutoff = stored.member("alphaCutoff").number(0.5);
    if (texture.exists()) read_texture(root, texture, material);
}

}  // namespace

Material read_material(ReadContext& context, const Document& document, std::size_t mesh,
                       std::size_t primitive) {
    const JsonValue root(context, document.appearance);
    Material material;
    try {
        const JsonValue index = root.member("meshes")
                                    .element(mesh)
                                    .member("primitives")
                                    .element(primitive)
                                    .member("material");
        if (index.exists())
            read_values(root, root.member("materials").element(index.index()), material);
    } catch (const Error& error) {
        context.addErrorAsNote(error, "the material is drawn without that");
    }
    return material;
}

}  // namespace stillpoint::detail::gltf
