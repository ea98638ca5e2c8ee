// What the two virtual 16-bit examples share: a fragment shader, applied to its own output.

#pragma once

#include <array>
#include <vector>

#include <stillpoint/stillpoint.hpp>

#include "whole_target_vert.hpp"

using Texels = std::vector<stillpoint::Virtual16Texel>;

/// size x size texels, each of the two numbers that `function` gives at its centre in [-1, 1]².
template <class Function>
Texels make_texels(int size, Function function) {
    Texels texels;
    for (int j = 0; j < size; ++j) {
        for (int i = 0; i < size; ++i) {
            texels.push_back(stillpoint::v16_encode(
                function((glm::dvec2(i, j) + 0.5) * 2.0 / double(size) - 1.0)));
        }
    }
    return texels;
}

inline stillpoint::Texture upload(const stillpoint::Device& device, int size,
                                  const Texels& texels) {
    stillpoint::Texture texture(device, {.width = size, .height = size});
    texture.write(std::as_bytes(std::span(texels)));
    return texture;
}

/// Runs `filter` `steps` times, with the image so far at binding 0 and `other` at binding 1.
inline Texels iterate(const stillpoint::Device& device, const stillpoint::Shader& filter,
                      const std::vector<std::uint32_t>& constants, int size, Texels image,
                      const stillpoint::Texture& other, std::size_t steps) {
    const std::array targets{stillpoint::RenderTarget(device, {size, size}),
                             stillpoint::RenderTarget(device, {size, size})};
    const stillpoint::Pipeline pipeline(device, stillpoint::Shader(shaders::whole_target_vert),
                                        filter,
                                        {.target = targets[0].layout(), .constants = constants});
    std::array reading{stillpoint::Bindings(pipeline), stillpoint::Bindings(pipeline)};
    for (std::size_t i = 0; i < 2; ++i) {
        reading[i].set(0, targets[i].color());
        reading[i].set(1, other);
    }

    targets[0].color().write(std::as_bytes(std::span(image)));
    device.submit([&](VkCommandBuffer commands) {
        for (std::size_t step = 0; step < steps; ++step) {
            targets[1 - step % 2].begin(commands);
            pipeline.bind(commands);
            reading[step % 2].bind(commands);
            vkCmdDraw(commands, 3, 1, 0, 0);
            targets[1 - step % 2].end(commands);
        }
    });
    targets[steps % 2].color().read(std::as_writable_bytes(std::span(image)));
    return image;
}

/// Square images side by side, with `shade` from a texel to its colour.
template <class Shade>
stillpoint::Image side_by_side(int size, const std::vector<Texels>& images, Shade shade) {
    stillpoint::Image picture(size * static_cast<int>(images.size()), size);
    for (int left = 0; const Texels& image : images) {
        for (int i = 0; const stillpoint::Virtual16Texel texel : image) {
            picture.at(left + i % size, i / size) = shade(texel);
            ++i;
        }
        left += size;
    }
    return picture;
}
