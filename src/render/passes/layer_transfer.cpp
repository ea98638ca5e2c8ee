#include "render/passes/layer_transfer.hpp"

namespace stillpoint::detail {
namespace {

void require_layer(const Layer& layer, glm::ivec2 size) {
    if (glm::ivec2(layer.width, layer.height) != size ||
        layer.samples.size() != PixelRect{{0, 0}, size}.count()) {
        fail(ErrorCode::InvalidArgument, "a Layer of ", layer.width, "x", layer.height, " with ",
             layer.samples.size(), " samples does not fit a Frame of ", size.x, "x", size.y,
             " samples; give both frames the same size and supersampling");
    }
    for (std::size_t i = 0; i < layer.samples.size(); ++i) {
        if (const std::uint32_t key = layer.samples[i].depthKey; key != 0 && !is_depth_key(key)) {
            fail(ErrorCode::InvalidArgument, "sample ", i, " of the Layer has the depth key ", key,
                 ", which no frame gives; take keys from Frame::readLayer()");
        }
    }
}

template <class Member>
Texture texture_of(const Device& device, const Layer& layer, Member LayerSample::*member,
                   VkFormat format) {
    std::vector<Member> texels(layer.samples.size());
    std::ranges::transform(layer.samples, texels.begin(), member);
    Texture texture(device, {layer.width, layer.height, format});
    texture.write(std::as_bytes(std::span(texels)));
    return texture;
}

}  // namespace

Layer download_layer(OffscreenRenderer& offscreen, const DrawList& list) {
    if (!list.transparentBatches.empty()) {
        fail(ErrorCode::Unsupported,
             "a Layer cannot hold transparent draws; make them in the frame that draws the layers");
    }
    const glm::ivec2 size = list.projection.lens.size;
    const LayerRegion part = offscreen.readLayer(list, {{0, 0}, size}, /*withColors=*/true);
    Layer layer{size.x, size.y, std::vector<LayerSample>(part.keys.size())};
    for (std::size_t i = 0; i < part.keys.size(); ++i)
        layer.samples[i] = {part.keys[i], std::bit_cast<Color>(part.colors[i])};
    return layer;
}

LayerBatch upload_layer(const Device& device, const Layer& layer, glm::ivec2 size) {
    require_layer(layer, size);
    return {texture_of(device, layer, &LayerSample::color, VK_FORMAT_R8G8B8A8_UNORM),
            texture_of(device, layer, &LayerSample::depthKey, VK_FORMAT_R32_SFLOAT)};
}

}  // namespace stillpoint::detail
