#include "cli/program.hpp"

namespace test {
namespace {

constexpr const char* kUserShader = R"(#version 450
#include <stillpoint/double_single.glsl>
#include <mine.glsl>
layout(location = 0) out mediump float NAME;
void main() { NAME = two_sum(gl_FragCoord.x, kMine).lo; }
)";

class ShaderCommand : public testing::Test {
protected:
    ShaderCommand() {
        folder_.write("a.frag", kUserShader);
        folder_.write("mine.glsl", "const float kMine = 0.5;");
    }

    Outcome shader(std::vector<std::string> more) const {
        more.insert(more.begin(), {"shader", "-D", "NAME=brightness", "-DOTHER", "-I", "."});
        return stillpoint_in(folder_, more);
    }

    const Scratch folder_;
};

TEST_F(ShaderCommand, ExportsToEachTarget) {
    for (const auto& [target, mark] : {std::pair("glsl", "#version 450"),
                                       {"essl", "#version 300 es"},
                                       {"hlsl", "SV_Target0"},
                                       {"msl", "metal_stdlib"}}) {
        const Outcome outcome = shader({"a.frag", "--target", target});
        EXPECT_EQ(outcome.status, 0);
        EXPECT_TRUE(mentions(outcome.out, {mark, "brightness"}));
    }
    EXPECT_TRUE(is_quiet_success(shader({"a.frag", "--target", "spirv", "-o", "a.spv"})));
    EXPECT_TRUE(read_file(folder_ / "a.spv").starts_with("\x03\x02\x23\x07"));
    EXPECT_EQ(shader({"a.frag"}).out, read_file(folder_ / "a.spv"));
}

TEST_F(ShaderCommand, ForcesHighp) {
    EXPECT_TRUE(mentions(shader({"a.frag", "--target", "essl"}).out, {"mediump"}));
    EXPECT_EQ(shader({"a.frag", "--target", "essl", "--force-highp"}).out.find("mediump"),
              std::string::npos);
}

TEST_F(ShaderCommand, FailsWithThePlaceAndWritesNothing) {
    EXPECT_TRUE(is_failure(shader({"a.frag", "--stage", "vert", "-o", "a.spv"}), 1,
                           {"a.frag:5:", "gl_FragCoord"}));
    EXPECT_TRUE(is_failure(shader({"a.frag", "--target", "wgsl"}), 2, {"wgsl", "msl"}));
    EXPECT_TRUE(is_failure(shader({"a.frag", "-o", "mine.glsl"}), 2, {"also an input"}));
    EXPECT_EQ(folder_.names().size(), 2U);
}

}  // namespace
}  // namespace test
