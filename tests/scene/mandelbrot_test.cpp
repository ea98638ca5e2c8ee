#include <optional>
#include <set>

#include "marching.hpp"
#include "support/real.hpp"

namespace test {
namespace {

using namespace stillpoint;

template <class Number>
std::uint32_t escape_count(const Number& re, const Number& im, std::uint32_t limit) {
    Number x = 0;
    Number y = 0;
    std::uint32_t n = 0;
    for (; n < limit && !(Number(4) < x * x + y * y); ++n) {
        const Number next = x * x - y * y + re;
        y = Number(2) * x * y + im;
        x = next;
    }
    return n;
}

/// For each pixel, the count at its centre, if that is the same a twentieth of a pixel to each
/// side. Long doubles find that out, and where it is cheap 512 bits confirm the count.
std::vector<std::optional<std::uint32_t>> stable_counts(const Mandelbrot& view, glm::ivec2 size) {
    std::vector<std::optional<std::uint32_t>> counts;
    const Long pitch = Long{view.height} / size.y;
    for (int j = 0; j < size.y; ++j) {
        for (int i = 0; i < size.x; ++i) {
            const glm::dvec2 offset(i + 0.5 - size.x / 2.0, size.y / 2.0 - j - 0.5);
            const auto countAt = [&](Long dx, Long dy) {
                return escape_count(view.center.x + pitch * (offset.x + dx),
                                    view.center.y + pitch * (offset.y + dy), view.iterations);
            };
            const std::uint32_t count = countAt(0, 0);
            const bool isStable = countAt(0.05, 0) == count && countAt(-0.05, 0) == count &&
                                  countAt(0, 0.05) == count && countAt(0, -0.05) == count;
            counts.push_back(isStable ? std::optional(count) : std::nullopt);
            if (!isStable || i != j || count > 10000) continue;
            const Real exactPitch = Real(view.height) / size.y;
            EXPECT_EQ(escape_count(view.center.x + exactPitch * offset.x,
                                   view.center.y + exactPitch * offset.y, view.iterations),
                      count);
        }
    }
    return counts;
}

/// The share of the stable counts that are wrong.
double share_wrong(SceneRenderer& renderer, const Mandelbrot& view, glm::ivec2 size,
                   Precision precision) {
    const std::vector<std::uint32_t> counts =
        renderer.beginFrame(view, size, {.precision = precision}).readCounts();
    const auto expected = stable_counts(view, size);
    std::multiset<std::uint32_t> stable;
    double wrong = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        if (!expected[i]) continue;
        stable.insert(*expected[i]);
        wrong += counts[i] != *expected[i] ? 1 : 0;
    }
    EXPECT_GT(stable.size(), counts.size() / 4);
    EXPECT_LT(stable.count(*stable.begin()), stable.size() * 9 / 10)
        << "the view is too plain to be a test";
    return wrong / static_cast<double>(stable.size());
}

constexpr glm::dvec2 kSeahorse{-0.743643887037151, 0.131825904205330};
constexpr glm::ivec2 kOddSize{45, 34};

class MandelbrotSet : public SceneTest {};
ON_BOTH_DRIVERS(MandelbrotSet);

TEST_P(MandelbrotSet, CountsOfTheWholeSetInEachPrecision) {
    for (const Precision precision : {Precision::Single, Precision::DoubleSingle, Precision::Auto})
        EXPECT_EQ(share_wrong(renderer_, {{-0.6, 0.3}, 2.5, 200}, kOddSize, precision), 0);
}

TEST_P(MandelbrotSet, CountsByHand) {
    const auto count = [&](double re, double im, std::uint32_t limit = 50) {
        return renderer_
            .beginFrame({{re, im}, 1, limit}, {1, 1}, {.precision = Precision::DoubleSingle})
            .readCounts()
            .at(0);
    };
    EXPECT_EQ(count(3, 0), 1U);
    EXPECT_EQ(count(2, 0), 2U);  // |z_1| is 2, which is not beyond it.
    EXPECT_EQ(count(1, 0), 3U);  // 1, 2, 5.
    EXPECT_EQ(count(1, 0, 2), 2U);
    EXPECT_EQ(count(-2, 0), 50U);
    EXPECT_EQ(count(-2 - 1e-12, 0), 1U);
    EXPECT_EQ(count(0, 1), 50U);
    EXPECT_EQ(count(0, 0, UINT32_MAX), UINT32_MAX);
}

TEST_P(MandelbrotSet, DoubleSingleHoldsWhereFloatsFail) {
    // The last two have the pixels of a view that is 1e-10 high in 1080 rows.
    for (const Mandelbrot& view :
         {Mandelbrot{kSeahorse, 1e-10, 4000}, Mandelbrot{{0, 1}, 1e-10 * kOddSize.y / 1080},
          Mandelbrot{{-2, 0}, 1e-10 * kOddSize.y / 1080}}) {
        EXPECT_EQ(share_wrong(renderer_, view, kOddSize, Precision::DoubleSingle), 0)
            << view.center.x;
        EXPECT_GT(share_wrong(renderer_, view, kOddSize, Precision::Single), 0.4) << view.center.x;
    }
}

TEST(MandelbrotInFp64, HoldsAtATrillionth) {
    SceneRenderer renderer(device_of(Driver::Lavapipe));
    EXPECT_EQ(share_wrong(renderer, {kSeahorse, 1e-12, 6000}, kOddSize, Precision::Native), 0);
    EXPECT_EQ(share_wrong(renderer, {{0, 1}, 1e-12}, kOddSize, Precision::Native), 0);
}

TEST_P(MandelbrotSet, CountsPassTheLoopLimitOfADriver) {
    // Just past the cusp, at 1/4 + e, an orbit takes about pi / sqrt(e) steps. They run from 70,000
    // up.
    const Mandelbrot view{{0.25 + 1e-9, 0}, 2.5e-10, 200000};
    const std::vector<std::uint32_t> counts = renderer_.beginFrame(view, {8, 1}).readCounts();
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const Long re = view.center.x + Long{view.height} * (static_cast<Long>(i) - 3.5);
        EXPECT_NEAR(counts[i], escape_count<Long>(re, 0, view.iterations), 2) << i;
    }
    EXPECT_EQ(counts.front(), 200000U);
    EXPECT_GT(counts.back(), 65535U);
}

TEST_P(MandelbrotSet, ColourIsSmoothAcrossCountsAndBlackWithin) {
    SceneFrame frame = renderer_.beginFrame({{0.9, 0}, 0.004}, {200, 1});
    const std::vector<std::uint32_t> counts = frame.readCounts();
    const Image image = frame.readImage();
    EXPECT_GE(std::set(counts.begin(), counts.end()).size(), 3U);
    for (int i = 1; i < 200; ++i) EXPECT_NEAR(image.at(i, 0).b, image.at(i - 1, 0).b, 3) << i;
    EXPECT_GT(std::abs(image.at(0, 0).b - image.at(199, 0).b), 20);
    EXPECT_EQ(renderer_.beginFrame({{-0.12, 0.74}, 0.01}, {1, 1}).readImage().at(0, 0),
              (Color{0, 0, 0}));
}

TEST_P(MandelbrotSet, AutoAndItsLimit) {
    const auto at = [&](double height) {
        return renderer_.beginFrame({kSeahorse, height}, {16, 1000});
    };
    EXPECT_EQ(at(0.1).precision(), Precision::Single);
    EXPECT_NE(at(1e-4).precision(), Precision::Single);
    EXPECT_TRUE(at(1e-10).isSharp());
    EXPECT_EQ(at(1e-12).isSharp(), GetParam() == Driver::Lavapipe);
    EXPECT_FALSE(at(1e-15).isSharp());
}

TEST_P(MandelbrotSet, RefusesBadViews) {
    EXPECT_ERROR(renderer_.beginFrame({{NAN, 0}}, kOddSize), InvalidArgument, "centre", "nan");
    EXPECT_ERROR(renderer_.beginFrame({{0, 0}, 0}, kOddSize), InvalidArgument, "height is 0");
    EXPECT_ERROR(renderer_.beginFrame({{0, 0}, 1, 0}, kOddSize), InvalidArgument,
                 "iterations is 0");
    EXPECT_ERROR(renderer_.beginFrame({{0, 0}, 1, 1, 0}, kOddSize), InvalidArgument,
                 "samples is 0");
    EXPECT_ERROR(renderer_.beginFrame(Mandelbrot{}, {0, 5}), InvalidArgument, "0x5");
}

}  // namespace
}  // namespace test
