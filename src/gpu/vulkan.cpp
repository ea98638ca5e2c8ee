#include "gpu/vulkan.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace stillpoint::detail {

void check(VkResult result, std::string_view action) {
    if (result >= VK_SUCCESS) return;
    const auto failWith = [&](ErrorCode code, std::string_view cause) {
        fail(code, "cannot ", action, ": ", cause, " (VkResult ", static_cast<int>(result), ")");
    };
    switch (result) {
        case VK_ERROR_OUT_OF_HOST_MEMORY:
        case VK_ERROR_MEMORY_MAP_FAILED:
            failWith(ErrorCode::OutOfMemory, "the host is out of memory; free some and try again");
            break;
        case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        case VK_ERROR_OUT_OF_POOL_MEMORY:
        case VK_ERROR_FRAGMENTED_POOL:
        case VK_ERROR_TOO_MANY_OBJECTS:
            failWith(ErrorCode::OutOfMemory,
                     "the device is out of memory; release buffers or use a smaller image");
            break;
        case VK_ERROR_DEVICE_LOST:
            failWith(ErrorCode::DeviceLost, "the device was lost; create a new Device");
            break;
        default: failWith(ErrorCode::Driver, "the Vulkan driver refused");
    }
}

std::size_t texel_bytes(VkFormat format) {
    // Vulkan numbers the variants of each layout (UNORM, UINT, SFLOAT and so on) consecutively.
    const auto among = [&](VkFormat first, VkFormat last) {
        return format >= first && format <= last;
    };
    if (among(VK_FORMAT_R8_UNORM, VK_FORMAT_R8_SRGB)) return 1;
    if (among(VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8_SRGB)) return 2;
    if (among(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB)) return 4;
    if (among(VK_FORMAT_R16_UNORM, VK_FORMAT_R16_SFLOAT)) return 2;
    if (among(VK_FORMAT_R16G16_UNORM, VK_FORMAT_R16G16_SFLOAT)) return 4;
    if (among(VK_FORMAT_R16G16B16A16_UNORM, VK_FORMAT_R16G16B16A16_SFLOAT)) return 8;
    if (among(VK_FORMAT_R32_UINT, VK_FORMAT_R32_SFLOAT) || format == VK_FORMAT_D32_SFLOAT) return 4;
    if (among(VK_FORMAT_R32G32_UINT, VK_FORMAT_R32G32_SFLOAT)) return 8;
    if (among(VK_FORMAT_R32G32B32A32_UINT, VK_FORMAT_R32G32B32A32_SFLOAT)) return 16;
    return 0;
}

bool is_integer_format(VkFormat format) {
    // Each SINT format follows its UINT format.
    constexpr std::array kUnsigned{VK_FORMAT_R8_UINT,           VK_FORMAT_R8G8_UINT,
                                   VK_FORMAT_R8G8B8A8_UINT,     VK_FORMAT_B8G8R8A8_UINT,
                                   VK_FORMAT_R16_UINT,          VK_FORMAT_R16G16_UINT,
                                   VK_FORMAT_R16G16B16A16_UINT, VK_FORMAT_R32_UINT,
                                   VK_FORMAT_R32G32_UINT,       VK_FORMAT_R32G32B32A32_UINT};
    return std::ranges::any_of(kUnsigned,
                               [&](int each) { return format == each || format == each + 1; });
}

}  // namespace stillpoint::detail
