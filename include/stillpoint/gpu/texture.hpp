#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

#include <stillpoint/data/image.hpp>
#include <stillpoint/gpu/buffer.hpp>

namespace stillpoint {

namespace detail {
/// Selects the Texture constructor that skips the initial image layout transition.
struct Unprepared {};
}  // namespace detail

/// The parameters of a new Texture.
struct TextureOptions {
    int width = 0;   ///< The width in texels.
    int height = 0;  ///< The height in texels.
    /// The texel format: R, RG, RGBA or BGRA with 8, 16 or 32 bits per channel, or D32_SFLOAT.
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    /// The image's usage. TRANSFER_SRC and TRANSFER_DST are always added.
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    /// The sampler's filter. Not all devices can filter 32-bit floats linearly.
    VkFilter filter = VK_FILTER_NEAREST;
    /// The sampler's address mode, for both axes.
    VkSamplerAddressMode wrap = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    /// The address mode for the vertical axis, if it differs from `wrap`.
    std::optional<VkSamplerAddressMode> verticalWrap{};
    /// Whether the texture has a full chain of mipmaps, which write() generates and the sampler
    /// blends between. The format must allow linear filtering, and `usage` must be only SAMPLED.
    bool mipmaps = false;
};

/// A 2D image on the device, with its view and sampler. Copies refer to the same image; keep one
/// alive until the device has finished with it.
///
/// The constructor, read() and write() submit commands and wait, through Device::submit().
class STILLPOINT_API Texture {
public:
    /// Creates a texture whose content is undefined.
    Texture(const Device& device, const TextureOptions& options);

    /// The VkImage, for your own Vulkan calls.
    [[nodiscard]] VkImage handle() const;
    /// A view of the whole image.
    [[nodiscard]] VkImageView view() const;
    /// The image layout between uses: SHADER_READ_ONLY_OPTIMAL if the usage has SAMPLED but not
    /// STORAGE, and GENERAL otherwise.
    [[nodiscard]] VkImageLayout layout() const;
    /// The options that the texture was created with.
    [[nodiscard]] const TextureOptions& options() const;

    /// Replaces every texel. `texels` is in row-major order from the top, with no padding.
    void write(std::span<const std::byte> texels) const;
    /// Reads every texel, in row-major order from the top, with no padding.
    void read(std::span<std::byte> texels) const;
    /// Records a copy of `region`, or of the whole image, to the start of `buffer`, with the
    /// barriers that it needs.
    void recordRead(VkCommandBuffer commands, const Buffer& buffer,
                    std::optional<VkRect2D> region = {}) const;

private:
    friend struct detail::Access;
    /// Submits no commands, and so leaves the first layout transition to a render pass.
    Texture(const Device& device, const TextureOptions& options, detail::Unprepared tag);

    struct Impl;
    std::shared_ptr<Impl> impl_;
};

/// Uploads an sRGB image as a texture with mipmaps and trilinear filtering, such as for
/// TriangleOptions::texture. Throws if the image is empty, or exceeds Capabilities::maxImageSize.
[[nodiscard]] STILLPOINT_API Texture
upload_texture(const Device& device, const Image& image,
               VkSamplerAddressMode horizontalWrap = VK_SAMPLER_ADDRESS_MODE_REPEAT,
               VkSamplerAddressMode verticalWrap = VK_SAMPLER_ADDRESS_MODE_REPEAT);

}  // namespace stillpoint
