#include <gtest/gtest.h>

#include <stillpoint/gpu/shader_compiler.hpp>
#include <stillpoint/scene/scene.hpp>

#include "docs/blocks.hpp"

namespace test {
namespace {

TEST(Manual, HasOnlyGlslThatCompiles) {
    EXPECT_GE(kGlslBlocks.size(), 6);
    for (const auto& [place, code] : kGlslBlocks) {
        SCOPED_TRACE(place);
        if (code.find("scene_distance") != std::string_view::npos) {
            EXPECT_NO_THROW(static_cast<void>(stillpoint::Scene::fromSource(code, "block.glsl")));
            continue;
        }
        const std::string shader = (code.starts_with("#version") ? "" : "#version 450\n") +
                                   std::string(code) + "void main() {}";
        EXPECT_NO_THROW(static_cast<void>(stillpoint::compile_shader_source(shader, "block.comp")));
    }
}

}  // namespace
}  // namespace test
