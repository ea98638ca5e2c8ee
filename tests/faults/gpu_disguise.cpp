// Shows a CPU driver as an awkward discrete GPU, and fails the test for what that would not
// forgive.
//
// Its first memory types cannot be mapped, or are not coherent, and its own heap is small. Its
// first queue families cannot draw. It is a portability device. It filters and blends no 32-bit
// floats, and its limits are the worst that Vulkan allows.

#include <algorithm>
#include <cstring>
#include <map>
#include <span>

#include <gtest/gtest.h>

#include "faults/shim.hpp"

namespace test::disguise {
namespace {

constexpr VkMemoryPropertyFlags kOnDevice = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
constexpr VkMemoryPropertyFlags kCoherent = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

constexpr VkPhysicalDeviceMemoryProperties kMemory{
    .memoryTypeCount = 3,
    .memoryTypes = {{kOnDevice, 0},
                    {kVisible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1},
                    {kVisible | kCoherent, 1}},
    .memoryHeapCount = 2,
    .memoryHeaps = {{kDeviceHeapBytes, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {kDeviceHeapBytes, 0}}};

constexpr std::array<VkQueueFlags, 3> kFamilies{VK_QUEUE_TRANSFER_BIT, VK_QUEUE_COMPUTE_BIT,
                                                VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT};
constexpr std::uint32_t kDrawingFamily = 2;
constexpr const char* kPortability = "VK_KHR_portability_subset";
constexpr std::uint32_t kAlignment = 256;

std::map<VkDeviceMemory, VkMemoryAllocateInfo> allocations;

}  // namespace

VkResult create_device(VkPhysicalDevice physical, VkDeviceCreateInfo info, VkDevice* device) {
    EXPECT_EQ(info.enabledExtensionCount == 1 ? std::string(*info.ppEnabledExtensionNames) : "",
              kPortability);
    VkDeviceQueueCreateInfo queue = *info.pQueueCreateInfos;
    EXPECT_EQ(std::exchange(queue.queueFamilyIndex, 0), kDrawingFamily);
    info.pQueueCreateInfos = &queue;
    info.enabledExtensionCount = 0;
    return REAL(vkCreateDevice)(physical, &info, nullptr, device);
}

VkResult create_command_pool(VkDevice device, VkCommandPoolCreateInfo info, VkCommandPool* pool) {
    EXPECT_EQ(std::exchange(info.queueFamilyIndex, 0), kDrawingFamily);
    return REAL(vkCreateCommandPool)(device, &info, nullptr, pool);
}

VkResult allocate(VkDevice device, VkMemoryAllocateInfo info, VkDeviceMemory* memory) {
    EXPECT_LT(allocations.size(), kMostAllocations);
    const auto heapOf = [](const VkMemoryAllocateInfo& each) {
        return kMemory.memoryTypes[each.memoryTypeIndex].heapIndex;
    };
    std::uint64_t used = info.allocationSize;
    for (const auto& [handle, other] : allocations)
        used += heapOf(other) == heapOf(info) ? other.allocationSize : 0;
    if (used > kMemory.memoryHeaps[heapOf(info)].size) return VK_ERROR_OUT_OF_DEVICE_MEMORY;

    const VkMemoryAllocateInfo wanted = info;
    info.memoryTypeIndex = 0;
    const VkResult result = REAL(vkAllocateMemory)(device, &info, nullptr, memory);
    if (result == VK_SUCCESS) allocations[*memory] = wanted;
    return result;
}

void free(VkDeviceMemory memory) {
    allocations.erase(memory);
}

void check_mapping(VkDeviceMemory memory) {
    EXPECT_EQ(kMemory.memoryTypes[allocations.at(memory).memoryTypeIndex].propertyFlags,
              kVisible | kCoherent)
        << "the library flushes nothing";
}

void check(const VkBufferViewCreateInfo& info) {
    EXPECT_EQ(info.offset % kAlignment, 0);
}

void check(const VkDescriptorSetLayoutCreateInfo& info) {
    const std::span bindings(info.pBindings, info.bindingCount);
    EXPECT_LE(std::ranges::count(bindings, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                 &VkDescriptorSetLayoutBinding::descriptorType),
              4);
}

/// A shader with no subgroup operation, shared memory or barrier works at any subgroup size.
void check(const VkShaderModuleCreateInfo& info) {
    enum : std::uint32_t {
        kOpCapability = 17,
        kOpVariable = 59,
        kOpControlBarrier = 224,
        kWorkgroupStorage = 4
    };
    enum : std::uint32_t { kFirstSubgroupCapability = 61, kLastSubgroupCapability = 68 };
    for (auto words = std::span(info.pCode, info.codeSize / 4).subspan(5); !words.empty();
         words = words.subspan(words[0] >> 16U)) {
        const std::uint32_t opcode = words[0] & 0xFFFFU;
        EXPECT_FALSE(opcode == kOpCapability && words[1] >= kFirstSubgroupCapability &&
                     words[1] <= kLastSubgroupCapability);
        EXPECT_FALSE(opcode == kOpControlBarrier ||
                     (opcode == kOpVariable && words[3] == kWorkgroupStorage));
    }
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)

IN_PLACE_OF_LOADER void vkGetPhysicalDeviceProperties(VkPhysicalDevice device,
                                                      VkPhysicalDeviceProperties* properties) {
    REAL(vkGetPhysicalDeviceProperties)(device, properties);
    if (!shim.isDisguised) return;
    properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    VkPhysicalDeviceLimits& limits = properties->limits;
    limits.minUniformBufferOffsetAlignment = limits.minStorageBufferOffsetAlignment =
        limits.minTexelBufferOffsetAlignment = kAlignment;
    limits.maxTexelBufferElements = 65536;
    limits.maxUniformBufferRange = 16384;
    limits.maxStorageBufferRange = 1 << 27;
    limits.maxPushConstantsSize = 128;
    limits.maxBoundDescriptorSets = 4;
    limits.pointSizeRange[1] = 63.375;
    limits.maxMemoryAllocationCount =
        kMostAllocations;  // Vulkan's least, 4096, would be slow to reach.
}

IN_PLACE_OF_LOADER void vkGetPhysicalDeviceMemoryProperties(
    VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties* memory) {
    REAL(vkGetPhysicalDeviceMemoryProperties)(device, memory);
    if (shim.isDisguised) *memory = kMemory;
}

IN_PLACE_OF_LOADER void vkGetPhysicalDeviceFormatProperties(VkPhysicalDevice device,
                                                            VkFormat format,
                                                            VkFormatProperties* has) {
    REAL(vkGetPhysicalDeviceFormatProperties)(device, format, has);
    if (shim.isDisguised && format >= VK_FORMAT_R32_UINT && format <= VK_FORMAT_R32G32B32A32_SFLOAT)
        has->optimalTilingFeatures &=
            ~VkFormatFeatureFlags{VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT |
                                  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT};
}

IN_PLACE_OF_LOADER void vkGetPhysicalDeviceQueueFamilyProperties(
    VkPhysicalDevice device, std::uint32_t* count, VkQueueFamilyProperties* families) {
    if (!shim.isDisguised)
        return REAL(vkGetPhysicalDeviceQueueFamilyProperties)(device, count, families);
    *count = kFamilies.size();
    for (std::size_t i = 0; families != nullptr && i < kFamilies.size(); ++i)
        families[i] = {kFamilies.at(i), 1};
}

IN_PLACE_OF_LOADER VkResult
vkEnumerateDeviceExtensionProperties(VkPhysicalDevice device, const char* layer,
                                     std::uint32_t* count, VkExtensionProperties* extensions) {
    if (const VkResult result = shim.fault(__func__)) return result;
    const VkResult result =
        REAL(vkEnumerateDeviceExtensionProperties)(device, layer, count, extensions);
    if (shim.isDisguised && extensions != nullptr)
        std::memcpy(extensions->extensionName, kPortability, std::strlen(kPortability) + 1);
    return result;
}

IN_PLACE_OF_LOADER void vkGetDeviceQueue(VkDevice device, std::uint32_t family, std::uint32_t index,
                                         VkQueue* queue) {
    REAL(vkGetDeviceQueue)
    (device, shim.isDisguised ? family - kDrawingFamily : family, index, queue);
}

IN_PLACE_OF_LOADER void vkGetBufferMemoryRequirements(VkDevice device, VkBuffer buffer,
                                                      VkMemoryRequirements* needs) {
    REAL(vkGetBufferMemoryRequirements)(device, buffer, needs);
    if (shim.isDisguised) needs->memoryTypeBits = 0b111;
}

IN_PLACE_OF_LOADER void vkGetImageMemoryRequirements(VkDevice device, VkImage image,
                                                     VkMemoryRequirements* needs) {
    REAL(vkGetImageMemoryRequirements)(device, image, needs);
    if (shim.isDisguised) needs->memoryTypeBits = 0b001;
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)

}  // namespace test::disguise
