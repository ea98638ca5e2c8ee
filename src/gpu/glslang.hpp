#pragma once

#include <stillpoint/gpu/shader_compiler.hpp>

namespace stillpoint::detail {

/// Vulkan GLSL to SPIR-V. Throws with glslang's errors.
std::vector<std::uint32_t> glsl_to_spirv(std::string_view source, const std::string& name,
                                         VkShaderStageFlagBits stage, const ShaderOptions& options);

/// glslang's errors about GLSL for OpenGL or OpenGL ES, or nothing if it is valid.
std::string check_opengl_source(std::string_view source, VkShaderStageFlagBits stage);

}  // namespace stillpoint::detail
