#include "faults/shim.hpp"

#include <map>

#include "gpu/vulkan_api.hpp"

namespace test {

Shim shim;

VkResult Shim::fault(const char* function) {
    const std::string_view name = function;
    if (name.starts_with("vkCreate") || name.starts_with("vkAllocate")) ++counts.creations;
    if (name == "vkAllocateMemory") ++counts.allocations;
    if (name == "vkQueueSubmit") ++counts.submissions;
    const bool usesQueue = name == "vkQueueSubmit" || name == "vkWaitForFences";
    if (failure == VK_ERROR_DEVICE_LOST && !usesQueue) return VK_SUCCESS;
    const int call = calls++;
    const bool failsAgain =
        later == Later::All || (later == Later::OfThatFunction && name == failed);
    if (failingCall < 0 || call < failingCall || (call > failingCall && !failsAgain))
        return VK_SUCCESS;
    if (failed.empty()) failed = name;
    return failure;
}

namespace {

VkResult counted(VkResult result) {
    if (result == VK_SUCCESS) ++shim.objects;
    return result;
}

std::map<VkDeviceMemory, std::uint64_t> allocationSizes;

}  // namespace
}  // namespace test

using namespace test;

// NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)

#define FAIL_IN_TURN() \
    if (const VkResult result = shim.fault(__func__)) return result

#define DESTROYER(Thing)                                                               \
    IN_PLACE_OF_LOADER void vkDestroy##Thing(VkDevice device, Vk##Thing thing,         \
                                             const VkAllocationCallbacks* allocator) { \
        if (thing != VK_NULL_HANDLE) --shim.objects;                                   \
        REAL(vkDestroy##Thing)(device, thing, allocator);                              \
    }

#define OBJECT(Thing)                                                          \
    IN_PLACE_OF_LOADER VkResult vkCreate##Thing(                               \
        VkDevice device, const Vk##Thing##CreateInfo* info,                    \
        const VkAllocationCallbacks* allocator, Vk##Thing* thing) {            \
        FAIL_IN_TURN();                                                        \
        if (shim.isDisguised) disguise::check(*info);                          \
        return counted(REAL(vkCreate##Thing)(device, info, allocator, thing)); \
    }                                                                          \
    DESTROYER(Thing)

#define PIPELINES(Kind)                                                                        \
    IN_PLACE_OF_LOADER VkResult vkCreate##Kind##Pipelines(                                     \
        VkDevice device, VkPipelineCache cache, std::uint32_t count,                           \
        const Vk##Kind##PipelineCreateInfo* info, const VkAllocationCallbacks* allocator,      \
        VkPipeline* pipeline) {                                                                \
        FAIL_IN_TURN();                                                                        \
        return counted(                                                                        \
            REAL(vkCreate##Kind##Pipelines)(device, cache, count, info, allocator, pipeline)); \
    }

#define CALL(name, parameters, ...)               \
    IN_PLACE_OF_LOADER VkResult name parameters { \
        FAIL_IN_TURN();                           \
        return REAL(name)(__VA_ARGS__);           \
    }

// clang-format off
OBJECT(Buffer) OBJECT(BufferView) OBJECT(DescriptorPool) OBJECT(DescriptorSetLayout) OBJECT(Fence)
OBJECT(Framebuffer) OBJECT(Image) OBJECT(ImageView) OBJECT(PipelineLayout) OBJECT(RenderPass)
OBJECT(Sampler) OBJECT(ShaderModule)
PIPELINES(Compute) PIPELINES(Graphics) DESTROYER(Pipeline) DESTROYER(CommandPool)

CALL(vkAllocateCommandBuffers, (VkDevice a, const VkCommandBufferAllocateInfo* b, VkCommandBuffer* c), a, b, c)
CALL(vkAllocateDescriptorSets, (VkDevice a, const VkDescriptorSetAllocateInfo* b, VkDescriptorSet* c), a, b, c)
CALL(vkBeginCommandBuffer, (VkCommandBuffer a, const VkCommandBufferBeginInfo* b), a, b)
CALL(vkBindBufferMemory, (VkDevice a, VkBuffer b, VkDeviceMemory c, VkDeviceSize d), a, b, c, d)
CALL(vkBindImageMemory, (VkDevice a, VkImage b, VkDeviceMemory c, VkDeviceSize d), a, b, c, d)
CALL(vkEndCommandBuffer, (VkCommandBuffer a), a)
CALL(vkEnumerateInstanceExtensionProperties, (const char* a, std::uint32_t* b, VkExtensionProperties* c), a, b, c)
CALL(vkEnumeratePhysicalDevices, (VkInstance a, std::uint32_t* b, VkPhysicalDevice* c), a, b, c)
CALL(vkResetCommandPool, (VkDevice a, VkCommandPool b, VkCommandPoolResetFlags c), a, b, c)
CALL(vkResetFences, (VkDevice a, std::uint32_t b, const VkFence* c), a, b, c)
CALL(vkQueueSubmit, (VkQueue a, std::uint32_t b, const VkSubmitInfo* c, VkFence d), a, b, c, d)
    // clang-format on

    IN_PLACE_OF_LOADER VkResult
    vkCreateInstance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                     VkInstance* instance) {
    FAIL_IN_TURN();
    return counted(REAL(vkCreateInstance)(info, allocator, instance));
}

IN_PLACE_OF_LOADER void vkDestroyInstance(VkInstance instance,
                                          const VkAllocationCallbacks* allocator) {
    --shim.objects;
    REAL(vkDestroyInstance)(instance, allocator);
}

IN_PLACE_OF_LOADER VkResult vkCreateDevice(VkPhysicalDevice physical,
                                           const VkDeviceCreateInfo* info,
                                           const VkAllocationCallbacks* allocator,
                                           VkDevice* device) {
    FAIL_IN_TURN();
    return counted(shim.isDisguised ? disguise::create_device(physical, *info, device)
                                    : REAL(vkCreateDevice)(physical, info, allocator, device));
}

IN_PLACE_OF_LOADER void vkDestroyDevice(VkDevice device, const VkAllocationCallbacks* allocator) {
    --shim.objects;
    REAL(vkDestroyDevice)(device, allocator);
}

IN_PLACE_OF_LOADER VkResult vkCreateCommandPool(VkDevice device,
                                                const VkCommandPoolCreateInfo* info,
                                                const VkAllocationCallbacks* allocator,
                                                VkCommandPool* pool) {
    FAIL_IN_TURN();
    return counted(shim.isDisguised ? disguise::create_command_pool(device, *info, pool)
                                    : REAL(vkCreateCommandPool)(device, info, allocator, pool));
}

IN_PLACE_OF_LOADER VkResult vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo* info,
                                             const VkAllocationCallbacks* allocator,
                                             VkDeviceMemory* memory) {
    FAIL_IN_TURN();
    const VkResult result =
        counted(shim.isDisguised ? disguise::allocate(device, *info, memory)
                                 : REAL(vkAllocateMemory)(device, info, allocator, memory));
    if (result == VK_SUCCESS) shim.bytes += allocationSizes[*memory] = info->allocationSize;
    return result;
}

IN_PLACE_OF_LOADER void vkFreeMemory(VkDevice device, VkDeviceMemory memory,
                                     const VkAllocationCallbacks* allocator) {
    --shim.objects;
    shim.bytes -= allocationSizes.extract(memory).mapped();
    disguise::free(memory);
    REAL(vkFreeMemory)(device, memory, allocator);
}

IN_PLACE_OF_LOADER VkResult vkMapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset,
                                        VkDeviceSize size, VkMemoryMapFlags flags, void** place) {
    FAIL_IN_TURN();
    if (shim.isDisguised) disguise::check_mapping(memory);
    return REAL(vkMapMemory)(device, memory, offset, size, flags, place);
}

/// A wait that fails for want of memory leaves the commands running. A lost device runs nothing
/// more.
IN_PLACE_OF_LOADER VkResult vkWaitForFences(VkDevice device, std::uint32_t count,
                                            const VkFence* fences, VkBool32 all,
                                            std::uint64_t timeout) {
    const VkResult fault = shim.fault(__func__);
    if (fault != VK_SUCCESS && fault != VK_ERROR_DEVICE_LOST) return fault;
    const VkResult result = REAL(vkWaitForFences)(device, count, fences, all, timeout);
    return fault != VK_SUCCESS ? fault : result;
}

// NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)

namespace {

template <auto function, int CallCounts::*counter, class... Arguments>
VKAPI_ATTR void VKAPI_CALL count_call(Arguments... arguments) {
    ++(shim.counts.*counter);
    function(arguments...);
}

VKAPI_ATTR void VKAPI_CALL count_draw(VkCommandBuffer commands, std::uint32_t vertices,
                                      std::uint32_t instances, std::uint32_t firstVertex,
                                      std::uint32_t firstInstance) {
    CallCounts& counts = shim.counts;
    ++counts.draws;
    counts.verticesInPass += std::uint64_t{vertices} * instances;
    counts.mostVerticesInAPass = std::max(counts.mostVerticesInAPass, counts.verticesInPass);
    vkCmdDraw(commands, vertices, instances, firstVertex, firstInstance);
}

VKAPI_ATTR void VKAPI_CALL count_pass_end(VkCommandBuffer commands) {
    shim.counts.verticesInPass = 0;
    vkCmdEndRenderPass(commands);
}

/// The function of this program if it defines one, as above, and otherwise the loader's.
PFN_vkVoidFunction shimmed(std::string_view name) {
#define SHIM_ENTRY(function) {#function, reinterpret_cast<PFN_vkVoidFunction>(&(function))},
    // NOLINTNEXTLINE(bugprone-macro-parentheses)
#define COUNTED(function, counter)                    \
    {#function, reinterpret_cast<PFN_vkVoidFunction>( \
                    static_cast<PFN_##function>(count_call<function, &CallCounts::counter>))},
    // Of two entries with one name, the map keeps the first.
    static const std::map<std::string_view, PFN_vkVoidFunction> kFunctions{
        {"vkCmdDraw", reinterpret_cast<PFN_vkVoidFunction>(count_draw)},
        {"vkCmdEndRenderPass", reinterpret_cast<PFN_vkVoidFunction>(count_pass_end)},
        COUNTED(vkUpdateDescriptorSets, descriptorUpdates) COUNTED(vkCmdPipelineBarrier, barriers)
            COUNTED(vkCmdDispatch, dispatches) COUNTED(vkCmdDispatchIndirect, dispatches)
                COUNTED(vkCmdCopyBuffer, bufferCopies) STILLPOINT_INSTANCE_FUNCTIONS(SHIM_ENTRY)
                    STILLPOINT_DEVICE_FUNCTIONS(SHIM_ENTRY) SHIM_ENTRY(vkCreateInstance)
                        SHIM_ENTRY(vkDestroyInstance) SHIM_ENTRY(vkDestroyDevice)
                            SHIM_ENTRY(vkEnumerateInstanceExtensionProperties)};
#undef COUNTED
#undef SHIM_ENTRY
    const auto found = kFunctions.find(name);
    return found == kFunctions.end() ? nullptr : found->second;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL shim_device_function(VkDevice /*device*/,
                                                              const char* name) {
    return shimmed(name);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL shim_instance_function(VkInstance instance,
                                                                const char* name) {
    if (std::string_view(name) == "vkGetDeviceProcAddr")
        return reinterpret_cast<PFN_vkVoidFunction>(shim_device_function);
    const PFN_vkVoidFunction function = shimmed(name);
    return function != nullptr ? function : vkGetInstanceProcAddr(instance, name);
}

}  // namespace

stillpoint::DeviceOptions test::shim_options(Driver driver,
                                             const stillpoint::CapabilityMask& allow) {
    stillpoint::DeviceOptions options = options_for(driver, allow);
    options.getInstanceProcAddr = shim_instance_function;
    return options;
}
