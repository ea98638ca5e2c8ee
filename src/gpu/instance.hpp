#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include <vulkan/vulkan_core.h>

namespace stillpoint::detail {

/// A Vulkan 1.2 instance, with the validation layer if anyone listens to it.
class Instance {
public:
    using Listener = std::function<void(std::string_view)>;

    explicit Instance(Listener onValidationMessage);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    [[nodiscard]] VkInstance handle() const { return instance_; }
    /// Throws if there are none.
    [[nodiscard]] std::vector<VkPhysicalDevice> physicalDevices() const;

private:
    Listener listener_;
    VkInstance instance_ = VK_NULL_HANDLE;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

bool has_extension(const std::vector<VkExtensionProperties>& extensions, std::string_view name);

}  // namespace stillpoint::detail
