#pragma once

// Helpers for calling Vulkan: checking results, enumerating, and owning objects.

#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "gpu/vulkan_api.hpp"

namespace stillpoint::detail {

/// Throws if `result` is a failure. `action` completes "cannot ...".
void check(VkResult result, std::string_view action);

/// The whole list from a vkEnumerate... or vkGet... function, called with `arguments` first.
template <class Item, class Function, class... Arguments>
std::vector<Item> enumerate(Function function, Arguments... arguments) {
    std::uint32_t count = 0;
    const auto ask = [&](Item* items) {
        if constexpr (std::is_void_v<decltype(function(arguments..., &count, items))>) {
            function(arguments..., &count, items);
        } else {
            check(function(arguments..., &count, items), "enumerate Vulkan objects");
        }
    };
    ask(nullptr);
    std::vector<Item> items(count);
    if (count > 0) ask(items.data());
    items.resize(count);
    return items;
}

/// The size of one texel, or 0 unless the format is one that a Texture can have.
std::size_t texel_bytes(VkFormat format);
/// Whether a Texture of this format holds integers, which a shader cannot sample as floats.
bool is_integer_format(VkFormat format);

template <class Container>
std::uint32_t count_of(const Container& container) {
    return static_cast<std::uint32_t>(container.size());
}

/// A child of a VkDevice, destroyed with this object. The DeviceApi must outlive it.
template <class Handle>
class Owned {
public:
    using Destroy = void(VKAPI_PTR*)(VkDevice, Handle, const VkAllocationCallbacks*);

    Owned() = default;

    /// Makes the object with a vkCreate... function.
    template <class Create, class Info>
    Owned(const DeviceApi& api, Create create, Destroy destroy, const Info& info,
          std::string_view action)
        : api_(&api), destroy_(destroy) {
        Handle handle = VK_NULL_HANDLE;
        check(create(api.device, &info, api.allocator, &handle), action);
        handle_ = handle;
    }

    Owned(Owned&& other) noexcept { *this = std::move(other); }

    Owned& operator=(Owned&& other) noexcept {
        std::swap(api_, other.api_);
        std::swap(destroy_, other.destroy_);
        std::swap(handle_, other.handle_);
        return *this;
    }

    ~Owned() {
        if (handle_ != VK_NULL_HANDLE) destroy_(api_->device, handle_, api_->allocator);
    }

    [[nodiscard]] Handle get() const { return handle_; }

private:
    const DeviceApi* api_ = nullptr;
    Destroy destroy_ = nullptr;
    Handle handle_ = VK_NULL_HANDLE;
};

}  // namespace stillpoint::detail
