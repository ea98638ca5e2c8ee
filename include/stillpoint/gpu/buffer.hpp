#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include <stillpoint/gpu/device.hpp>

namespace stillpoint {

/// Where a buffer lives, by who uses it most.
enum class Memory {
    Device,    ///< Fastest for shaders. The host may have to reach it through a staging copy.
    Upload,    ///< Written directly by the host, for data that changes every frame.
    Readback,  ///< Read directly by the host.
};

/// What buffer to make.
struct BufferOptions {
    std::uint64_t bytes = 0;  ///< At least 1.
    /// Transfers in both directions are always allowed.
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
    Memory memory = Memory::Device;  ///< It cannot be changed later.
};

/// A VkBuffer with its memory. Copies share it; keep one until the device has finished with it.
///
/// Reading and writing do not wait for commands that use the buffer. Where the host cannot reach
/// the memory, they go through Device::submit().
class STILLPOINT_API Buffer {
public:
    /// A buffer of undefined content.
    Buffer(const Device& device, const BufferOptions& options);

    /// The buffer, for your own Vulkan calls.
    [[nodiscard]] VkBuffer handle() const;
    /// Its size.
    [[nodiscard]] std::uint64_t bytes() const;

    /// Copies `source` into the buffer, from byte `offset` on.
    void write(std::span<const std::byte> source, std::uint64_t offset = 0) const;
    /// Has `produce` write `bytes` bytes from `offset` on, which saves a copy. It must not read.
    void write(std::uint64_t offset, std::uint64_t bytes,
               const std::function<void(std::span<std::byte>)>& produce) const;
    /// Fills `destination` from the buffer, from byte `offset` on.
    void read(std::span<std::byte> destination, std::uint64_t offset = 0) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
