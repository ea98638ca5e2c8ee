#include "render/paths.hpp"
#include "render/scenes.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Points all over the picture of pixel_camera(), at one depth, so that most pixels are ties.
std::vector<glm::dvec3> sheet_of(int points, std::uint64_t seed) {
    Random random(seed);
    std::vector<glm::dvec3> positions;
    while (std::ssize(positions) < points)
        positions.push_back({random.uniform(0, kSize.x), -random.uniform(0, kSize.y), 0});
    return positions;
}

std::ptrdiff_t lit_pixels(const Image& image) {
    return std::ssize(image.pixels()) - count(image, {});
}

/// The lit pixels in a square of 40.
int lit_in_square(const Image& image, int left, int top) {
    int lit = 0;
    for (int i = 0; i < 1600; ++i) lit += image.at(left + i % 40, top + i / 40) == Color{} ? 0 : 1;
    return lit;
}

/// Pages of a megabyte, so that 60,000 points are enough for an overview.
class Budget : public PathTest {
protected:
    Device paged{options_for(GetParam().driver, {.maxBufferBytes = 1 << 20})};
    Renderer onPaged{paged, {kSize.x, kSize.y, GetParam().rasterizer}};
};

TEST_P(Budget, OnePointOnTheHorizonDoesNotStarveItsBlock) {
    Random random(5);
    std::vector<glm::dvec3> near(3000);
    for (glm::dvec3& p : near) p = {random.uniform(-1, 1), random.uniform(-1, 1), 0};
    const PointBuffer plain(paged, near);
    near.emplace_back(0, 0, -1e6);
    const PointBuffer reaching(paged, near);

    Frame frame = onPaged.beginFrame(Camera::perspective({0, 0, 4}, {0, 0, 0}, {0, 1, 0}, 0.6),
                                     {.pointBudget = 1000});
    frame.drawPoints(plain);
    frame.drawPoints(reaching, {.color = Color{255, 0, 0}});
    const Image image = frame.readImage();
    EXPECT_NEAR(static_cast<double>(std::ranges::count(image.pixels(), Color{255, 0, 0})), 500,
                100);
}

TEST_P(Budget, ShowsAnEvenSampleInTheRightPixels) {
    const std::vector<glm::dvec3> positions = sheet_of(160000, 1);
    const PointBuffer points(paged, positions, index_colors(positions.size()));
    for (const int budget : {8000, 24000}) {  // The overview has enough for the first.
        Frame frame =
            onPaged.beginFrame(pixel_camera(), {.pointBudget = static_cast<std::uint64_t>(budget)});
        frame.drawPoints(points);
        EXPECT_LE(frame.shownPoints(), budget);
        EXPECT_NEAR(static_cast<double>(frame.statistics().points), 160000, 1000);
        const Image image = frame.readImage();
        EXPECT_LE(lit_pixels(image), budget);

        // As many as points thrown at random would light, or more.
        const double perPixel = 1.0 * budget / kSize.x / kSize.y;
        for (int square = 0; square < 40; ++square) {
            const int lit = lit_in_square(image, 40 * (square % 8), 40 * (square / 8));
            EXPECT_GT(lit, 0.85 * 1600 * (1 - std::exp(-perPixel))) << square;
            EXPECT_LT(lit, 1.15 * 1600 * perPixel) << square;
        }
        for (int i = 0; i < kSize.x * kSize.y; ++i) {
            const int index = index_of(image.at(i % kSize.x, i / kSize.x));
            if (index < 0) continue;
            const glm::dvec3& p = positions[static_cast<std::size_t>(index)];
            ASSERT_LT(std::max(std::abs(p.x - (i % kSize.x + 0.5)),
                               std::abs(p.y + (std::floor(1.0 * i / kSize.x) + 0.5))),
                      0.5 + 1.0 / 64);
        }
        const Pick pick = frame.pick(100, 100, 20).value();
        EXPECT_EQ(pick.index, index_of(image.at(pick.pixel.x, pick.pixel.y)));
        EXPECT_EQ(pick.position, positions[pick.index]);
    }
}

TEST_P(Budget, RefinesToThePictureOfNoBudget) {
    const std::vector<glm::dvec3> sheet = sheet_of(100000, 2);
    PointBuffer first(paged, sheet, index_colors(sheet.size()));
    const PointBuffer second(paged, sheet_of(9000, 3));
    const auto begin = [&](std::uint64_t budget, Shading shading) {
        Frame frame = onPaged.beginFrame(
            pixel_camera(), {.background = kGreen, .shading = shading, .pointBudget = budget});
        frame.drawPoints(first);
        frame.drawPoints(second, {.size = 2, .color = kRed});
        return frame;
    };
    for (const Shading shading : {Shading::None, Shading::EyeDome}) {
        const Image whole = begin(0, shading).readImage();
        EXPECT_FALSE(begin(0, shading).refine() || begin(120000, shading).refine());

        Frame stepped = begin(6000, shading);
        Frame unseen = begin(6000, shading);
        first.replace(0, sheet_of(1000, 4), index_colors(1000));  // Too late for these frames.
        Image image = stepped.readImage();
        int steps = 0;
        for (std::uint64_t shown = 6000; stepped.refine(); shown = stepped.shownPoints()) {
            EXPECT_FALSE(image == whole);
            EXPECT_LE(stepped.shownPoints(), shown + 6000);
            if (++steps == 7) static_cast<void>(stepped.pick(5, 5, 9));  // It draws over the layer.
            image = stepped.readImage();
        }
        EXPECT_GE(steps, 109000 / 6000);
        EXPECT_TRUE(image == whole);
        EXPECT_TRUE(stepped.readImage() == whole);
        while (unseen.refine()) {
        }
        EXPECT_TRUE(unseen.readImage() == whole);
    }
}

TEST_P(Budget, ItsOverviewForgetsReplacedPoints) {
    std::vector<glm::dvec3> sheet = sheet_of(200000, 5);
    std::ranges::sort(sheet, {}, [](const glm::dvec3& p) { return p.x; });
    PointBuffer points(paged, sheet);
    points.replace(0, std::vector<glm::dvec3>(50000, {-9, 9, 0}));
    Frame frame = onPaged.beginFrame(pixel_camera(), {.pointBudget = 5000});
    frame.drawPoints(points);
    const Image image = frame.readImage();
    EXPECT_EQ(lit_in_square(image, 30, 80), 0);
    EXPECT_GT(lit_in_square(image, 90, 80), 50);
}

TEST_P(Budget, GoesFirstToWhatIsNear) {
    std::vector<glm::dvec3> positions;
    Random random(6);
    for (int i = 0; i < 40000;
         ++i) {  // A near wall on the left, and one 4 times as far on the right.
        const double side = i % 2 == 0 ? -1 : 4;
        positions.push_back(
            {side * random.uniform(0.1, 0.6), side * random.uniform(-0.3, 0.3), -std::abs(side)});
    }
    Frame frame = renderer().beginFrame(Camera::perspective({0, 0, 0}, {0, 0, -1}, {0, 1, 0}, 1),
                                        {.pointBudget = 1700});
    frame.drawPoints(PointBuffer(device(), positions, index_colors(positions.size())));
    std::array<int, 2> shown{};
    const Image image = frame.readImage();
    for (const Color pixel : image.pixels()) {
        if (pixel != Color{}) ++shown.at(static_cast<std::size_t>(index_of(pixel) % 2));
    }
    EXPECT_NEAR(shown[0], 1600, 120);
    EXPECT_NEAR(shown[1], 100, 10);
}

ON_ALL_PATHS(Budget);

TEST(Thinning, IsEvenInABlockOfAnySize) {
    for (const int size : {1025, 2047, 2049, 2056, 3000, 4096}) {
        std::vector<glm::dvec2> row;
        while (std::ssize(row) < size)
            row.emplace_back(320.0 * (static_cast<double>(row.size()) + 0.5) / size, -0.5);
        Frame frame =
            renderer_of(all_paths()[0], kSize).beginFrame(pixel_camera(), {.pointBudget = 64});
        frame.drawPoints(PointBuffer(device_of(Driver::Lavapipe), row));
        const Image image = frame.readImage();
        for (int left = 0; left < 320; left += 40)
            EXPECT_NEAR(lit_in_square(image, left, 0), 8, 4) << size;
    }
}

TEST(Thinning, LeavesSomeForWhatIsFarWhenTheEyeIsAmongThePoints) {
    Random random(7);
    std::vector<glm::dvec3> positions(200000);
    for (glm::dvec3& p : positions) p = random.inCube();
    Frame frame = renderer_of(all_paths()[0], kSize)
                      .beginFrame(Camera::perspective({0.1, 0.1, 0.1}, {1, 0, 0}, {0, 0, 1}, 1),
                                  {.pointBudget = 3000});
    frame.drawPoints(PointBuffer(device_of(Driver::Lavapipe), positions));
    EXPECT_GT(std::ranges::count_if(frame.readDepth(),
                                    [](double depth) { return depth > 0.6 && depth < 2; }),
              100);
}

TEST(Ties, TheLastOfEqualPositionsIsSeen) {
    std::vector<glm::dvec3> positions;
    positions.reserve(3000);
    for (int i = 0; i < 3000; ++i) positions.emplace_back(i % 100 + 0.5, -0.5, 0);
    const Image image = draw(all_paths()[0], pixel_camera(), positions);
    for (int i = 0; i < 100; ++i) EXPECT_EQ(index_of(image.at(i, 0)), 2900 + i);
}

}  // namespace
}  // namespace test
