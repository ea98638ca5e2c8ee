#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/gpu/render_target.hpp>
#include <stillpoint/gpu/shader_compiler.hpp>
#include <stillpoint/numeric/virtual16.hpp>

#include "support/drivers.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;
using Texel = Virtual16Texel;
using Texels = std::vector<Texel>;

/// The format's definition.
glm::dvec2 meaning(Texel t) {
    return glm::dvec2(256 * t.r + t.a - 32768, 256 * t.g + t.b - 32768) / 32640.0;
}

/// 256x256 texels, in which each number takes every code once.
Texels all_codes(unsigned firstStride, unsigned secondStride) {
    Texels texels;
    for (unsigned i = 0; i < 65536; ++i) {
        const auto byte = [&](unsigned stride, unsigned shift) {
            return static_cast<std::uint8_t>(i * stride >> shift);
        };
        texels.push_back({byte(firstStride, 8), byte(secondStride, 8), byte(secondStride, 0),
                          byte(firstStride, 0)});
    }
    return texels;
}

double curve(double x) {
    return 0.01 / (x * x + 0.02) - 0.3;
}

/// A tent on each texel's centre, with the place held between the outermost centres.
glm::dvec2 filtered(const Texels& image, glm::dvec2 place) {
    const glm::dvec2 p = glm::clamp((place + 1.0) * 128.0, 0.5, 255.5);
    glm::dvec2 sum(0);
    for (int j = std::max(0, static_cast<int>(p.y) - 1); j < std::min(256.0, p.y + 1); ++j) {
        for (int i = std::max(0, static_cast<int>(p.x) - 1); i < std::min(256.0, p.x + 1); ++i) {
            const glm::dvec2 tent = glm::max(1.0 - glm::abs(p - glm::dvec2(i, j) - 0.5), 0.0);
            sum += tent.x * tent.y * meaning(image[static_cast<std::size_t>(256 * j + i)]);
        }
    }
    return sum;
}

struct Operation {
    std::string glsl;
    std::function<Texel(Texel, Texel)> host;
    std::function<glm::dvec2(glm::dvec2, glm::dvec2)> truth;
    double steps;  ///< The error allowed.
};

class Virtual16 : public DriverTest {
protected:
    static Texture texture_of(const Texels& texels) {
        Texture texture(device(), {256, 256});
        texture.write(std::as_bytes(std::span(texels)));
        return texture;
    }

    /// Renders `expression` from RGBA8 textures into an RGBA8 target.
    [[nodiscard]] Texels on_device(const std::string& expression) const {
        const Shader fragment =
            compile_shader_source(R"(#version 310 es
            #include <stillpoint/virtual16.glsl>
            layout(binding = 0) uniform highp sampler2D first;
            layout(binding = 1) uniform highp sampler2D second;
            layout(binding = 2) uniform highp sampler2D table;
            layout(location = 0) out vec4 result;
            void main() {
                vec4 a = texelFetch(first, ivec2(gl_FragCoord.xy), 0);
                vec4 b = texelFetch(second, ivec2(gl_FragCoord.xy), 0);
                result = EXPRESSION;
            })",
                                  "v16.frag", {.defines = {"EXPRESSION=" + expression}});
        const RenderTarget target(device(), {256, 256});
        const Pipeline pipeline(device(),
                                compile_shader(SOURCE_DIR "/examples/shaders/whole_target.vert"),
                                fragment, {.target = target.layout()});
        Bindings bindings(pipeline);
        bindings.set(0, texture_of(a_));
        bindings.set(1, texture_of(b_));
        bindings.set(2, texture_of(table_));
        device().submit([&](VkCommandBuffer commands) {
            target.begin(commands);
            pipeline.bind(commands);
            bindings.bind(commands);
            vkCmdDraw(commands, 3, 1, 0, 0);
            target.end(commands);
        });
        Texels result(65536);
        target.color().read(std::as_writable_bytes(std::span(result)));
        return result;
    }

    const Texels a_ = all_codes(1, 40503);
    const Texels b_ = all_codes(25717, 9973);
    const Texels table_ = v16_table(curve);
};

TEST_P(Virtual16, EveryOperationIsWithinAStepOnEveryCode) {
    using V = glm::dvec2;
    const auto quotient = [](double a, double b) { return a == 0 ? 0 : a / b; };
    const std::vector<Operation> operations{
        {"v16_encode(v16_decode(a))", [](Texel a, Texel) { return v16_encode(v16_decode(a)); },
         [](V a, V) { return a; }, 0},
        {"v16_add(a, b)", v16_add, std::plus(), 0},
        {"v16_sub(a, b)", v16_sub, std::minus(), 0},
        {"v16_mul(a, b)", v16_mul, std::multiplies(), 0.5},
        {"v16_div(a, b)", v16_div,
         [&](V a, V b) { return V(quotient(a.x, b.x), quotient(a.y, b.y)); }, 0.5},
        {"v16_lookup(table, a)", [&](Texel a, Texel) { return v16_lookup(table_, a); },
         [](V a, V) { return V(curve(a.x), curve(a.y)); }, 0.5},
        {"v16_sample(second, a)",
         [&](Texel a, Texel) {
             return v16_sample(b_, {256, 256}, a);
         },
         [&](V a, V) { return filtered(b_, a); }, 0.52},
    };
    for (const Operation& operation : operations) {
        const Texels rendered = on_device(operation.glsl);
        for (std::size_t i = 0; i < rendered.size(); ++i) {
            const V truth = glm::clamp(operation.truth(meaning(a_[i]), meaning(b_[i])),
                                       -32768.0 / 32640, 32767.0 / 32640);
            for (const Texel result : {rendered[i], operation.host(a_[i], b_[i])}) {
                const V error = glm::abs(meaning(result) - truth) * 32640.0;
                ASSERT_LE(std::max(error.x, error.y), operation.steps + 1e-9)
                    << operation.glsl << ", texel " << i;
            }
        }
    }
}

ON_BOTH_DRIVERS(Virtual16);

TEST(Virtual16Format, ExtendsEightBits) {
    EXPECT_EQ(v16_encode({-1, 1}), (Texel{0, 255, 128, 128}));
    EXPECT_EQ(v16_encode({0, std::nan("")}), (Texel{128, 128, 0, 0}));
    EXPECT_EQ(v16_encode({-1e300, HUGE_VAL}), (Texel{0, 255, 255, 0}));
    for (const Texel texel : all_codes(1, 1)) {
        const double eightBit = 2 * texel.r / 255.0 - 1;
        ASSERT_LE(std::abs(v16_decode(texel).x - eightBit), 1 / 255.0 + 1e-12);
        ASSERT_EQ(v16_encode({eightBit, 0}), (Texel{texel.r, 128, 0, 128}));
    }
    EXPECT_ERROR(v16_lookup(Texels(5), {}), InvalidArgument, "5 texels", "256x256");
}

}  // namespace
}  // namespace test
