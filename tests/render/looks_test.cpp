#include <numbers>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Looks : public PathTest {
protected:
    static Image picture(const PointData& data, const PointOptions& options,
                         const FrameOptions& frameOptions = {},
                         const Camera& camera = pixel_camera(),
                         Precision precision = Precision::Auto) {
        Frame frame = renderer().beginFrame(camera, frameOptions);
        frame.drawPoints(PointBuffer(device(), data, {precision}), options);
        return frame.readImage();
    }
};

TEST_P(Looks, RoundPointsAreDiscs) {
    for (const int size : {2, 5, 12, 64}) {
        const glm::dvec2 center = glm::dvec2(3, 100) + (size % 2 == 1 ? 0.5 : 0.0);
        const Image image = picture({std::array{glm::dvec2(center.x + 0.1, -center.y)}},
                                    {.size = 1.0 * size, .shape = PointShape::Round});
        for (int j = 0; j < kSize.y; ++j) {
            for (int i = 0; i < kSize.x; ++i) {
                ASSERT_EQ(image.at(i, j) == kWhite,
                          std::hypot(i + 0.5 - center.x, j + 0.5 - center.y) <= size / 2.0)
                    << size;
            }
        }
    }
}

TEST_P(Looks, WorldSizesShrinkWithDistance) {
    const Camera camera = Camera::perspective(kEarthSite, kEarthSite + glm::dvec3(0, 1, 0),
                                              {0, 0, 1}, std::numbers::pi / 2);
    const PointOptions options{.size = 0.2, .sizeUnit = SizeUnit::World};
    for (const auto& [distance, side] :
         {std::pair(0.01, 64), {1.0, 20}, {4.0, 5}, {1e6, 1}}) {  // 100.5 pixels a unit at 1.
        const std::array point{kEarthSite + distance * glm::dvec3(0.001, 1, 0)};
        EXPECT_EQ(count(picture({point}, options, {}, camera), kWhite), side * side) << distance;
    }
    EXPECT_EQ(count(picture({std::array{glm::dvec2(50, -50)}},
                            {.size = 7.2, .sizeUnit = SizeUnit::World}),
                    kWhite),
              49);
}

TEST_P(Looks, ColourScalesResolveMicrometresAtAnyMagnitude) {
    constexpr double kStep = 0x1p-20;
    for (const auto& [precision, base] : {std::pair(Precision::Auto, 6378137.0),
                                          {Precision::DoubleSingle, 6378137.0},
                                          {Precision::Single, 1.0}}) {
        std::vector<glm::dvec3> positions;
        std::vector<double> times;
        for (int i = 0; i < 256; ++i) {
            positions.emplace_back(i + 0.5, -0.5, -base - kStep * i);
            times.push_back(i == 9 ? std::nan("") : 1.7e9 + kStep * i);
        }
        const PointData valid{.positions = positions, .scalars = {times, times}};
        const Image byHeight = picture(valid, {.colorScale = ColorScale{.map = ColorMap::Magma}},
                                       {}, pixel_camera(), precision);
        const Image byTime =
            picture(valid,
                    {.colorScale = ColorScale{1, ColorMap::Gray, 1.7e9 + 191.75 * kStep,
                                              1.7e9 + 63.75 * kStep}},
                    {}, pixel_camera(), precision);
        for (int i = 0; i < 256; ++i) {
            ASSERT_EQ(byHeight.at(i, 0), map_color(ColorMap::Magma, (255 - i) / 255.0)) << i;
            ASSERT_EQ(byTime.at(i, 0),
                      map_color(ColorMap::Gray, i == 9 ? std::nan("") : (191.75 - i) / 128))
                << i;
        }
    }
}

TEST_P(Looks, LidarClassesHaveTheirUsualColours) {
    const std::array<glm::dvec2, 3> positions{{{0.5, -0.5}, {1.5, -0.5}, {2.5, -0.5}}};
    const std::array<std::uint8_t, 3> groundTreeWater{2, 5, 9};
    const PointData data{.positions = positions, .scalars = {groundTreeWater}};
    const Image image = picture(data, {.colorScale = ColorScale{0, ColorMap::LidarClasses}});
    EXPECT_TRUE(image.at(0, 0).r > image.at(0, 0).g && image.at(0, 0).g > image.at(0, 0).b);
    EXPECT_GT(image.at(1, 0).g, image.at(1, 0).r + image.at(1, 0).b);
    EXPECT_GT(image.at(2, 0).b, image.at(2, 0).r + image.at(2, 0).g);
    EXPECT_ERROR(picture(data, {.colorScale = ColorScale{1}}), InvalidArgument, "scalar 1",
                 "has 1");
}

TEST_P(Looks, ClipBoxCutsAtTheLastBit) {
    Random random(1);
    const Camera camera = random_camera(random, kEarthSite, 3, 10, true);
    const Bounds box{kEarthSite - glm::dvec3(0.5, 0.9, HUGE_VAL),
                     kEarthSite + glm::dvec3(0.9, 0.25, 0.9)};
    std::vector<glm::dvec3> positions(40000);
    for (glm::dvec3& p : positions) {
        p = kEarthSite + random.inCube();
        if (random.below(10) == 0)
            p.y = random.below(2) == 0 ? box.max.y : std::nextafter(box.max.y, 0);
    }
    std::vector<ScreenPoint> exact = Oracle(camera, kSize).project(positions);
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const glm::dvec3& p = positions[i];
        if (p.x < box.min.x || p.y < box.min.y || p.x > box.max.x || p.y > box.max.y ||
            p.z > box.max.z)
            exact[i].depth = -1;
    }
    EXPECT_TRUE(keeps_promise(
        judge(draw(GetParam(), camera, positions, kSize, Precision::Auto, {.clip = box}), exact),
        3000));

    const std::array<glm::dvec3, 4> row{
        {{1.5, -1.5, -0.0}, {2.5, -1.5, 0}, {3.5, -1.5, -1e-9}, {4.5, -2.5, 0}}};
    for (const Precision precision :
         {Precision::Auto, Precision::DoubleSingle, Precision::Single}) {
        EXPECT_EQ(count(picture({row}, {.clip = Bounds{{1.5, -2, 0}, {9, 0, -0.0}}}, {},
                                pixel_camera(), precision),
                        kWhite),
                  2);
    }
}

TEST_P(Looks, SupersamplingMixesLinearLightOverAnyBackground) {
    const std::array between{glm::dvec2(11, -10.5)};  // Half of it in each of two pixels.
    const Image onBlack = picture({between}, {}, {.supersampling = 4});
    EXPECT_EQ(onBlack.at(10, 10),
              (Color{188, 188, 188}));  // Half of white's light, not of its code.
    EXPECT_EQ(onBlack.at(11, 10), (Color{188, 188, 188}));

    const Color orange{255, 128, 7};
    const Image onNothing =
        picture({between}, {.color = orange}, {.background = {0, 0, 255, 0}, .supersampling = 2});
    EXPECT_TRUE(onNothing.at(10, 10) == (Color{255, 128, 7, 127}) ||
                onNothing.at(10, 10) == (Color{255, 128, 7, 128}));
    EXPECT_EQ(count(onNothing, {0, 0, 255, 0}), kSize.x * kSize.y - 2);
    EXPECT_ERROR(picture({between}, {}, {.supersampling = 5}), InvalidArgument,
                 "supersampling is 5");
}

TEST_P(Looks, TheLargestPointsKeepTheirSizeWhenSupersampled) {
    const int size =
        GetParam().rasterizer == Rasterizer::Hardware ? 62 : 64;  // Lavapipe stops at 255.
    EXPECT_EQ(count(picture({std::array{glm::dvec2(100, -100)}}, {.size = 1.0 * size},
                            {.supersampling = 4}),
                    kWhite),
              size * size);
}

TEST_P(Looks, EyeDomeLightingDarkensOnlyBehindAStepAtAnyScale) {
    for (const bool perspective : {false, true}) {
        std::vector<Color> shadows;
        for (const double scale : {1e-20, 1.0, 1e40}) {
            const glm::dvec3 eye(0, 0, 1000 * scale);
            const Camera camera =
                perspective ? Camera::perspective(eye, {0, 0, 0}, {0, 1, 0}, 0.2)
                            : Camera::orthographic(eye, {0, 0, 0}, {0, 1, 0}, 201 * scale);
            const std::array<glm::dvec3, 2> squares{{{0, 0, 0}, {0, 0, 5 * scale}}};
            Frame frame = renderer().beginFrame(camera, {.shading = Shading::EyeDome});
            frame.drawPoints(PointBuffer(device(), std::span(squares).first(1)),
                             {.size = 40, .color = Color{200, 100, 50}});
            frame.drawPoints(PointBuffer(device(), std::span(squares).last(1)), {.size = 10});
            const Image image = frame.readImage();
            EXPECT_EQ(count(image, kWhite), 10 * 10);
            EXPECT_EQ(count(image, {200, 100, 50}), 40 * 40 - 12 * 12);
            shadows.push_back(image.at(154, 100));
            EXPECT_LT(shadows.back().r, 170);
            EXPECT_NEAR(shadows.back().r, shadows.front().r, 1);
        }
    }
}

ON_ALL_PATHS(Looks);

}  // namespace
}  // namespace test
