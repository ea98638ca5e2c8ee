#include <bit>
#include <limits>
#include <vector>

#include <stillpoint/numeric.hpp>

#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/real.hpp"

namespace test {
namespace {

using namespace stillpoint;

static_assert(split_double(0x1.000001p0).hi == 1 && split_double(0x1.000001p0).lo == 0x1p-24F);

TEST(Split, RoundsTwiceToNearest) {
    Random random(1);
    for (int i = 0; i < 100000; ++i) {
        const double x = random.sign() * random.logUniform(1e-44, 3e38);
        const auto [hi, lo] = split_double(x);
        ASSERT_EQ(hi, Real(x).toFloat()) << x;
        ASSERT_EQ(lo, (Real(x) - hi).toFloat()) << x;
        ASSERT_EQ(to_double({hi, lo}), (Real(hi) + lo).toDouble()) << x;
    }
}

TEST(Split, HasTheSameResultInEveryForm) {
    float hi = 0;
    float lo = 0;
    split_double(6378137.125, &hi, &lo);
    EXPECT_EQ(std::pair(hi, lo), std::pair(6378137.0F, 0.125F));

    const DoubleSingle3 v = split_double(glm::dvec3(6378137.125, -16777217, 0.5));
    EXPECT_EQ(v.hi, glm::vec3(6378137, -16777216, 0.5));
    EXPECT_EQ(v.lo, glm::vec3(0.125, -1, 0));
    EXPECT_EQ(to_double(v), glm::dvec3(6378137.125, -16777217, 0.5));

    const std::vector<glm::dvec3> positions(5, to_double(v));
    std::vector<glm::vec3> his(5);
    std::vector<glm::vec3> los(5);
    split_double(positions, his, los);
    EXPECT_EQ(his, std::vector(5, v.hi));
    EXPECT_EQ(los, std::vector(5, v.lo));
}

TEST(Split, LeavesLoZeroWhereHiIsNotFinite) {
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    for (const double x : {kInfinity, -kInfinity, 1e39, -1e300}) {
        EXPECT_EQ(split_double(x).hi, std::copysign(kInfinity, x));
        EXPECT_EQ(split_double(x).lo, 0);
    }
    EXPECT_TRUE(std::isnan(split_double(std::nan("")).hi));
    EXPECT_EQ(split_double(std::nan("")).lo, 0);
    EXPECT_TRUE(std::signbit(split_double(-0.0).hi));
}

TEST(Split, OfASpanGivesTheScalarsBitsAtAnyLength) {
    Random random(2);
    for (std::size_t size = 0; size <= 300; ++size) {
        const std::size_t length = size < 300 ? size : 2500003;  // The last one bypasses the cache.
        std::vector<double> values(length);
        for (double& x : values) {
            x = random.below(4) == 0 ? std::bit_cast<double>(random.bits())
                                     : random.uniform(-1e7, 1e7);
        }
        std::vector<float> hi(length);
        std::vector<float> lo(length);
        split_double(values, hi, lo);
        for (std::size_t i = 0; i < length; ++i) {
            ASSERT_EQ(std::bit_cast<std::uint64_t>(DoubleSingle{hi[i], lo[i]}),
                      std::bit_cast<std::uint64_t>(split_double(values[i])));
        }
    }
    std::vector<float> two(2);
    EXPECT_ERROR(split_double(std::vector<double>(3), two, two), InvalidArgument, "3 values",
                 "2 and 2");
}

}  // namespace
}  // namespace test
