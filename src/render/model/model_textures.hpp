#pragma once

#include <map>
#include <tuple>

#include <stillpoint/data/model.hpp>
#include <stillpoint/gpu/texture.hpp>

namespace stillpoint::detail {

/// The least alpha that passes the cutoff of AlphaMode::Mask, once it is multiplied by the alpha of
/// the base colour. Is 256 if none passes.
int least_visible_alpha(const ModelMaterial& material);

/// A material's image on the device.
struct ModelTexture {
    Texture texture;
    bool isOpaque;  ///< Whether every texel has the alpha 255.
};

/// Uploads a model's images, once for each way in which its materials use them.
class ModelTextures {
public:
    /// All arguments must outlive this object. `notes` gets one for each image that is scaled down.
    ModelTextures(const Device& device, const Model& model, std::vector<std::string>& notes)
        : device_(device), model_(model), notes_(notes) {}

    /// The texture of a material that has an image. For AlphaMode::Mask, its alphas are 0 or 255.
    const ModelTexture& textureOf(const ModelMaterial& material);

private:
    const Image& imageThatFits(std::size_t index);

    const Device& device_;
    const Model& model_;
    std::vector<std::string>& notes_;
    std::map<std::size_t, Image> scaledImages_;
    /// The image, its two wrap modes, and least_visible_alpha() or -1 if there is no mask.
    using Key = std::tuple<std::size_t, ModelMaterial::Wrap, ModelMaterial::Wrap, int>;
    std::map<Key, ModelTexture> textures_;
};

}  // namespace stillpoint::detail
