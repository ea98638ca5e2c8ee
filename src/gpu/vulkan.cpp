#include "gpu/vulkan.hpp"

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

}  // namespace stillpoint::detail
