// The GLSL library of scenes, against values worked out by hand.

#include <numbers>

#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/gpu/shader_compiler.hpp>

#include "marching.hpp"

namespace test {
namespace {

using namespace stillpoint;
using std::numbers::pi;
using std::numbers::sqrt2;
using std::numbers::sqrt3;

struct Case {
    const char* expression;
    double value;
    double tolerance = 1e-3;  // SwiftShader's sines are only as good as Vulkan asks.
};

/// Runs `body` in `threads` threads, which fill `count` floats of `results`. P() is a vec3 that the
/// compiler cannot fold.
std::vector<float> run_glsl(const Device& device, int bits, const std::string& body,
                            std::size_t count, std::uint32_t threads = 1) {
    const std::string source =
        "#version 450\n#include <stillpoint/scene.glsl>\nlayout(binding = 0) buffer B { float "
        "results[]; };\n"
        "#define P(a, b, c) (vec3(a, b, c) + float(gl_GlobalInvocationID.y))\n#define R(x, y, z) "
        "to_real(P(x, y, z))\n"
        "const vec3 Z = vec3(0, 0, 1);\nvoid main() {\n" +
        body + "}";
    const Pipeline pipeline(
        device,
        compile_shader_source(source, "cases.comp",
                              {.defines = {"STILLPOINT_REAL_BITS=" + std::to_string(bits)}}));
    std::vector<float> results(count);
    const Buffer buffer(device, {count * sizeof(float)});
    Bindings bindings(pipeline);
    bindings.set(0, buffer);
    device.submit([&](VkCommandBuffer commands) {
        pipeline.bind(commands);
        bindings.bind(commands);
        vkCmdDispatch(commands, threads, 1, 1);
    });
    buffer.read(std::as_writable_bytes(std::span(results)));
    return results;
}

void expect_cases(const Device& device, int bits, const std::vector<Case>& cases) {
    std::string body;
    for (std::size_t i = 0; i < cases.size(); ++i)
        body += "results[" + std::to_string(i) + "] = " + cases[i].expression + ";\n";
    const std::vector<float> results = run_glsl(device, bits, body, cases.size());
    for (std::size_t i = 0; i < cases.size(); ++i)
        EXPECT_NEAR(results[i], cases[i].value, cases[i].tolerance)
            << cases[i].expression << " in " << bits << " bits";
}

class SceneLibrary : public DriverTest {};
ON_BOTH_DRIVERS(SceneLibrary);

TEST_P(SceneLibrary, Primitives) {
    expect_cases(device(), 24,
                 {
                     {"sd_circle(P(3, 4, 0).xy, 2.0)", 3},
                     {"sd_rectangle(P(4, -6, 0).xy, vec2(1, 2))", 5},
                     {"sd_polygon(P(0, 0.25, 0).xy, 4, 1.0)", -0.75},
                     {"sd_polygon(P(-4, 5, 0).xy, 4, 1.0)", 5},
                     {"sd_polygon(P(0, 3, 0).xy, 6, 1.0)", 3 - 2 / sqrt3},
                     {"sd_sphere(P(2, 3, 6), 2.0)", 5},
                     {"sd_box(P(-3, 5, 9), vec3(1, 2, 3))", 7},
                     {"sd_box(P(0.1, 1.8, 0), vec3(1, 2, 3))", -0.2},
                     {"sd_box(P(0, 0, 2.9), vec3(1, 2, 3))", -0.1},
                     {"sd_plane(P(1, 2, 3), vec3(0, 0.6, 0.8), 1.0)", 2.6},
                     {"sd_torus(P(0, 5, 4), 2.0, 0.5)", 4.5},
                     {"sd_capsule(P(1, 2, 0), vec3(0), vec3(3, 0, 0), 0.5)", 1.5},
                     {"sd_capsule(P(6, 4, 0), vec3(0), vec3(3, 0, 0), 0.5)", 4.5},
                     {"sd_cylinder(P(0, 4, -6), 1.0, 2.0)", 5},
                     {"sd_cone(P(0, 0, 6), 3.0, 4.0)", 2},
                     {"sd_cone(P(0, 3, 4), 3.0, 4.0)", 2.4},
                     {"sd_cone(P(1, 0, 0.5), 3.0, 4.0)", -0.5},
                     {"sd_box_frame(P(0, 0, 0), vec3(1), 0.2)", 0.8 * sqrt2},
                     {"sd_box_frame(P(0.9, 0, 0.9), vec3(1), 0.2)", -0.1},
                     {"sd_ellipsoid(P(0, 0, 3), vec3(1, 2, 3))", 0},
                     {"sd_ellipsoid(P(3, 0, 0), vec3(1, 2, 3))", 2},
                     {"sd_julia(vec4(P(0, 12, 0), 0), vec4(0), 20)", 11},
                     {"sd_octahedron(P(1, -1, 1), 1.0)", 2 / sqrt3},
                     {"sd_tetrahedron(P(1, -1, -1), 1.0)", 0},
                     {"sd_tetrahedron(P(-1, -1, -1), 1.0)", 2 / sqrt3},
                     // With c = 0, the Julia set is the unit ball, and the estimate is r ln(r) / 2.
                     {"sd_julia(vec4(P(0, 0.9, 1.2), 0), vec4(0), 20)", 0.75 * std::log(1.5)},
                 });
}

TEST_P(SceneLibrary, Operators) {
    expect_cases(device(), 24,
                 {
                     {"op_union(1.0, 2.0)", 1},
                     {"op_intersection(1.0, 2.0)", 2},
                     {"op_subtraction(-3.0, 2.0)", 3},
                     {"op_smooth_union(1.0, 1.2, 0.6)", 1 - 0.16 / 2.4},
                     {"op_smooth_union(1.0, 2.0, 0.6)", 1},
                     {"op_smooth_union(1.0, 1.0, 0.0)", 1},
                     {"op_smooth_intersection(1.0, 1.2, 0.6)", 1.2 + 0.16 / 2.4},
                     {"op_smooth_subtraction(-1.0, 1.2, 0.6)", 1.2 + 0.16 / 2.4},
                     {"op_round(1.0, 0.25)", 0.75},
                     {"op_shell(-1.0, 0.5)", 0.75},
                     {"op_displace(1.0, 0.4, 0.5)", 0.4},
                     {"op_extrude(3.0, -5.0, 1.0)", 5},
                     {"length(op_translate(P(1, 2, 3), vec3(1, 2, 3)))", 0},
                     {"op_rotate(P(0, 2, 0), 3.0 * Z, 1.5707963).x", 2},
                     {"op_scale(P(6, 0, 0), 2.0).x", 3},
                     {"op_mirror(P(0, 0, -2), Z).z + op_mirror(P(0, 0, 3), Z).z", 5},
                     {"sd_sphere(op_elongate(P(1.5, 3, 0), vec3(2, 0, 0)), 1.0)", 2},
                     {"sd_circle(op_revolve(P(0, 5, 4), 2.0), 0.5)", 4.5},
                     {"op_twist(P(0, 1, 2), 0.7853982).x", 1},
                     {"op_bend(P(2, 0, 2), 0.5).x", pi},
                     {"op_bend(P(1.5, 0, 2), 0.5).z", 0.5},
                     {"op_bend(P(1.5, 0, 2), 0.0).z", 2},
                     {"dot(op_repeat(P(7.5, -4.5, 9), vec3(2, 4, 0)), vec3(1))", -0.5 - 0.5 + 9},
                     {"op_repeat(P(7.5, 0, 0), vec3(2), vec3(1)).x", 5.5},
                     {"op_repeat_around(P(-1, 1.7320508, 0), 3).x", 2},
                     {"srgb(0xFF8000).g", static_cast<double>(decoded(0x80))},
                 });
}

TEST_P(SceneLibrary, RealsKeepTheirDigits) {
    for (const int bits : {48, 53}) {
        if (bits == 53 && !device().capabilities().nativeFp64) continue;
        expect_cases(
            device(), bits,
            {
                {"to_float(real_sub(REAL(6378137.001LF), P(6378137, 0, 0).x))", 0.001, 1e-7},
                {"to_float(real_add(REAL(-0.1LF), P(0.09375, 0, 0).x))", -0.00625, 1e-9},
                {"to_float(real_sub(real_div(R(1e6, 0, 0).x, 3.0), 333333.0))", 1.0 / 3, 1e-7},
                {"to_float(real_sub(real_floor(real_add(R(1e9, 0, 0).x, -0.25)), 1e9))", -1, 0},
                {"to_float(real_sub(real_max(real_add(R(1e9, 0, 0).x, 1.0), to_real(1e9)), "
                 "real_min(real_add(R(1e9, 0, 0).x, -2.0), to_real(1e9))))",
                 3, 0},
                {"sd_sphere(real_add(R(3e6, 4e6, 0), vec3(0.003, 0.004, 0)), 5e6)", 0.005, 1e-6},
                {"sd_box(real_sub(R(-1e6, 0, 0), vec3(0.001, 0, 0)), vec3(1e6))", 0.001, 1e-7},
                {"sd_plane(op_translate(R(0, 0, 1e6), vec3(0, 0, 0.001)), Z, 1e6)", -0.001, 1e-7},
                {"to_float(op_repeat(real_add(R(1e10, 0, 0), 0.25), vec3(3, 0, 0))).x", 1.25, 1e-4},
                {"to_float(op_rotate(R(0, 2, 0), Z, 1.5707963)).x", 2},
                {"to_float(op_scale(R(0, 6, 0), 2.0)).y", 3},
            });
    }
}

TEST_P(SceneLibrary, NoiseIsBoundedContinuousAndCentred) {
    constexpr std::uint32_t kPlaces = 4000;
    constexpr std::array<const char*, 4> kNames{"value", "gradient", "fractal", "cell"};
    const std::vector<float> results =
        run_glsl(device(), 24,
                 "uint i = gl_GlobalInvocationID.x; vec3 p = vec3(0.02, 0.013, -0.017) * (float(i) "
                 "- 2000.0);"
                 "results[4 * i] = noise_value(p); results[4 * i + 1] = noise_gradient(p);"
                 "results[4 * i + 2] = noise_fractal(p, 2.5, 0.4) / 1.48; results[4 * i + 3] = 2.0 "
                 "* noise_cell(p).y - 1.0;",
                 std::size_t{4} * kPlaces, kPlaces);
    for (std::size_t kind = 0; kind < kNames.size(); ++kind) {
        double sum = 0;
        double largest = 0;
        double steepest = 0;
        for (std::size_t i = 4 + kind; i < results.size(); i += 4) {
            sum += results[i];
            largest = std::max<double>(largest, std::abs(results[i]));
            steepest = std::max<double>(steepest, std::abs(results[i] - results[i - 4]));
        }
        SCOPED_TRACE(kNames.at(kind));
        EXPECT_NEAR(sum / kPlaces, 0, 0.12);
        EXPECT_GT(largest, 0.3);
        EXPECT_LE(largest, 1);
        EXPECT_EQ(steepest <= 3 * 0.05, kind != 3);
    }
}

}  // namespace
}  // namespace test
