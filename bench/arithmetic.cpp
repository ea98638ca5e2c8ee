// What each double-single function costs, in double-single additions, on the host and in a compute
// shader; and split_double() on a span against memcpy.

#include <cstdio>
#include <cstring>

#include <stillpoint/stillpoint.hpp>

#include "device_name.hpp"
#include "timing.hpp"

namespace {

using namespace stillpoint;

/// Arguments of every kind, all different.
struct Operands {
    DoubleSingle a, b, c, d;
};

struct Case {
    const char* name;
    const char* glsl;
    std::function<void(std::span<const Operands>)> host;
};

/// Makes the compiler produce `value`.
template <class T>
void keep(const T& value) {
    __asm__ volatile("" : : "m"(value));
}

#define CASE(name, glsl, expression)                                                            \
    Case {                                                                                      \
        name, glsl, [](std::span<const Operands> all) {                                         \
            for (const Operands& each : all) {                                                  \
                [[maybe_unused]] const auto [a, b, c, d] = each;                                \
                [[maybe_unused]] const DoubleSingleComplex z{a, b}, w{c, d};                    \
                [[maybe_unused]] const DoubleSingle3 u{{a.hi, b.hi, c.hi}, {a.lo, b.lo, c.lo}}, \
                    v{{d.hi, a.hi, b.hi}, {d.lo, a.lo, b.lo}};                                  \
                keep(expression);                                                               \
            }                                                                                   \
        }                                                                                       \
    }

const DoubleSingle4x4 kMatrix = split_double(glm::dmat4(0.1) + 0.3);

// clang-format off
const std::vector<Case> kCases{
    CASE("nothing", "a", a),
    CASE("add", "ds_add(a, b)", a + b),
    CASE("two_sum", "two_sum(a.hi, b.hi)", two_sum(a.hi, b.hi)),
    CASE("two_product", "two_product(a.hi, b.hi)", two_product(a.hi, b.hi)),
    CASE("mul", "ds_mul(a, b)", a * b),
    CASE("div", "ds_div(a, b)", a / b),
    CASE("sqrt", "ds_sqrt(a)", sqrt(a)),
    CASE("min", "ds_min(a, b)", min(a, b)),
    CASE("ldexp", "ds_ldexp(a, int(b.hi))", ldexp(a, static_cast<int>(b.hi))),
    CASE("floor", "ds_floor(a)", floor(a)),
    CASE("round", "ds_round(a)", round(a)),
    CASE("fract", "ds_fract(a)", fract(a)),
    CASE("mod", "ds_mod(a, b)", mod(a, b)),
    CASE("mix", "ds_mix(a, b, c)", mix(a, b, c)),
    CASE("root", "ds_root(a, 3)", root(a, 3)),
    CASE("pow", "ds_pow(a, b)", pow(a, b)),
    CASE("exp", "ds_exp(a)", exp(a)),
    CASE("log", "ds_log(a)", log(a)),
    CASE("sin", "ds_sin(a)", sin(a)),
    CASE("tan", "ds_tan(a)", tan(a)),
    CASE("wrap_angle", "wrap_angle(a)", wrap_angle(a)),
    CASE("asin", "ds_asin(a)", asin(a)),
    CASE("atan2", "ds_atan2(a, b)", atan2(a, b)),
    CASE("sinh", "ds_sinh(a)", sinh(a)),
    CASE("cosh", "ds_cosh(a)", cosh(a)),
    CASE("tanh", "ds_tanh(a)", tanh(a)),
    CASE("complex add", "ds_add(z, w)", z + w),
    CASE("complex mul", "ds_mul(z, w)", z * w),
    CASE("complex square", "ds_square(z)", square(z)),
    CASE("complex div", "ds_div(z, w)", z / w),
    CASE("complex norm", "ds_norm(z)", norm(z)),
    CASE("complex abs", "ds_abs(z)", abs(z)),
    CASE("complex sqrt", "ds_sqrt(z)", sqrt(z)),
    CASE("complex exp", "ds_exp(z)", exp(z)),
    CASE("complex log", "ds_log(z)", log(z)),
    CASE("dot", "ds_dot(u, v)", dot(u, v)),
    CASE("cross", "ds_cross(u, v)", cross(u, v)),
    CASE("length", "ds_length(u)", length(u)),
    CASE("normalize", "ds_normalize(u)", normalize(u)),
    CASE("relative_to_eye", "relative_to_eye(u, v)", relative_to_eye(u, v)),
    CASE("matrix * vector", "ds_mul(m, DoubleSingle4(vec4(u.hi, d.hi), vec4(u.lo, d.lo)))",
         (kMatrix * DoubleSingle4{{u.hi, d.hi}, {u.lo, d.lo}})),
};
// clang-format on

constexpr const char* kShader = R"(#version 450
#include <stillpoint/stillpoint.glsl>
layout(local_size_x = 64) in;
layout(binding = 0) buffer Data { DoubleSingle4x4 matrix; uint sink; };

uint fold(DoubleSingle x) { return floatBitsToUint(x.hi) ^ floatBitsToUint(x.lo); }
uint fold(DoubleSingleComplex x) { return fold(x.re) ^ fold(x.im); }
uint fold(vec3 x) { uvec3 bits = floatBitsToUint(x); return bits.x ^ bits.y ^ bits.z; }
uint fold(DoubleSingle3 x) { return fold(x.hi) ^ fold(x.lo); }
uint fold(DoubleSingle4 x) { return fold(x.hi.xyz) ^ fold(x.lo.xyz) ^ fold(ds_get(x, 3)); }
DoubleSingle next(float x, float step) { return DoubleSingle(x + step, x * step * 1e-9); }

void main() {
    DoubleSingle4x4 m = matrix;
    uint folded = 0u;
    for (float x = 0.01 + 1e-7 * float(gl_GlobalInvocationID.x); x < 0.5; x += 0.49 / 256.0) {
        DoubleSingle a = next(x, 0.1), b = next(x, 0.2), c = next(x, 0.3), d = next(x, 0.4);
        DoubleSingleComplex z = DoubleSingleComplex(a, b), w = DoubleSingleComplex(c, d);
        DoubleSingle3 u = DoubleSingle3(vec3(a.hi, b.hi, c.hi), vec3(a.lo, b.lo, c.lo));
        DoubleSingle3 v = DoubleSingle3(vec3(d.hi, a.hi, b.hi), vec3(d.lo, a.lo, b.lo));
        folded += fold(EXPRESSION);
    }
    if (folded == 12345u) sink = folded;
})";

double shader_milliseconds(const Device& device, const std::string& expression) {
    const Pipeline pipeline(
        device,
        compile_shader_source(kShader, "bench.comp", {.defines = {"EXPRESSION=" + expression}}));
    const std::array matrices{split_double(glm::dmat4(0.1) + 0.3), DoubleSingle4x4{}};
    const Buffer data(device, {.bytes = sizeof(matrices)});
    data.write(std::as_bytes(std::span(matrices)));
    Bindings bindings(pipeline);
    bindings.set(0, data);
    return bench::least_milliseconds(25, [&] {
        device.submit([&](VkCommandBuffer commands) {
            pipeline.bind(commands);
            bindings.bind(commands);
            vkCmdDispatch(commands, 256, 1, 1);
        });
    });
}

void compare_functions() {
    const Device device;
    std::vector<Operands> operands;
    for (int i = 0; i < 200000; ++i) {
        const double x = 0.01 + 0.49 * i / 200000;
        operands.push_back({split_double(x + 0.1), split_double(x + 0.2), split_double(x + 0.3),
                            split_double(x + 0.4)});
    }
    std::printf("Cost in additions. GLSL on %s\n", bench::describe(device.info()).c_str());
    std::vector<glm::dvec2> times;
    for (const Case& each : kCases) {
        times.emplace_back(bench::least_milliseconds(25, [&] { each.host(operands); }),
                           shader_milliseconds(device, each.glsl));
        if (times.size() < 2) continue;
        const glm::dvec2 cost = (times.back() - times[0]) / (times[1] - times[0]);
        std::printf("%-16s C++ %5.1f  GLSL %5.1f\n", each.name, cost.x, cost.y);
    }
}

void compare_split_with_memcpy(std::size_t count) {
    const std::vector<double> values(count, 6378137.001);
    std::vector<double> copy(count);
    std::vector<float> hi(count);
    std::vector<float> lo(count);
    const double copying = bench::least_milliseconds(25, [&] {
        std::memcpy(copy.data(), values.data(), count * sizeof(double));
        keep(copy.back());
    });
    const double splitting = bench::least_milliseconds(25, [&] {
        split_double(values, hi, lo);
        keep(lo.back());
    });
    std::printf("split_double of %8zu doubles takes %.2f times memcpy\n", count,
                splitting / copying);
}

}  // namespace

int main() try {
    for (const std::size_t count : {100'000U, 1'000'000U, 30'000'000U})
        compare_split_with_memcpy(count);
    compare_functions();
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
