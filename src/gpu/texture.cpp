#include <bit>

#include "gpu/resources.hpp"

namespace stillpoint {

using namespace detail;

namespace {

VkImageAspectFlags aspect_of(const TextureOptions& options) {
    return options.format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT
                                                  : VK_IMAGE_ASPECT_COLOR_BIT;
}

VkExtent3D extent_of(const TextureOptions& options) {
    return {static_cast<std::uint32_t>(options.width), static_cast<std::uint32_t>(options.height),
            1};
}

std::uint32_t mip_levels_of(const TextureOptions& options) {
    const auto side = static_cast<std::uint32_t>(std::max(options.width, options.height));
    return options.mipmaps ? 32U - static_cast<std::uint32_t>(std::countl_zero(side)) : 1;
}

std::size_t bytes_of(VkFormat format, const VkExtent3D& extent) {
    return texel_bytes(format) * extent.width * extent.height;
}

VkBufferImageCopy whole_copy(const TextureOptions& options) {
    return {.imageSubresource = {aspect_of(options), 0, 0, 1}, .imageExtent = extent_of(options)};
}

void require_format(const Device& device, const TextureOptions& options) {
    if (texel_bytes(options.format) == 0) {
        fail(ErrorCode::InvalidArgument, "a Texture cannot have VkFormat ",
             static_cast<int>(options.format),
             "; use R, RG, RGBA or BGRA of 8, 16 or 32 bits a channel, or D32_SFLOAT");
    }
    if (options.filter == VK_FILTER_LINEAR && (options.usage & VK_IMAGE_USAGE_SAMPLED_BIT) != 0 &&
        !format_supports(device, options.format,
                         VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT)) {
        fail(ErrorCode::Unsupported, device.info().name, " cannot filter VkFormat ",
             static_cast<int>(options.format), "; use VK_FILTER_NEAREST, or 16-bit floats");
    }
    if (!options.mipmaps) return;
    if (options.usage != VK_IMAGE_USAGE_SAMPLED_BIT)
        fail(ErrorCode::InvalidArgument, "a Texture with mipmaps can only have the usage SAMPLED");
    for (const VkFormatFeatureFlagBits feature :
         {VK_FORMAT_FEATURE_BLIT_SRC_BIT, VK_FORMAT_FEATURE_BLIT_DST_BIT,
          VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT}) {
        if (!format_supports(device, options.format, feature)) {
            fail(ErrorCode::Unsupported, device.info().name, " cannot make mipmaps of VkFormat ",
                 static_cast<int>(options.format), "; use RGBA of 8 bits or 16-bit floats");
        }
    }
}

Owned<VkImage> create_image(const Device& device, const TextureOptions& options) {
    const VkImageCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = options.format,
        .extent = extent_of(options),
        .mipLevels = mip_levels_of(options),
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = options.usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    VkImageFormatProperties limits{};
    const Context& context = context_of(device);
    if (context.instanceApi.vkGetPhysicalDeviceImageFormatProperties(
            device.handles().physicalDevice, info.format, info.imageType, info.tiling, info.usage,
            0, &limits) == VK_ERROR_FORMAT_NOT_SUPPORTED) {
        fail(ErrorCode::Unsupported, device.info().name, " cannot use VkFormat ",
             static_cast<int>(options.format), " with usage ", options.usage, "; choose another");
    }
    return {context.api, context.api.vkCreateImage, context.api.vkDestroyImage, info,
            "create an image"};
}

void record_transition(VkCommandBuffer commands, const Texture& texture, VkImageLayout from,
                       VkImageLayout to, std::optional<std::uint32_t> onlyLevel = {}) {
    const VkImageMemoryBarrier barrier{
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = texture.handle(),
        .subresourceRange = {aspect_of(texture.options()), onlyLevel.value_or(0),
                             onlyLevel ? 1 : VK_REMAINING_MIP_LEVELS, 0, 1}};
    api_of(Access::impl(texture, "Texture").device)
        .vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                              VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1,
                              &barrier);
}

/// Fills each mipmap level from the one before it. All levels start in the layout TRANSFER_DST, and
/// end in TRANSFER_SRC.
void record_mipmaps(VkCommandBuffer commands, const Device& device, const Texture& texture) {
    constexpr VkImageLayout kSource = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    constexpr VkImageLayout kDestination = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const TextureOptions& options = texture.options();
    const auto endOf = [&](std::uint32_t level) {
        return VkOffset3D{std::max(options.width >> level, 1), std::max(options.height >> level, 1),
                          1};
    };
    record_transition(commands, texture, kDestination, kSource, 0);
    for (std::uint32_t level = 1; level < mip_levels_of(options); ++level) {
        const VkImageBlit blit{.srcSubresource = {aspect_of(options), level - 1, 0, 1},
                               .srcOffsets = {{}, endOf(level - 1)},
                               .dstSubresource = {aspect_of(options), level, 0, 1},
                               .dstOffsets = {{}, endOf(level)}};
        api_of(device).vkCmdBlitImage(commands, texture.handle(), kSource, texture.handle(),
                                      kDestination, 1, &blit, VK_FILTER_LINEAR);
        record_transition(commands, texture, kDestination, kSource, level);
    }
}

Buffer make_staging(const Device& device, const TextureOptions& options, std::size_t given,
                    Memory memory) {
    const std::size_t bytes = bytes_of(options.format, extent_of(options));
    if (given != bytes) {
        fail(ErrorCode::InvalidArgument, "this ", options.width, "x", options.height,
             " Texture holds ", bytes, " bytes, not ", given);
    }
    return {device, {.bytes = bytes, .usage = 0, .memory = memory}};
}

}  // namespace

void Texture::recordRead(VkCommandBuffer commands, const Buffer& buffer,
                         std::optional<VkRect2D> region) const {
    require_same_device(Access::impl(buffer, "Buffer").device,
                        Access::impl(*this, "Texture").device, "Buffer");
    VkBufferImageCopy copy = whole_copy(options());
    if (region) {
        const auto [x, y] = region->offset;
        const auto [width, height] = region->extent;
        if (x < 0 || y < 0 || width == 0 || height == 0 ||
            std::int64_t{width} + x > options().width ||
            std::int64_t{height} + y > options().height) {
            fail(ErrorCode::InvalidArgument, "the region to read is empty or outside the Texture");
        }
        copy.imageOffset = {x, y, 0};
        copy.imageExtent = {width, height, 1};
    }
    const std::size_t bytes = bytes_of(options().format, copy.imageExtent);
    if (buffer.bytes() < bytes) {
        fail(ErrorCode::InvalidArgument, "a Buffer of ", buffer.bytes(), " bytes is too small for ",
             bytes, " bytes of texels");
    }
    constexpr VkImageLayout kSource = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    record_transition(commands, *this, layout(), kSource);
    api_of(impl_->device)
        .vkCmdCopyImageToBuffer(commands, handle(), kSource, buffer.handle(), 1, &copy);
    record_transition(commands, *this, kSource, layout());
}

Texture::Texture(const Device& device, const TextureOptions& options)
    : Texture(device, options, Unprepared()) {
    device.submit([&](VkCommandBuffer commands) {
        record_transition(commands, *this, VK_IMAGE_LAYOUT_UNDEFINED, layout());
    });
}

Texture::Texture(const Device& device, const TextureOptions& options, Unprepared /*tag*/)
    : impl_(std::make_shared<Impl>(Impl{device, options})) {
    require_image_size(device, options.width, options.height);
    require_format(device, options);
    impl_->image = create_image(device, options);

    const DeviceApi& api = api_of(device);
    VkMemoryRequirements needs{};
    api.vkGetImageMemoryRequirements(api.device, handle(), &needs);
    impl_->allocation = allocate(context_of(device), needs, {.isImage = true});
    check(api.vkBindImageMemory(api.device, handle(), impl_->allocation.resource().handle(),
                                impl_->allocation.offset()),
          "bind an image's memory");

    const VkImageViewCreateInfo view{
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = handle(),
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = options.format,
        .subresourceRange = {aspect_of(options), 0, mip_levels_of(options), 0, 1}};
    impl_->view = {api, api.vkCreateImageView, api.vkDestroyImageView, view,
                   "create an image view"};
    if ((options.usage & VK_IMAGE_USAGE_SAMPLED_BIT) != 0) {
        const VkSamplerCreateInfo sampler{
            .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
            .magFilter = options.filter,
            .minFilter = options.filter,
            .mipmapMode =
                options.mipmaps ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
            .addressModeU = options.wrap,
            .addressModeV = options.verticalWrap.value_or(options.wrap),
            .maxLod = static_cast<float>(mip_levels_of(options) - 1)};
        impl_->sampler = {api, api.vkCreateSampler, api.vkDestroySampler, sampler,
                          "create a sampler"};
    }
}

VkImage Texture::handle() const {
    return Access::impl(*this, "Texture").image.get();
}

VkImageView Texture::view() const {
    return Access::impl(*this, "Texture").view.get();
}

VkImageLayout Texture::layout() const {
    const VkImageUsageFlags usage = options().usage;
    return (usage & VK_IMAGE_USAGE_SAMPLED_BIT) != 0 && (usage & VK_IMAGE_USAGE_STORAGE_BIT) == 0
               ? VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL
               : VK_IMAGE_LAYOUT_GENERAL;
}

const TextureOptions& Texture::options() const {
    return Access::impl(*this, "Texture").options;
}

void Texture::write(std::span<const std::byte> texels) const {
    const Device& device = Access::impl(*this, "Texture").device;
    const Buffer staging = make_staging(device, options(), texels.size(), Memory::Upload);
    staging.write(texels);
    const VkBufferImageCopy region = whole_copy(options());
    device.submit([&](VkCommandBuffer commands) {
        constexpr VkImageLayout kDestination = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
        record_transition(commands, *this, VK_IMAGE_LAYOUT_UNDEFINED, kDestination);
        api_of(device).vkCmdCopyBufferToImage(commands, staging.handle(), handle(), kDestination, 1,
                                              &region);
        if (options().mipmaps) record_mipmaps(commands, device, *this);
        record_transition(commands, *this,
                          options().mipmaps ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : kDestination,
                          layout());
    });
}

void Texture::read(std::span<std::byte> texels) const {
    const Device& device = Access::impl(*this, "Texture").device;
    const Buffer staging = make_staging(device, options(), texels.size(), Memory::Readback);
    device.submit([&](VkCommandBuffer commands) { recordRead(commands, staging); });
    staging.read(texels);
}

Texture upload_texture(const Device& device, const Image& image,
                       VkSamplerAddressMode horizontalWrap, VkSamplerAddressMode verticalWrap) {
    const TextureOptions options{.width = image.width(),
                                 .height = image.height(),
                                 .format = VK_FORMAT_R8G8B8A8_SRGB,
                                 .filter = VK_FILTER_LINEAR,
                                 .wrap = horizontalWrap,
                                 .verticalWrap = verticalWrap,
                                 .mipmaps = true};
    auto texture = Access::make<Texture>(device, options, Unprepared());
    texture.write(std::as_bytes(image.pixels()));
    return texture;
}

}  // namespace stillpoint
