#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

#include <stillpoint/gpu/buffer.hpp>

namespace stillpoint {

namespace detail {
struct Unprepared {};
}  // namespace detail

/// What texture to make.
struct TextureOptions {
    int width = 0;   ///< In texels.
    int height = 0;  ///< Likewise.
    /// R, RG, RGBA or BGRA of 8, 16 or 32 bits a channel, or D32_SFLOAT.
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    /// Transfers in both directions are always allowed.
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    VkFilter filter = VK_FILTER_NEAREST;  ///< Not all devices filter 32-bit floats.
    /// Along both axes.
    VkSamplerAddressMode wrap = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
};

/// A 2D image on the device, with its view and sampler. Copies share it; keep one until the
/// device has finished with it.
///
/// Its constructor, read() and write() go through Device::submit().
class STILLPOINT_API Texture {
public:
    /// A texture of undefined content.
    Texture(const Device& device, const TextureOptions& options);

    /// The image, for your own Vulkan calls.
    [[nodiscard]] VkImage handle() const;
    /// A view of the whole image.
    [[nodiscard]] VkImageView view() const;
    /// Its layout between uses: SHADER_READ_ONLY_OPTIMAL if sampled and not storage, else GENERAL.
    [[nodiscard]] VkImageLayout layout() const;
    /// What it was made with.
    [[nodiscard]] const TextureOptions& options() const;

    /// Replaces every texel: row after row from the top, with no padding.
    void write(std::span<const std::byte> texels) const;
    /// Reads every texel, in the same order.
    void read(std::span<std::byte> texels) const;
    /// Records a copy of `region`, or of every texel, to the start of `buffer`, with its barriers.
    void recordRead(VkCommandBuffer commands, const Buffer& buffer,
                    std::optional<VkRect2D> region = {}) const;

private:
    friend struct detail::Access;
    /// Submits nothing, and so leaves its layout for a render pass to set.
    Texture(const Device& device, const TextureOptions& options, detail::Unprepared tag);

    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
