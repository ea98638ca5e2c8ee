// Exports that glslang can read back are run on both drivers, and must keep their accuracy.

#include <cstring>

#include "numeric/evaluators.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Export : public DriverTest {
protected:
    void expect_accurate(const Shader& shader) const {
        const Numbers results = evaluate_compute(device(), shader, calls_);
        for (std::size_t i = 0; i < results.size(); ++i) {
            const Real truth = Real::of(mpfr_pow, exactly(calls_.arguments[2 * i]),
                                        exactly(calls_.arguments[2 * i + 1]));
            ASSERT_LT(std::abs((exactly(results[i]) / truth - 1).toDouble()), 32 * 0x1p-48);
        }
    }

    static Calls powers() {
        Random random(1);
        Calls calls{"pow", "ds_pow(x(0), x(1))", 2, 1};
        while (calls.arguments.size() < 1000)
            calls.arguments.push_back(nearest_to(random.uniform(0.1, 9)));
        return calls;
    }

    const Calls calls_ = powers();
    const Scratch folder_;
    const std::string file_ = folder_.write("pow.comp", compute_source(calls_, ""));
};

TEST_P(Export, ToGlslKeepsTheErrorTerms) {
    expect_accurate(
        compile_shader_source(export_shader(file_, ShaderLanguage::Glsl), "export.comp"));
}

TEST_P(Export, ToHlslKeepsTheErrorTerms) {
    folder_.write("pow.hlsl", export_shader(file_, ShaderLanguage::Hlsl));
    const Outcome outcome = run(
        {GLSLANG, "-D", "-V", "-S", "comp", "-e", "main", "pow.hlsl", "-o", "pow.spv"}, folder_);
    ASSERT_EQ(outcome.status, 0) << outcome.out;
    const std::string bytes = read_file(folder_ / "pow.spv");
    std::vector<std::uint32_t> words(bytes.size() / 4);
    std::memcpy(words.data(), bytes.data(), bytes.size());
    expect_accurate(Shader(words));
}

ON_BOTH_DRIVERS(Export);

TEST(ExportToMetal, ShieldsEachRoundedOperation) {
    EXPECT_TRUE(mentions(
        export_shader(SOURCE_DIR "/examples/webgl/map.frag", ShaderLanguage::Msl),
        {"fragment ", "[[clang::optnone]] T spvFAdd", "= spvFAdd(", "= spvFSub(", "= spvFMul("}));
}

TEST(ExportToEssl, TakesTheWholeLibrary) {
    std::string source =
        "#version 450\n#include <stillpoint/stillpoint.glsl>\nlayout(location = 0) out vec4 c;\n"
        "layout(binding = 0) uniform texture2D t;\nlayout(binding = 1) uniform sampler "
        "s;\nlayout(binding = 2) uniform sampler2D u;\n"
        "void main() { c = v16_sample(u, v16_lookup(u, v16_div(texture(sampler2D(t, s), vec2(0)), "
        "vec4(0))));\n"
        "DoubleSingle x = DoubleSingle(round_to_half(c.x, kRoundTowardZero), 0.0);\n"
        "DoubleSingleComplex z = ds_log(ds_exp(ds_sqrt(DoubleSingleComplex(x, "
        "ds_asin(ds_tan(x))))));\n"
        "c.x = ds_pow(ds_root(ds_tanh(ds_sinh(z.re)), 3), ds_mod(z.im, wrap_angle(x))).hi; }";
    const std::string essl = export_shader(Scratch().write("a.frag", source), ShaderLanguage::Essl);
    EXPECT_TRUE(essl.starts_with("#version 300 es"));
    EXPECT_TRUE(mentions(essl, {"uniform highp uint sp_opaque_zero;", "sampler2D t;"}));
    EXPECT_EQ(essl.find("precise"), std::string::npos);
}

TEST(ExportToEssl, SaysWhatWebGlLacks) {
    const auto essl = [](const char* name, const std::string& body) {
        return export_shader(Scratch().write(name, "#version 450\n" + body), ShaderLanguage::Essl);
    };
    const std::string output = "layout(location = 0) out float c;\n";
    EXPECT_ERROR(essl("a.comp", "void main() {}"), InvalidShader, "a.comp", "no compute");
    EXPECT_ERROR(
        essl("a.frag", output + "void main() { c = float(sqrt(double(gl_FragCoord.x))); }"),
        InvalidShader, "no fp64");
    EXPECT_ERROR(essl("a.frag",
                      output + "layout(binding = 0) buffer B { float b; }; void main() { c = b; }"),
                 InvalidShader, "no storage");
    EXPECT_ERROR(essl("a.frag", output + "void main() { c = findMSB(int(gl_FragCoord.x)); }"),
                 InvalidShader, "findMSB");
}

}  // namespace
}  // namespace test
