#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include <stillpoint/gpu/buffer.hpp>
#include <stillpoint/gpu/device.hpp>

#include "common/access.hpp"
#include "gpu/instance.hpp"
#include "gpu/physical_device.hpp"
#include "gpu/vulkan.hpp"

namespace stillpoint::detail {

/// What stands behind a Device.
struct Context {
    /// Creates a logical device with the capabilities in `description`.
    Context(std::shared_ptr<Instance> owner, PhysicalDevice device, DeviceInfo description);
    /// Borrows the logical device of a host.
    Context(const HostDevice& host, PhysicalDevice device, DeviceInfo description);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    std::shared_ptr<Instance> instance;  ///< Null if the device is a host's.
    PhysicalDevice physical;
    DeviceInfo info;
    VulkanHandles handles;
    std::mutex queueMutex;
    decltype(HostDevice::guardQueue) guardQueue;
    std::atomic<bool> isLost = false;  ///< A lost device may report success, with wrong results.
    std::atomic<std::uint32_t> allocations = 0;
};

inline Context& context_of(const Device& device) {
    return Access::impl(device, "Device");
}

inline bool is_cpu(const Device& device) {
    return device.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU;
}

struct Allocation {
    struct Uncount {
        void operator()(Context* context) const { --context->allocations; }
    };

    std::unique_ptr<Context, Uncount> counted;
    Owned<VkDeviceMemory> memory;
    bool hostVisible = false;  ///< And coherent, so it needs no flushing.
};

/// Memory of the best type that has room.
Allocation allocate(Context& context, const VkMemoryRequirements& needs, Memory kind);

/// Whether images of `format` have this feature.
bool format_can(const Device& device, VkFormat format, VkFormatFeatureFlagBits feature);

/// Throws unless an image of this size fits the device.
void require_image_size(const Device& device, int width, int height);

/// Throws unless `thing`, which was made on `owner`, is being used on that device.
void require_same_device(const Device& owner, const Device& user, std::string_view thing);

}  // namespace stillpoint::detail
