#include "device_timer.hpp"

#include <array>
#include <memory>

namespace bench {

std::optional<double> device_milliseconds(const stillpoint::Device& device,
                                          const std::function<void(VkCommandBuffer)>& record) {
    const stillpoint::VulkanHandles& handles = device.handles();
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(handles.physicalDevice, &properties);
    const VkQueryPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                     .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                     .queryCount = 2};
    VkQueryPool pool = VK_NULL_HANDLE;
    if (properties.limits.timestampComputeAndGraphics == VK_FALSE ||
        vkCreateQueryPool(handles.device, &info, nullptr, &pool) != VK_SUCCESS) {
        return std::nullopt;
    }
    const std::shared_ptr<void> cleanUp(
        nullptr, [&](void* /*nothing*/) { vkDestroyQueryPool(handles.device, pool, nullptr); });

    device.submit([&](VkCommandBuffer commands) {
        vkCmdResetQueryPool(commands, pool, 0, 2);
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, pool, 0);
        // Lavapipe takes a stamp only when it next has to wait.
        stillpoint::record_barrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                   VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
        record(commands);
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool, 1);
    });
    std::array<std::uint64_t, 2> stamps{};
    if (vkGetQueryPoolResults(handles.device, pool, 0, 2, sizeof(stamps), stamps.data(),
                              sizeof(stamps[0]),
                              VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT) != VK_SUCCESS ||
        stamps[1] < stamps[0]) {
        return std::nullopt;
    }
    return static_cast<double>(stamps[1] - stamps[0]) * properties.limits.timestampPeriod / 1e6;
}

}  // namespace bench
