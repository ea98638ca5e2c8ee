#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <vulkan/vulkan_core.h>

#include <stillpoint/export.hpp>
#include <stillpoint/gpu/capabilities.hpp>

namespace stillpoint {

namespace detail {
struct Context;
}

/// How to choose and open a device.
struct DeviceOptions {
    /// A device's index, or part of its name in any case. Empty takes the best device.
    std::string select{};
    /// The capabilities that may be used.
    CapabilityMask allow{};
    /// If set, the Khronos validation layer runs, with its synchronization checks, and this gets
    /// each warning and error. It is called on the thread at fault and must not throw.
    std::function<void(std::string_view message)> onValidationMessage{};
};

/// A Vulkan device as its driver describes it.
struct DeviceInfo {
    int index = 0;         ///< Its place in Vulkan's list of devices.
    std::string name{};    ///< What DeviceOptions::select is matched against.
    std::string driver{};  ///< Its name and version.
    /// Discrete, CPU and so on.
    VkPhysicalDeviceType type = VK_PHYSICAL_DEVICE_TYPE_OTHER;
    std::uint32_t apiVersion = 0;  ///< As VK_MAKE_API_VERSION packs it.
    Capabilities capabilities{};   ///< Meaningless if it is rejected.
    std::string rejection{};       ///< Why Stillpoint cannot use it. Empty if it can.
};

/// The Vulkan objects behind a Device.
struct VulkanHandles {
    VkInstance instance = VK_NULL_HANDLE;              ///< Stillpoint's own, or the host's.
    VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;  ///< One of that instance's.
    VkDevice device = VK_NULL_HANDLE;                  ///< Made from that.
    std::uint32_t queueFamily = 0;                     ///< Supports graphics and compute.
    VkQueue queue = VK_NULL_HANDLE;                    ///< Of that family.
};

/// The optional Vulkan features that Stillpoint can use, by their Vulkan names.
struct DeviceFeatures {
    bool shaderInt64 = false;               ///< With the next, the compute rasterizer.
    bool shaderBufferInt64Atomics = false;  ///< In VkPhysicalDeviceVulkan12Features.
    bool shaderFloat64 = false;             ///< Precision::Native.
    bool largePoints = false;               ///< Hardware points of more than a pixel.
    bool independentBlend = false;          ///< Passes with several colour attachments.
};

/// Those of the features that `device` has. None is required, and all are worth enabling.
[[nodiscard]] STILLPOINT_API DeviceFeatures recommended_features(VkPhysicalDevice device);

/// A device that the host application created, from an instance of API version 1.2 or later.
/// It must outlive all that Stillpoint makes from it.
struct HostDevice {
    VkInstance instance = VK_NULL_HANDLE;              ///< Of API version 1.2 or later.
    VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;  ///< One of that instance's.
    VkDevice device = VK_NULL_HANDLE;                  ///< Made from that.
    std::uint32_t queueFamily = 0;   ///< With graphics and compute. Frames are submitted to it too.
    VkQueue queue = VK_NULL_HANDLE;  ///< Of that family.
    DeviceFeatures enabled{};        ///< What the host enabled. Nothing else is used.
    /// If other threads use the queue, this must call `submit` while it holds their lock.
    std::function<void(const std::function<void()>& submit)> guardQueue{};
};

/// An open Vulkan 1.2 device. It needs no window.
///
///     stillpoint::Device device;  // discrete before integrated before software
///     if (device.capabilities().nativeFp64) { ... }
///
/// Copies share the device, and so does all that is made from it: they may be destroyed in any
/// order. Any thread may call its methods.
class STILLPOINT_API Device {
public:
    /// Opens the best device. If none will do, the Error says why each was rejected.
    Device() : Device(DeviceOptions{}) {}
    /// Opens the best of the devices that `options` selects.
    explicit Device(const DeviceOptions& options);

    /// Uses the host's device, which it never destroys. This submits a short self-test, and waits.
    [[nodiscard]] static Device adopt(const HostDevice& host, const CapabilityMask& allow = {});

    /// Its name, driver and type.
    [[nodiscard]] const DeviceInfo& info() const;
    /// What it can do.
    [[nodiscard]] const Capabilities& capabilities() const;
    /// For your own Vulkan calls. Use the queue only while no Stillpoint call is using it.
    [[nodiscard]] const VulkanHandles& handles() const;

    /// Runs the commands that `record` records, and waits. Their writes are then visible to the
    /// host and to all later work.
    void submit(const std::function<void(VkCommandBuffer)>& record) const;

    /// Whether both are the same open device.
    friend bool operator==(const Device&, const Device&) = default;

private:
    friend struct detail::Access;
    explicit Device(std::shared_ptr<detail::Context> context);

    std::shared_ptr<detail::Context> impl_;
};

/// Every device that `options` selects, best first and rejected ones last. Each usable one is
/// opened for its self-test. Throws if there is no Vulkan driver.
[[nodiscard]] STILLPOINT_API std::vector<DeviceInfo> list_devices(
    const DeviceOptions& options = {});

/// Records a barrier: what the `before` stages wrote or read so far is done before the `after`
/// stages of later commands use it. Not for use inside a render pass.
STILLPOINT_API void record_barrier(VkCommandBuffer commands, VkPipelineStageFlags before,
                                   VkPipelineStageFlags after);

}  // namespace stillpoint
