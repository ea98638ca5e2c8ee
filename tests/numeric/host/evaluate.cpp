// Applies one function of the numeric headers to a file of arguments. The tests build this with
// several compilers and flags.  evaluate NAME ARGUMENTS_EACH FILE > RESULTS

#include <cstdio>
#include <map>

#include <stillpoint/numeric.hpp>

namespace {

using namespace stillpoint;
using In = const DoubleSingle*;
using Out = std::vector<DoubleSingle>;

template <glm::length_t N>
DoubleSingleVector<N> v(In x) {
    DoubleSingleVector<N> result;
    for (glm::length_t i = 0; i < N; ++i) result.set(i, x[i]);
    return result;
}

DoubleSingle4x4 m(In x) {
    DoubleSingle4x4 result;
    for (glm::length_t i = 0; i < 4; ++i) result.set(i, v<4>(x + 4 * i));
    return result;
}

DoubleSingleComplex c(In x) {
    return {x[0], x[1]};
}

void put(Out& out, DoubleSingle x) {
    out.push_back(x);
}

void put(Out& out, bool truth) {
    out.push_back({truth ? 1.0F : 0.0F});
}

void put(Out& out, const DoubleSingleComplex& z) {
    out.insert(out.end(), {z.re, z.im});
}

template <glm::length_t N>
void put(Out& out, const DoubleSingleVector<N>& vector) {
    for (glm::length_t i = 0; i < N; ++i) put(out, vector[i]);
}

void put(Out& out, const glm::vec3& vector) {
    put(out, DoubleSingle3{vector});
}

void put(Out& out, const DoubleSingle4x4& matrix) {
    for (glm::length_t i = 0; i < 4; ++i) put(out, matrix[i]);
}

/// Five at once, which takes both the vector and the scalar path.
DoubleSingle split_as_span(double x, std::size_t which) {
    const std::vector<double> values(5, x);
    std::array<float, 5> hi{};
    std::array<float, 5> lo{};
    split_double(values, hi, lo);
    return {hi.at(which), lo.at(which)};
}

#define F(name, expression)                                \
    {                                                      \
        name, [](In x, Out& out) { put(out, expression); } \
    }

// clang-format off
const std::map<std::string_view, void (*)(In, Out&)> kFunctions{
    F("split_double", split_double(to_double(x[0]))),
    F("split_double(span)", split_as_span(to_double(x[0]), x[0].hi > 0 ? 1 : 4)),
    F("two_sum", two_sum(x[0].hi, x[1].hi)),
    F("fast_two_sum", fast_two_sum(x[0].hi, x[1].hi)),
    F("two_product", two_product(x[0].hi, x[1].hi)),
    F("add", x[0] + x[1]),              F("sub", x[0] - x[1]),
    F("mul", x[0] * x[1]),              F("div", x[0] / x[1]),
    F("add(float)", x[0] + x[1].hi),    F("mul(float)", x[0] * x[1].hi),
    F("div(float)", x[0] / x[1].hi),    F("sqrt", sqrt(x[0])),
    F("less", x[0] < x[1]),             F("less_equal", x[0] <= x[1]),
    F("greater", x[0] > x[1]),          F("greater_equal", x[0] >= x[1]),
    F("equal", x[0] == x[1]),           F("isnan", isnan(x[0])),
    F("isinf", isinf(x[0])),            F("abs", abs(x[0])),
    F("min", min(x[0], x[1])),          F("max", max(x[0], x[1])),
    F("clamp", clamp(x[0], x[1], x[2])),
    F("ldexp", ldexp(x[0], static_cast<int>(x[1].hi))),
    F("floor", floor(x[0])),            F("ceil", ceil(x[0])),
    F("trunc", trunc(x[0])),            F("round", round(x[0])),
    F("fract", fract(x[0])),            F("mod", mod(x[0], x[1])),
    F("mix", mix(x[0], x[1], x[2])),    F("root", root(x[0], static_cast<int>(x[1].hi))),
    F("pow", pow(x[0], x[1])),          F("exp", exp(x[0])),
    F("log", log(x[0])),                F("sin", sin(x[0])),
    F("cos", cos(x[0])),                F("tan", tan(x[0])),
    F("asin", asin(x[0])),              F("acos", acos(x[0])),
    F("atan", atan(x[0])),              F("atan2", atan2(x[0], x[1])),
    F("sinh", sinh(x[0])),              F("cosh", cosh(x[0])),
    F("tanh", tanh(x[0])),              F("wrap_angle", wrap_angle(x[0])),
    F("complex add", c(x) + c(x + 2)),  F("complex sub", c(x) - c(x + 2)),
    F("complex mul", c(x) * c(x + 2)),  F("complex div", c(x) / c(x + 2)),
    F("complex square", square(c(x))),  F("complex norm", norm(c(x))),
    F("complex abs", abs(c(x))),        F("complex arg", arg(c(x))),
    F("complex sqrt", sqrt(c(x))),      F("complex exp", exp(c(x))),
    F("complex log", log(c(x))),
    F("vector add", v<4>(x) + v<4>(x + 4)),
    F("vector div", v<2>(x) / x[2]),
    F("vector mix", mix(v<2>(x), v<2>(x + 2), x[4])),
    F("dot2", dot(v<2>(x), v<2>(x + 2))),
    F("dot3", dot(v<3>(x), v<3>(x + 3))),
    F("dot4", dot(v<4>(x), v<4>(x + 4))),
    F("cross", cross(v<3>(x), v<3>(x + 3))),
    F("length3", length(v<3>(x))),      F("length4", length(v<4>(x))),
    F("distance", distance(v<3>(x), v<3>(x + 3))),
    F("normalize2", normalize(v<2>(x))),
    F("normalize3", normalize(v<3>(x))),
    F("normalize4", normalize(v<4>(x))),
    F("matrix * vector", m(x) * v<4>(x + 16)),
    F("matrix * matrix", m(x) * m(x + 16)),
    F("transpose", transpose(m(x))),
    F("relative_to_eye", relative_to_eye(v<3>(x), v<3>(x + 3))),
    F("relative_to_eye(float)", relative_to_eye(v<3>(x).hi, v<3>(x + 3))),
    F("to_string", parse_double_single(to_string(x[0]))),
    F("round_to_half", DoubleSingle{round_to_half(x[0].hi, static_cast<Rounding>(x[1].hi))}),
};
// clang-format on

}  // namespace

int main(int argc, char** argv) {
    std::FILE* file = argc == 4 ? std::fopen(argv[3], "rb") : nullptr;
    if (file == nullptr) return 2;
    const auto function = kFunctions.at(argv[1]);
    std::vector<DoubleSingle> arguments(std::stoul(argv[2]));
    Out results;
    while (std::fread(arguments.data(), sizeof(DoubleSingle), arguments.size(), file) > 0) {
        function(arguments.data(), results);
    }
    return std::fwrite(results.data(), sizeof(DoubleSingle), results.size(), stdout) ==
                   results.size()
               ? 0
               : 1;
}
