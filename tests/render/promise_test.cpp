#include <stillpoint/error.hpp>

#include "render/paths.hpp"
#include "render/scenes.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Promise : public testing::TestWithParam<NamedScene> {};

TEST_P(Promise, HoldsOnEveryPathWithTheSamePixels) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
        Random random(seed);
        const Scene scene = GetParam().make(random, seed % 2 == 0);
        const auto exact = Oracle(scene.camera, kSize).project(scene.positions);
        Image onLavapipe;
        for (const Path& path : all_paths()) {
            SCOPED_TRACE(testing::Message() << path.name << ", seed " << seed);
            const Image image = draw(path, scene.camera, scene.positions);
            EXPECT_TRUE(keeps_promise(judge(image, exact), GetParam().leastPromised));
            if (path.driver != Driver::Lavapipe) continue;
            if (onLavapipe.pixels().empty()) onLavapipe = image;
            EXPECT_TRUE(image == onLavapipe);
        }
    }
}

TEST_P(Promise, IsBeyondFloatsAwayFromTheOrigin) {
    Random random(0);
    const Scene scene = GetParam().make(random, true);
    const auto exact = Oracle(scene.camera, kSize).project(scene.positions);
    for (const Path& path : all_paths()) {
        try {
            const Verdict verdict =
                judge(draw(path, scene.camera, scene.positions, kSize, Precision::Single), exact);
            EXPECT_EQ(verdict.wrong > verdict.promised / 10, GetParam().defeatsFloats) << path.name;
        } catch (const Error& error) {
            EXPECT_TRUE(GetParam().defeatsFloats);
            EXPECT_NE(std::string(error.what()).find("does not fit a float"), std::string::npos);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(, Promise, testing::ValuesIn(promise_scenes()),
                         [](const auto& each) { return each.param.name; });

class PromiseOnPath : public PathTest {};

TEST_P(PromiseOnPath, HoldsWhileTheCameraCreeps) {
    Random random(7);
    const Scene scene = probing_scene(random, kEarthSite, 0.2, 2, true, kSize, 5000);
    const PointBuffer points(device(), scene.positions, index_colors(scene.positions.size()));
    const glm::dvec3 step = random.direction() * (0.2 / kSize.y / 16);
    for (double i = 0; i < 24; ++i) {
        const Camera camera =
            Camera::perspective(scene.camera.eye() + i * step, scene.camera.target() + i * step,
                                scene.camera.up(), scene.camera.fovYRadians());
        Frame frame = renderer().beginFrame(camera);
        frame.drawPoints(points);
        EXPECT_TRUE(keeps_promise(
            judge(frame.readImage(), Oracle(camera, kSize).project(scene.positions)), 1000));
    }
}

// Zooming in takes blocks from the hot stream to the exact kernel, so some are always right at the
// error bound. Eight thousand pixels across leave floats little to spare.
TEST_P(PromiseOnPath, HoldsWhereTheFastKernelReachesItsLimit) {
    constexpr glm::ivec2 kWide{8000, 24};
    std::uint64_t exactPoints = 0;
    std::uint64_t points = 0;
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        Random random(seed);
        const double depth = random.logUniform(300, 3e5);
        const Camera camera = random_camera(random, kEarthSite, 1, depth, seed % 2 == 0);
        const Oracle oracle(camera, kWide);
        const double thickness = random.logUniform(30, 1500);
        const auto positions = probing_points(random, oracle, depth, depth + thickness, 4000);

        Frame frame = renderer_of(GetParam(), kWide).beginFrame(camera);
        frame.drawPoints(PointBuffer(device(), positions, index_colors(positions.size())));
        EXPECT_TRUE(keeps_promise(judge(frame.readImage(), oracle.project(positions)), 1000))
            << seed;
        exactPoints += frame.statistics().exactPoints;
        points += frame.statistics().points;
    }
    EXPECT_GT(exactPoints, points / 10);
    EXPECT_LT(exactPoints, points * 9 / 10);
}

TEST_P(PromiseOnPath, HoldsForLargePointsAcrossTheImageEdge) {
    for (const int size : {2, 3, 8, 17, 64}) {
        Random random(static_cast<std::uint64_t>(size));
        const Scene scene = probing_scene(random, kEarthSite, 1, size == 3 ? 0.6 : 5, size != 8,
                                          kSize, 12000 / size);
        const Image image = draw(GetParam(), scene.camera, scene.positions, kSize, Precision::Auto,
                                 {.size = 1.0 * size});
        const auto exact = Oracle(scene.camera, kSize).project(scene.positions);
        EXPECT_TRUE(keeps_promise(judge(image, exact, size), 5000)) << size;
    }
}

ON_ALL_PATHS(PromiseOnPath);

}  // namespace
}  // namespace test
