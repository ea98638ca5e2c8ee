#pragma once

// Stillpoint calls Vulkan only through these tables, and has no link-time reference to the loader.
// So it works with a host's own vkGetInstanceProcAddr, and beside volk, whose global variables have
// the names of Vulkan's functions. To call a new function, add it to one of the two lists.

#include <vulkan/vulkan_core.h>

#define STILLPOINT_INSTANCE_FUNCTIONS(X)        \
    X(vkCreateDevice)                           \
    X(vkEnumerateDeviceExtensionProperties)     \
    X(vkEnumeratePhysicalDevices)               \
    X(vkGetDeviceProcAddr)                      \
    X(vkGetPhysicalDeviceFeatures2)             \
    X(vkGetPhysicalDeviceFormatProperties)      \
    X(vkGetPhysicalDeviceImageFormatProperties) \
    X(vkGetPhysicalDeviceMemoryProperties)      \
    X(vkGetPhysicalDeviceProperties)            \
    X(vkGetPhysicalDeviceProperties2)           \
    X(vkGetPhysicalDeviceQueueFamilyProperties)

#define STILLPOINT_DEVICE_FUNCTIONS(X) \
    X(vkAllocateCommandBuffers)        \
    X(vkAllocateDescriptorSets)        \
    X(vkAllocateMemory)                \
    X(vkBeginCommandBuffer)            \
    X(vkBindBufferMemory)              \
    X(vkBindImageMemory)               \
    X(vkCmdBeginRenderPass)            \
    X(vkCmdBindDescriptorSets)         \
    X(vkCmdBindPipeline)               \
    X(vkCmdBindVertexBuffers)          \
    X(vkCmdBlitImage)                  \
    X(vkCmdCopyBuffer)                 \
    X(vkCmdCopyBufferToImage)          \
    X(vkCmdCopyImageToBuffer)          \
    X(vkCmdDispatch)                   \
    X(vkCmdDispatchIndirect)           \
    X(vkCmdDraw)                       \
    X(vkCmdEndRenderPass)              \
    X(vkCmdFillBuffer)                 \
    X(vkCmdPipelineBarrier)            \
    X(vkCmdPushConstants)              \
    X(vkCmdSetScissor)                 \
    X(vkCmdSetViewport)                \
    X(vkCmdUpdateBuffer)               \
    X(vkCreateBuffer)                  \
    X(vkCreateBufferView)              \
    X(vkCreateCommandPool)             \
    X(vkCreateComputePipelines)        \
    X(vkCreateDescriptorPool)          \
    X(vkCreateDescriptorSetLayout)     \
    X(vkCreateFence)                   \
    X(vkCreateFramebuffer)             \
    X(vkCreateGraphicsPipelines)       \
    X(vkCreateImage)                   \
    X(vkCreateImageView)               \
    X(vkCreatePipelineCache)           \
    X(vkCreatePipelineLayout)          \
    X(vkCreateRenderPass)              \
    X(vkCreateSampler)                 \
    X(vkCreateShaderModule)            \
    X(vkDestroyBuffer)                 \
    X(vkDestroyBufferView)             \
    X(vkDestroyCommandPool)            \
    X(vkDestroyDescriptorPool)         \
    X(vkDestroyDescriptorSetLayout)    \
    X(vkDestroyFence)                  \
    X(vkDestroyFramebuffer)            \
    X(vkDestroyImage)                  \
    X(vkDestroyImageView)              \
    X(vkDestroyPipeline)               \
    X(vkDestroyPipelineCache)          \
    X(vkDestroyPipelineLayout)         \
    X(vkDestroyRenderPass)             \
    X(vkDestroySampler)                \
    X(vkDestroyShaderModule)           \
    X(vkEndCommandBuffer)              \
    X(vkFreeMemory)                    \
    X(vkGetBufferMemoryRequirements)   \
    X(vkGetDeviceQueue)                \
    X(vkGetImageMemoryRequirements)    \
    X(vkGetPipelineCacheData)          \
    X(vkMapMemory)                     \
    X(vkQueueSubmit)                   \
    X(vkQueueWaitIdle)                 \
    X(vkResetCommandPool)              \
    X(vkResetFences)                   \
    X(vkUpdateDescriptorSets)          \
    X(vkWaitForFences)

namespace stillpoint::detail {

/// `given`, or if that is null, the system loader's function. Throws if there is no loader.
PFN_vkGetInstanceProcAddr entry_point_or_loader(PFN_vkGetInstanceProcAddr given);

/// A vkGetInstanceProcAddr that ignores the instance, and returns the functions that the system's
/// loader exports. It serves the public functions that are given no instance or Device.
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_loader_export(VkInstance instance, const char* name);

/// Returns `function`, which a look-up of `name` gave. Throws if it is null.
PFN_vkVoidFunction require_function(PFN_vkVoidFunction function, const char* name);

/// Looks up the Vulkan function `name` with vkGetInstanceProcAddr or vkGetDeviceProcAddr.
#define STILLPOINT_FIND_FUNCTION(getProcAddr, owner, name) \
    reinterpret_cast<PFN_##name>(                          \
        ::stillpoint::detail::require_function((getProcAddr)(owner, #name), #name))

#define STILLPOINT_DECLARE_FUNCTION(name) PFN_##name name = nullptr;

/// The functions of one VkInstance.
struct InstanceApi {
    InstanceApi(PFN_vkGetInstanceProcAddr getProcAddr, VkInstance instance);

    STILLPOINT_INSTANCE_FUNCTIONS(STILLPOINT_DECLARE_FUNCTION)
};

/// The functions of one VkDevice, and the two arguments that most of them take.
struct DeviceApi {
    DeviceApi(const InstanceApi& instance, VkDevice handle, const VkAllocationCallbacks* callbacks);

    VkDevice device;
    const VkAllocationCallbacks* allocator;  ///< Null for the driver's own allocator.
    STILLPOINT_DEVICE_FUNCTIONS(STILLPOINT_DECLARE_FUNCTION)
};

#undef STILLPOINT_DECLARE_FUNCTION

}  // namespace stillpoint::detail
