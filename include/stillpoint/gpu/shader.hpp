#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <vulkan/vulkan_core.h>

#include <stillpoint/export.hpp>

namespace stillpoint {

/// A member of a block. Structs are listed too, then their members as "outer.inner", with the
/// offsets of an array's first element.
struct ShaderMember {
    std::string name{};
    std::uint32_t offset = 0;       ///< In bytes from the start of the block.
    std::uint32_t bytes = 0;        ///< 0 for an array of no fixed length.
    std::uint32_t arrayStride = 0;  ///< 0 unless it is an array.
};

/// A descriptor that a shader declares.
struct ShaderBinding {
    std::string name{};
    std::uint32_t set = 0;
    std::uint32_t binding = 0;
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    std::uint32_t count = 1;              ///< 0 for an array of no fixed length.
    std::vector<ShaderMember> members{};  ///< Of a uniform or storage block.
};

/// A shader's interface, and what it asks of a device.
struct ShaderReflection {
    VkShaderStageFlagBits stage = VK_SHADER_STAGE_COMPUTE_BIT;
    std::string entryPoint{};
    std::vector<ShaderBinding> bindings{};
    std::vector<ShaderMember> pushConstants{};
    std::uint32_t pushConstantBytes = 0;
    bool needsFp64 = false;
    bool needsInt64 = false;
    bool needsInt64Atomics = false;
};

/// SPIR-V with its reflection. It belongs to no device, never changes, and is cheap to copy.
class STILLPOINT_API Shader {
public:
    /// Copies and reflects a vertex, fragment or compute module. Errors call it `name`.
    explicit Shader(std::span<const std::uint32_t> spirv, std::string name = "shader");

    /// The name that errors use.
    [[nodiscard]] const std::string& name() const;
    /// The module's words.
    [[nodiscard]] std::span<const std::uint32_t> spirv() const;
    /// Its interface and needs.
    [[nodiscard]] const ShaderReflection& reflection() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<const Impl> impl_;
};

}  // namespace stillpoint
