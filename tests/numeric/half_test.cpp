#include <algorithm>

#include <stillpoint/numeric/half.hpp>
#include <stillpoint/numeric/spacing.hpp>

#include "numeric/evaluators.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr std::array kRoundings{Rounding::NearestEven, Rounding::TowardZero,
                                Rounding::AwayFromZero};

/// IEEE 754's formula. It takes the code of infinity for 65536, as rounding does.
double value_of_half(int code) {
    const int exponent = code >> 10 & 31;
    const double fraction = (code & 1023) / 1024.0;
    return (code >> 15 != 0 ? -1 : 1) *
           (exponent == 0 ? fraction / 16384 : (1 + fraction) * std::pow(2.0, exponent - 15));
}

struct HalfCase {
    float x;
    Rounding rounding;
    int code;
};

/// Every finite value, and between each and the next: the midpoint, and the floats beside all
/// three.
std::vector<HalfCase> half_cases() {
    std::vector<HalfCase> cases;
    for (int code = 0; code < 65536; ++code) {
        if ((code & 0x7C00) == 0x7C00) continue;
        const auto inner = static_cast<float>(value_of_half(code));
        const auto outer = static_cast<float>(value_of_half(code + 1));
        const float middle = (inner + outer) / 2;
        const float barelyOut = inner == 0 ? outer * 1e-30F : std::nextafter(inner, outer);
        for (const Rounding rounding : kRoundings) cases.push_back({inner, rounding, code});
        for (const auto& [x, nearest] : {std::pair(barelyOut, code),
                                         {std::nextafter(middle, inner), code},
                                         {middle, code + code % 2},
                                         {std::nextafter(middle, outer), code + 1},
                                         {std::nextafter(outer, inner), code + 1}}) {
            cases.insert(cases.end(), {{x, Rounding::NearestEven, nearest},
                                       {x, Rounding::TowardZero, code},
                                       {x, Rounding::AwayFromZero, code + 1}});
        }
    }
    for (const Rounding rounding : kRoundings) {
        cases.push_back({-1e38F, rounding, rounding == Rounding::TowardZero ? 0xFBFF : 0xFC00});
        cases.push_back({HUGE_VALF, rounding, 0x7C00});
    }
    return cases;
}

TEST(Half, DecodesEveryCode) {
    for (int code = 0; code < 65536; ++code) {
        const float x = from_half(static_cast<std::uint16_t>(code));
        ASSERT_EQ(std::signbit(x), code >= 0x8000);
        if ((code & 0x7C00) != 0x7C00) {
            ASSERT_EQ(x, value_of_half(code));
        } else {
            ASSERT_TRUE((code & 1023) == 0 ? std::isinf(x)
                                           : std::isnan(x) && std::isnan(round_to_half(x)));
        }
    }
}

TEST(Half, RoundsEveryGapInEachMode) {
    for (const HalfCase& each : half_cases())
        ASSERT_EQ(to_half(each.x, each.rounding), each.code) << each.x;
    EXPECT_EQ(to_half(1 + 0x1p-11 + 0x1p-40), 0x3C01);  // By way of a float, this would be a tie.
    EXPECT_EQ(round_to_half(100 + 0.01) - 100, 0);
}

TEST(Half, RoundsAlikeInShadersAndUnderFastMath) {
    const std::vector<HalfCase> cases = half_cases();
    Calls calls{"round_to_half", "DoubleSingle(round_to_half(x(0).hi, int(x(1).hi)), 0.0)", 2, 1};
    // An image of 64 x 8192 results at a time.
    for (std::size_t first = 0; first < cases.size(); first += 500000) {
        const auto part =
            std::span(cases).subspan(first, std::min<std::size_t>(500000, cases.size() - first));
        calls.arguments.clear();
        for (const HalfCase& each : part)
            calls.arguments.insert(calls.arguments.end(),
                                   {{each.x}, {static_cast<float>(each.rounding)}});
        for (const Evaluation& evaluation : evaluate_everywhere(calls)) {
            for (std::size_t i = 0; i < part.size(); ++i) {
                const double value = value_of_half(part[i].code);
                ASSERT_EQ(evaluation.results[i].hi,
                          std::abs(value) == 65536 ? value * HUGE_VAL : value)
                    << evaluation.where;
            }
        }
    }
}

TEST(Spacing, IsTheGapToTheNextNumber) {
    Random random(1);
    for (int i = 0; i < 20000; ++i) {
        const double x = random.logUniform(1e-320, 1e308);
        ASSERT_EQ(spacing(NumberFormat::Fp64, -x), std::nextafter(x, HUGE_VAL) - x);
        const auto narrow = static_cast<float>(random.logUniform(1e-45, 1e38));
        ASSERT_EQ(spacing(NumberFormat::Fp32, narrow), std::nextafter(narrow, HUGE_VALF) - narrow);
    }
    for (int code = 0; code < 0x7C00; ++code) {
        ASSERT_EQ(spacing(NumberFormat::Fp16, value_of_half(code)),
                  value_of_half(code + 1) - value_of_half(code));
    }
    EXPECT_EQ(spacing(NumberFormat::DoubleSingle, 6378137), 0.5 / (1 << 24));
    EXPECT_EQ(spacing(NumberFormat::DoubleSingle, 1e-35), 0x1p-149);
    EXPECT_TRUE(std::isinf(spacing(NumberFormat::Fp16, 65505)) &&
                std::isinf(spacing(NumberFormat::DoubleSingle, 1e39)));
    EXPECT_TRUE(std::isinf(spacing(NumberFormat::Fp64, std::nan(""))));
}

}  // namespace
}  // namespace test
