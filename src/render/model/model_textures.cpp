#include "render/model/model_textures.hpp"

#include <algorithm>

#include "common/srgb.hpp"
#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

VkSamplerAddressMode address_mode(ModelMaterial::Wrap wrap) {
    switch (wrap) {
        case ModelMaterial::Wrap::ClampToEdge: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
        case ModelMaterial::Wrap::MirroredRepeat: return VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
        default: return VK_SAMPLER_ADDRESS_MODE_REPEAT;
    }
}

/// The mean, in linear light, of the pixels from `first` up to but not including `end`.
Color mean_color(const Image& image, glm::ivec2 first, glm::ivec2 end) {
    glm::dvec4 sum(0);
    for (int j = first.y; j < end.y; ++j) {
        for (int i = first.x; i < end.x; ++i) {
            const Color c = image.at(i, j);
            sum += glm::dvec4(decode_srgb(c.r), decode_srgb(c.g), decode_srgb(c.b), c.a);
        }
    }
    const glm::dvec4 mean = sum / (1.0 * (end.x - first.x) * (end.y - first.y));
    return {encode_srgb(mean.r), encode_srgb(mean.g), encode_srgb(mean.b),
            static_cast<std::uint8_t>(std::lround(mean.a))};
}

/// Shrinks each side that exceeds `limit` by a whole factor, with a box filter.
Image scaled_down(const Image& image, int limit) {
    const glm::ivec2 from(image.width(), image.height());
    const glm::ivec2 factor = (from - 1) / limit + 1;
    const glm::ivec2 to = (from - 1) / factor + 1;
    const auto sourceOf = [&](int i, int j) {
        using Wide = glm::vec<2, std::int64_t>;
        return glm::ivec2(Wide(i, j) * Wide(from) / Wide(to));
    };
    Image scaled(to.x, to.y);
    for (int j = 0; j < to.y; ++j) {
        for (int i = 0; i < to.x; ++i)
            scaled.at(i, j) = mean_color(image, sourceOf(i, j), sourceOf(i + 1, j + 1));
    }
    return scaled;
}

}  // namespace

int least_visible_alpha(const ModelMaterial& material) {
    int alpha = 0;
    while (alpha < 256 && alpha * material.baseColor.a < 255 * 255 * material.alphaCutoff) ++alpha;
    return alpha;
}

const ModelTexture& ModelTextures::textureOf(const ModelMaterial& material) {
    const bool isMasked = material.alphaMode == ModelMaterial::AlphaMode::Mask;
    const int cutoff = isMasked ? least_visible_alpha(material) : -1;
    const Key key{material.image.value(), material.horizontalWrap, material.verticalWrap, cutoff};
    if (const auto found = textures_.find(key); found != textures_.end()) return found->second;

    const Image& unmasked = imageThatFits(*material.image);
    Image masked = isMasked ? unmasked : Image();
    for (Color& texel : masked.pixels()) texel.a = texel.a < cutoff ? 0 : 255;
    const Image& image = isMasked ? masked : unmasked;
    const ModelTexture uploaded{
        upload_texture(device_, image, address_mode(material.horizontalWrap),
                       address_mode(material.verticalWrap)),
        std::ranges::all_of(image.pixels(), [](Color texel) { return texel.a == 255; })};
    return textures_.emplace(key, uploaded).first->second;
}

const Image& ModelTextures::imageThatFits(std::size_t index) {
    if (index >= model_.images.size()) {
        fail(ErrorCode::InvalidArgument, "its material uses image ", index, ", but the model has ",
             model_.images.size());
    }
    const Image& image = model_.images[index];
    const int limit = device_.capabilities().maxImageSize;
    if (std::max(image.width(), image.height()) <= limit) return image;
    const auto [entry, isNew] = scaledImages_.try_emplace(index);
    Image& scaled = entry->second;
    if (isNew) {
        scaled = scaled_down(image, limit);
        notes_.push_back(concat("a texture of ", image.width(), "x", image.height(),
                                " is scaled down to ", scaled.width(), "x", scaled.height(),
                                ", because the device allows at most ", limit, " texels a side"));
    }
    return scaled;
}

}  // namespace stillpoint::detail
