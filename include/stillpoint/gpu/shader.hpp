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
    std::string name{};             ///< Empty if the module was stripped of names.
    std::uint32_t offset = 0;       ///< In bytes from the start of the block.
    std::uint32_t bytes = 0;        ///< 0 for an array of no fixed length.
    std::uint32_t arrayStride = 0;  ///< 0 unless it is an array.
};

/// A descriptor that a shader declares.
struct ShaderBinding {
    std::string name{};         ///< Of the variable, or of the block.
    std::uint32_t set = 0;      ///< As in its layout qualifier.
    std::uint32_t binding = 0;  ///< Likewise.
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;  ///< What it must be given.
    std::uint32_t count = 1;              ///< 0 for an array of no fixed length.
    std::vector<ShaderMember> members{};  ///< Of a uniform or storage block.
};

/// A shader's interface, and what it asks of a device.
struct ShaderReflection {
    /// Vertex, fragment or compute.
    VkShaderStageFlagBits stage = VK_SHADER_STAGE_COMPUTE_BIT;
    std::string entryPoint{};               ///< Usually "main".
    std::vector<ShaderBinding> bindings{};  ///< By set, and then by binding.
    /// The members of that block, if it has one.
    std::vector<ShaderMember> pushConstants{};
    std::uint32_t pushConstantBytes = 0;  ///< Up to the end of the last.
    bool needsFp64 = false;               ///< See Capabilities::nativeFp64.
    bool needsInt64 = false;              ///< See Capabilities::int64.
    bool needsInt64Atomics = false;       ///< See Capabilities::int64Atomics.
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
