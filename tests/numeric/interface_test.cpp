// What only the C++ side has: operators, limits, decimal text and matrices for the eye.

#include <numbers>
#include <sstream>

#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/numeric.hpp>

#include "numeric/functions.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using stillpoint::DoubleSingle;
using stillpoint::parse_double_single;
using stillpoint::split_double;
using Limits = std::numeric_limits<DoubleSingle>;

static_assert(split_double(0x1p30 + 1) * 3 - 0x3p30 == 3);

template <class Number>
Number generic_code(Number x) {
    using std::exp, std::log, std::sqrt;
    x *= 2;
    x += 0.25;
    return sqrt(exp(log(x))) / 2.0F;
}

TEST(Operators, MixWithPlainNumbersWithoutNarrowingThem) {
    EXPECT_NEAR(to_double(generic_code(DoubleSingle{3})), 1.25, 1e-14);
    EXPECT_NEAR(to_double(DoubleSingle{1} + 0.1), 1.1, 1e-14);
    EXPECT_NEAR(to_double(0.1 / DoubleSingle{3}), 0.1 / 3, 1e-15);
    EXPECT_TRUE(DoubleSingle{16777216} < 16777217);
    EXPECT_TRUE(0.1 != DoubleSingle{0.1F});
}

TEST(Limits, DescribeTheFormat) {
    EXPECT_TRUE(Limits::is_specialized && Limits::is_signed && !Limits::is_iec559);
    EXPECT_TRUE(1 + Limits::epsilon() > 1);
    EXPECT_EQ(to_double(Limits::epsilon()), std::ldexp(1.0, 1 - Limits::digits));
    EXPECT_TRUE(isfinite(Limits::max()) && Limits::lowest() < Limits::min());
    EXPECT_TRUE(isinf(Limits::max() + 0x1p103) && isinf(Limits::infinity()) &&
                isnan(Limits::quiet_NaN()));
    EXPECT_TRUE(std::isnormal(to_float(Limits::min()) * 0x1p-24F));
    EXPECT_FALSE(std::isnormal(to_float(Limits::min()) * 0x1p-25F));
}

TEST(Decimal, ParsesAsMpfrRounds) {
    Random random(1);
    for (int i = 0; i < 20000; ++i) {
        std::string text(i % 2 == 0 ? "-" : "");
        for (int digits = 1 + random.below(60); digits > 0; --digits)
            text += static_cast<char>('0' + random.below(10));
        text.insert(text.size() - (text.size() > 2 ? 2 : 0), 1, '.');
        text.append("e").append(std::to_string(random.below(130) - 100));
        const auto read = [&](mpfr_ptr result, mpfr_rnd_t rounding) {
            mpfr_set_str(result, text.c_str(), 10, rounding);
        };
        const DoubleSingle expected = nearest_to(Real::of(read));
        const DoubleSingle parsed = parse_double_single(text);
        ASSERT_EQ(std::pair(parsed.hi, parsed.lo), std::pair(expected.hi, expected.lo)) << text;
    }
}

TEST(Decimal, BreaksATieOnItsLastDigit) {
    const std::string tie = "16777217.";
    EXPECT_EQ(parse_double_single(tie + std::string(400, '0')).hi, 16777216);
    EXPECT_EQ(parse_double_single(tie + std::string(400, '0') + "1").hi, 16777218);
    EXPECT_TRUE(isinf(parse_double_single("1e99999999999999999999")));
    EXPECT_TRUE(parse_double_single("+0e99999") == 0 && parse_double_single("1e-99999") == 0);
    EXPECT_TRUE(parse_double_single(".5") == 0.5 && parse_double_single("5.E1") == 50);
}

TEST(Decimal, RefusesAnythingElse) {
    for (const char* text :
         {"", "-", ".", "1.2.3", "1e", "e5", "1e+", " 1", "1 ", "1,5", "0x10", "--1", "1e1.5"}) {
        EXPECT_ERROR(parse_double_single(text), InvalidArgument, text, "not a decimal number");
    }
}

TEST(Decimal, PrintsFewDigitsOrThoseAskedFor) {
    for (const std::string text :
         {"6378137.001", "0.1", "-0.00001", "1.5e-6", "100", "1e21", "0", "-inf", "nan"}) {
        EXPECT_EQ(to_string(parse_double_single(text)), text);
    }
    EXPECT_EQ(to_string(stillpoint::kDoubleSinglePi, 14), "3.1415926535898");
    EXPECT_EQ(to_string(DoubleSingle{1, 0x1p-70F}, 25), "1.000000000000000000000847");
    EXPECT_EQ(to_string(DoubleSingle{99.5}, 2), "100");
    EXPECT_EQ(to_string(DoubleSingle{0.125}, 2), "0.12");
    EXPECT_TRUE(parse_double_single(to_string(Limits::lowest())) == Limits::lowest());

    std::stringstream stream;
    stream << split_double(6378137.125) << " oops";
    DoubleSingle x;
    EXPECT_TRUE(stream >> x);
    EXPECT_FALSE(stream >> x);
    EXPECT_EQ(to_double(x), 6378137.125);
}

TEST(RelativeToEye, MatrixAndOffsetTogetherKeepMicrometres) {
    Random random(2);
    for (int i = 0; i < 1000; ++i) {
        const glm::dvec3 eye = 6378137.0 * random.direction();
        const glm::dvec3 position = eye + random.direction();
        const glm::dmat4 view = glm::lookAt(eye, position, random.direction());
        const glm::vec3 offset = relative_to_eye(split_double(position), split_double(eye));
        const glm::vec4 seen = stillpoint::relative_to_eye(view, eye) * glm::vec4(offset, 1);
        ASSERT_LT(glm::distance(seen, glm::vec4(0, 0, -1, 1)), 1e-6);
    }
}

TEST(WrapAngle, KeepsTheDirectionOfAnyAngle) {
    Random random(3);
    const Real turn = Real::of(mpfr_const_pi) * 2;
    for (int i = 0; i < 20000; ++i) {
        const double angle = random.sign() * random.logUniform(1e-5, 1e100);
        const double wrapped = stillpoint::wrap_angle(angle);
        ASSERT_NEAR(wrapped, Real::of(mpfr_remainder, Real(angle), turn).toDouble(), 1e-15)
            << angle;
    }
    EXPECT_EQ(stillpoint::wrap_angle(std::numbers::pi), -std::numbers::pi);
    EXPECT_EQ(stillpoint::wrap_angle(-std::numbers::pi), -std::numbers::pi);
    EXPECT_EQ(stillpoint::wrap_angle(0.1), 0.1);
    EXPECT_TRUE(std::isnan(stillpoint::wrap_angle(HUGE_VAL)));
}

}  // namespace
}  // namespace test
