#pragma once

#include <cstdint>
#include <memory>

#include <stillpoint/gpu/buffer.hpp>
#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/gpu/texture.hpp>

namespace stillpoint {

/// The part of a buffer that a descriptor shows.
struct BufferRange {
    std::uint64_t offset = 0;                    ///< A multiple of 256 suits every device.
    std::uint64_t bytes = VK_WHOLE_SIZE;         ///< By default, up to the end.
    VkFormat texelFormat = VK_FORMAT_UNDEFINED;  ///< For a texel buffer only.
};

/// One descriptor set of a pipeline. It keeps the pipeline, and all that is set in it, alive.
///
/// Copies share it. Do not change it between bind() and the end of those commands on the device.
class STILLPOINT_API Bindings {
public:
    /// Descriptor set number `set` of `pipeline`, with nothing in it yet.
    explicit Bindings(const Pipeline& pipeline, std::uint32_t set = 0);

    /// Sets a uniform block, a storage block or a texel buffer.
    void set(std::uint32_t binding, const Buffer& buffer, const BufferRange& range = {},
             std::uint32_t arrayElement = 0);
    /// Sets a sampler2D, texture2D, sampler or image2D.
    void set(std::uint32_t binding, const Texture& texture, std::uint32_t arrayElement = 0);
    /// Empties the set, and lets go of what was in it.
    void clear();

    /// Records that later commands use this set. Throws if a binding was never set.
    void bind(VkCommandBuffer commands) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
