#pragma once

#include <stillpoint/gpu/shader_compiler.hpp>

namespace stillpoint::detail {

struct ShaderSource {
    std::string name;  ///< A path, or "<stillpoint/...>" for a file of the embedded library.
    std::string text;
};

/// A file's text, without a byte-order mark.
ShaderSource read_shader_source(const std::filesystem::path& file, const ShaderOptions& options);

/// What `#include "header"` finds beside the source called `includer`.
std::optional<ShaderSource> find_beside(const std::string& header, const std::string& includer,
                                        const ShaderOptions& options);

/// What `#include <header>` finds.
std::optional<ShaderSource> find_in_folders(const std::string& header,
                                            const ShaderOptions& options);

}  // namespace stillpoint::detail
