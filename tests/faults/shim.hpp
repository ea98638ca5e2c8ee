#pragma once

// Stands between this program and the Vulkan loader, above the validation layer. It can make any
// call fail, and it counts what is alive. Only one thread may call Vulkan.

#include <cstdint>
#include <string>

#include <dlfcn.h>
#include <vulkan/vulkan_core.h>

#include "support/drivers.hpp"

namespace test {

/// Which calls fail after the first. Of a lost device's, only those that may report it do.
enum class Later : std::uint8_t { None, OfThatFunction, All };

/// How often each kind of Vulkan function was called.
struct CallCounts {
    int creations = 0;  ///< Of any object, and of memory, command buffers and descriptor sets.
    int allocations = 0;
    int submissions = 0;
    int descriptorUpdates = 0;
    int barriers = 0;
    int dispatches = 0;
    int draws = 0;
    int bufferCopies = 0;
    std::uint64_t verticesInPass = 0;  ///< Drawn in the current render pass.
    std::uint64_t mostVerticesInAPass = 0;
};

struct Shim {
    CallCounts counts;
    int calls = 0;  ///< Of functions that can fail.
    int failingCall = -1;
    VkResult failure = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    Later later = Later::None;
    std::string failed;  ///< The name of the first function that did.

    int objects = 0;
    std::uint64_t bytes = 0;  ///< Of device memory.

    /// Whether to show the driver as gpu_disguise.cpp describes.
    bool isDisguised = false;

    /// Counts a call, and returns the failure if its turn has come.
    VkResult fault(const char* function);
};

extern Shim shim;

/// options_for(), with the shim as the source of all Vulkan functions.
stillpoint::DeviceOptions shim_options(Driver driver, const stillpoint::CapabilityMask& allow = {});

/// The parts of the disguise that touch calls which can also fail.
namespace disguise {

VkResult create_device(VkPhysicalDevice physical, VkDeviceCreateInfo info, VkDevice* device);
VkResult create_command_pool(VkDevice device, VkCommandPoolCreateInfo info, VkCommandPool* pool);
VkResult allocate(VkDevice device, VkMemoryAllocateInfo info, VkDeviceMemory* memory);
void free(VkDeviceMemory memory);
void check_mapping(VkDeviceMemory memory);
void check(const VkBufferViewCreateInfo& info);
void check(const VkDescriptorSetLayoutCreateInfo& info);
void check(const VkShaderModuleCreateInfo& info);
void check(const auto& /*info*/) {}

constexpr std::uint64_t kDeviceHeapBytes = 24 << 20;
constexpr std::uint32_t kMostAllocations = 100;

}  // namespace disguise
}  // namespace test

/// Defines a Vulkan function for this program alone: the loader and the drivers do not see it.
#define IN_PLACE_OF_LOADER extern "C" __attribute__((visibility("hidden")))
#define REAL(name) reinterpret_cast<PFN_##name>(dlsym(RTLD_NEXT, #name))
