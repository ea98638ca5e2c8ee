#pragma once

// GLSL to SPIR-V at run time, and on to other languages. None of it needs a device, and any thread
// may call it. To compile during the build instead, use CMake's stillpoint_add_shaders().

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <stillpoint/gpu/shader.hpp>

namespace stillpoint {

/// How to compile a shader.
struct ShaderOptions {
    /// Vertex, fragment or compute. By default the name tells: .vert, .frag or .comp, which .glsl
    /// may follow.
    std::optional<VkShaderStageFlagBits> stage{};
    /// Macros, each as "NAME" or "NAME=VALUE".
    std::vector<std::string> defines{};
    /// Where #include looks: after the including file's folder for "name", and after the embedded
    /// library for <stillpoint/...>.
    std::vector<std::filesystem::path> includeFolders{};
    /// Turns every mediump and lowp into highp. If a fault goes away, it was one of precision.
    bool forceHighp = false;
    /// Told of each file that is read, for those who recompile when one changes.
    std::function<void(const std::filesystem::path&)> onFileRead{};
};

/// Compiles a file of Vulkan GLSL, in which #include works with no #extension line. A mistake in it
/// throws ErrorCode::InvalidShader, with lines of the form "file:line: what".
[[nodiscard]] STILLPOINT_API Shader compile_shader(const std::filesystem::path& file,
                                                   const ShaderOptions& options = {});

/// The same for `source`, as if it were the content of the file `name`.
[[nodiscard]] STILLPOINT_API Shader compile_shader_source(std::string_view source,
                                                          const std::string& name,
                                                          const ShaderOptions& options = {});

/// The languages of export_shader().
enum class ShaderLanguage {
    Glsl,  ///< OpenGL 4.5.
    Essl,  ///< GLSL ES 3.00, for WebGL 2 and OpenGL ES 3.0.
    Hlsl,  ///< Shader model 5.
    Msl,   ///< Metal 2.
};

/// Compiles a file as compile_shader() does, and translates it so that the library's error terms
/// survive. Throws ErrorCode::InvalidShader if the language cannot express the shader.
[[nodiscard]] STILLPOINT_API std::string export_shader(const std::filesystem::path& file,
                                                       ShaderLanguage language,
                                                       const ShaderOptions& options = {});

}  // namespace stillpoint
