#include "gpu/built_in_shaders.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

#include "built_in_shaders.inc"

std::vector<std::uint32_t> unpack(std::span<const std::uint16_t> packed) {
    constexpr std::uint32_t kInstruction = 0xE000;
    constexpr std::uint32_t kEscape = 0xF000;
    std::vector<std::uint32_t> words;
    words.reserve(packed.size());
    for (std::size_t i = 0; i < packed.size(); ++i) {
        const std::uint32_t unit = packed[i];
        if (unit == kEscape) {
            words.push_back(std::uint32_t{packed[i + 1]} << 16U | packed[i + 2]);
            i += 2;
        } else {
            words.push_back(unit < kInstruction ? unit : (unit & 0xF00U) << 8U | (unit & 0xFFU));
        }
    }
    return words;
}

}  // namespace

std::span<const EmbeddedShader> built_in_shaders() {
    return kEmbeddedShaders;
}

Shader built_in_shader(std::string_view name) {
    const std::span shaders = built_in_shaders();
    const auto found = std::ranges::find(shaders, name, &EmbeddedShader::name);
    if (found == shaders.end()) fail(ErrorCode::Unsupported, "no built-in shader is named ", name);
    return Shader(unpack(found->packed), std::string(name));
}

}  // namespace stillpoint::detail
