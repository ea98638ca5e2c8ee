#pragma once

// The SPIR-V of the built-in shaders, which cmake/BuiltInShaders.cmake compiles and names.

#include <cstdint>
#include <span>
#include <string_view>

#include <stillpoint/gpu/shader.hpp>

namespace stillpoint::detail {

struct EmbeddedShader {
    std::string_view name;  ///< The file's name after its variant, as in "exact/rasterize.comp".
    std::span<const std::uint16_t> packed;  ///< See cmake/PackSpirv.cmake.
};

std::span<const EmbeddedShader> built_in_shaders();
Shader built_in_shader(std::string_view name);

}  // namespace stillpoint::detail
