#include <algorithm>
#include <limits>
#include <list>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Drawing : public PathTest {};

TEST_P(Drawing, NoPointsLeaveTheBackground) {
    const PointBuffer none(device(), std::vector<glm::dvec3>());
    Frame frame = renderer().beginFrame(Camera::framing(none.bounds()), {.background = {1, 2, 3}});
    frame.drawPoints(none);
    EXPECT_TRUE(frame.readImage() == Image(kSize.x, kSize.y, {1, 2, 3}));
    EXPECT_EQ(none.deviceBytes(), 0);
}

TEST_P(Drawing, OnePointOrManyEqualOnesLightOnePixel) {
    for (const glm::dvec3 place : {glm::dvec3(0), {6378137.001, 2, 3}, {1e100, -1e100, 1e-30}}) {
        for (const std::size_t copies : {1U, 20000U}) {
            const PointBuffer points(device(), std::vector(copies, place));
            Frame frame = renderer().beginFrame(Camera::framing(points.bounds()));
            frame.drawPoints(points);
            EXPECT_EQ(count(frame.readImage(), kWhite), 1);
        }
    }
}

TEST_P(Drawing, TakesFlatPositionsAndAnyContiguousRange) {
    const std::array<glm::dvec2, 2> flat{{{10.5, -20.5}, {319.5, -200.5}}};
    const std::array colors{kRed, kGreen};
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawPoints(PointBuffer(device(), flat, colors));
    const Image image = frame.readImage();
    EXPECT_EQ(image.at(10, 20), kRed);
    EXPECT_EQ(image.at(319, 200), kGreen);
    EXPECT_EQ(count(image, {}), kSize.x * kSize.y - 2);
    static_assert(!std::is_convertible_v<std::list<glm::dvec3>, Positions>);
    static_assert(!std::is_convertible_v<std::vector<glm::ivec3>, Positions>);
}

TEST_P(Drawing, DrawsComposeByDepthAndTheLaterWinsATie) {
    const std::vector<glm::dvec3> first{{1.5, -1.5, 1}, {2.5, -1.5, -1}, {3.5, -1.5, 0}};
    const std::vector<glm::dvec3> second{{1.5, -1.5, 0}, {2.5, -1.5, 0}, {3.5, -1.5, 0}};
    for (const Precision precision :
         {Precision::Auto, Precision::Single, Precision::DoubleSingle}) {
        Frame frame = renderer().beginFrame(pixel_camera());
        frame.drawPoints(PointBuffer(device(), first), {.color = kRed});
        frame.drawPoints(PointBuffer(device(), second, {precision}), {.color = kGreen});
        const Image image = frame.readImage();
        EXPECT_EQ(image.at(1, 1), kRed);
        EXPECT_EQ(image.at(2, 1), kGreen);
        EXPECT_EQ(image.at(3, 1), kGreen);
    }
}

TEST_P(Drawing, NothingAtOrBehindTheEyeIsDrawn) {
    const std::vector<glm::dvec3> positions{
        {1.5, -1.5, 10}, {2.5, -1.5, 11}, {3.5, -1.5, std::nextafter(10.0, 0)}};
    const Image image = draw(GetParam(), pixel_camera(), positions);
    EXPECT_EQ(index_of(image.at(3, 1)), 2);
    EXPECT_EQ(count(image, {}), kSize.x * kSize.y - 1);
}

TEST_P(Drawing, FramesAreIndependentAndCanBeReadAgain) {
    const PointBuffer point(device(), std::array{glm::dvec2(5.5, -5.5)});
    Frame first = renderer().beginFrame(pixel_camera());
    Frame second = renderer().beginFrame(pixel_camera());
    first.drawPoints(point, {.size = 3, .color = kRed});
    second.drawPoints(point, {.color = kGreen});
    EXPECT_EQ(count(second.readImage(), kGreen), 1);
    EXPECT_EQ(count(first.readImage(), kRed), 9);
    first.drawPoints(point);
    EXPECT_EQ(count(first.readImage(), kRed), 8);
}

TEST_P(Drawing, SmallPagesGiveTheSamePictureAsOne) {
    Random random(11);
    const Scene scene = probing_scene(random, kEarthSite, 1, 0.8, true, kSize, 100000);
    const Device paged(options_for(GetParam().driver, {.maxBufferBytes = 1 << 20}));
    const PointBuffer points(paged, scene.positions, index_colors(scene.positions.size()));
    ASSERT_GT(points.deviceBytes(), 3U << 20U);
    EXPECT_LE(points.deviceBytes(), 40 * points.size());

    Frame frame =
        Renderer(paged, {kSize.x, kSize.y, GetParam().rasterizer}).beginFrame(scene.camera);
    frame.drawPoints(points);
    const Image image = frame.readImage();
    EXPECT_TRUE(
        keeps_promise(judge(image, Oracle(scene.camera, kSize).project(scene.positions)), 10000));
    EXPECT_TRUE(image == draw(GetParam(), scene.camera, scene.positions));
}

ON_ALL_PATHS(Drawing);

/// A dense flat layer, in which every pixel is a tie, under a sparse one.
TEST(Rasterizers, AgreeOnTiesEvenWhenAutoMixesThem) {
    Random random(5);
    const auto layer = [&](int points) {
        std::vector<glm::dvec2> positions;
        while (std::ssize(positions) < points) {
            positions.push_back({random.uniform(0, kSize.x), -random.uniform(0, kSize.y)});
        }
        return PointBuffer(device_of(Driver::Lavapipe), positions, index_colors(positions.size()));
    };
    const std::array layers{layer(100), layer(150000), layer(100), layer(20000)};
    std::vector<Image> images;
    for (const Rasterizer rasterizer :
         {Rasterizer::Auto, Rasterizer::Compute, Rasterizer::Hardware, Rasterizer::TwoPass}) {
        Renderer renderer(device_of(Driver::Lavapipe), {kSize.x, kSize.y, rasterizer});
        Frame frame = renderer.beginFrame(pixel_camera());
        for (const PointBuffer& points : layers) frame.drawPoints(points);
        images.push_back(frame.readImage());
    }
    EXPECT_LT(count(images[0], {}), kSize.x * kSize.y / 10);
    EXPECT_TRUE(images[0] == images[1]);
    EXPECT_TRUE(images[0] == images[2]);
    EXPECT_TRUE(images[0] == images[3]);
}

/// A plain frame of one batch is drawn without the layer, by points or by pixels.
TEST(Rasterizers, AgreeOnASingleDrawOfAnyDensity) {
    Random random(6);
    Renderer automatic(device_of(Driver::Lavapipe), {kSize.x, kSize.y});
    Renderer hardware(device_of(Driver::Lavapipe), {kSize.x, kSize.y, Rasterizer::Hardware});
    for (const std::size_t size : {300U, 4000U, 60000U}) {
        std::vector<glm::dvec3> positions(size);
        for (glm::dvec3& p : positions)
            p = {random.uniform(20, 400), -random.uniform(30, 150), random.below(2)};
        const PointBuffer points(device_of(Driver::Lavapipe), positions, index_colors(size));
        for (const PointOptions& options : {PointOptions(), PointOptions{.color = kRed},
                                            PointOptions{.colorScale = ColorScale()}}) {
            const auto picture = [&](Renderer& renderer) {
                Frame frame = renderer.beginFrame(pixel_camera(), {.background = {0, 9, 0, 7}});
                frame.drawPoints(points, options);
                return frame.readImage();
            };
            const Image image = picture(automatic);
            EXPECT_LT(count(image, {0, 9, 0, 7}), kSize.x * kSize.y - 200);
            EXPECT_TRUE(image == picture(hardware)) << size;
        }
    }
}

TEST(Culling, KeepsWorkNearWhatIsInViewDespiteOutliers) {
    Random random(2);
    std::vector<glm::dvec3> positions(400000);
    for (glm::dvec3& p : positions) p = glm::dvec3(6e6) + glm::dvec3(100, 100, 1) * random.inCube();
    for (std::size_t i = 0; i < 2000; ++i)
        positions[i * 200] = random.inCube() * random.logUniform(1e7, 1e90);
    const PointBuffer points(device_of(Driver::Lavapipe), positions);

    const glm::dvec3 target(6e6 + 30, 6e6 - 41, 6e6);
    const Camera camera =
        Camera::orthographic(target + glm::dvec3(0, 0, 50), target, {0, 1, 0}, 16);
    Frame frame = renderer_of(all_paths()[0], kSize).beginFrame(camera);
    frame.drawPoints(points);
    EXPECT_GT(frame.statistics().points, positions.size() / 100);  // The view holds 1%.
    EXPECT_LT(frame.statistics().points, positions.size() / 15);
    EXPECT_LT(frame.statistics().exactPoints, 2000U);
}

TEST(Lifetimes, AFrameOutlivesAllThatMadeIt) {
    std::optional<Frame> frame;
    {
        const Device device(options_for(Driver::Lavapipe));
        frame = Renderer(device, {kSize.x, kSize.y}).beginFrame(pixel_camera());
        frame->drawPoints(PointBuffer(device, std::array{glm::dvec2(5.5, -5.5)}));
    }
    EXPECT_EQ(frame->readImage().at(5, 5), kWhite);
}

class Refusal : public DriverTest {};

TEST_P(Refusal, NamesTheFirstBadPoint) {
    std::vector<glm::dvec3> positions(200000);
    positions[150000].x = std::numeric_limits<double>::infinity();
    EXPECT_ERROR(PointBuffer(device(), positions), InvalidArgument, "point 150000", "inf",
                 "finite");
    positions[7].z = std::numeric_limits<double>::quiet_NaN();
    EXPECT_ERROR(PointBuffer(device(), positions), InvalidArgument, "point 7 ", "nan", "remove");
    positions[3].y = -1e200;
    EXPECT_ERROR(PointBuffer(device(), positions), InvalidArgument, "point 3 ", "1e120");
    positions[1].y = 1e39;
    EXPECT_ERROR(PointBuffer(device(), positions, {Precision::Single}), InvalidArgument, "point 1 ",
                 "use auto");
}

TEST_P(Refusal, OfMismatchedOrForeignOrMovedBuffers) {
    const std::vector<glm::dvec3> positions(3);
    EXPECT_ERROR(PointBuffer(device(), positions, index_colors(2)), InvalidArgument, "2 colours",
                 "3 positions");

    Renderer renderer(device(), {8, 8});
    Frame frame = renderer.beginFrame(pixel_camera());
    EXPECT_ERROR(frame.drawPoints(PointBuffer(Device(options_for(GetParam())), positions)),
                 InvalidArgument, "another Device");

    PointBuffer points(device(), positions);
    for (const double size : {0.0, -1.0, 65.0, std::nan("")}) {
        EXPECT_ERROR(frame.drawPoints(points, {.size = size}), InvalidArgument, "point size",
                     "1 to 64");
    }
    // NOLINTBEGIN(bugprone-use-after-move)
    const auto moved = std::tuple(std::move(points), std::move(renderer));
    EXPECT_ERROR(frame.drawPoints(points), InvalidArgument, "PointBuffer was moved from");
    EXPECT_ERROR(renderer.beginFrame(pixel_camera()), InvalidArgument, "Renderer was moved from");
    const Frame movedFrame = std::move(frame);
    EXPECT_ERROR(frame.readImage(), InvalidArgument, "Frame was moved from");
    // NOLINTEND(bugprone-use-after-move)
}

TEST_P(Refusal, OfImpossibleImages) {
    const int limit = device().capabilities().maxImageSize;
    EXPECT_ERROR(Renderer(device(), {limit + 1, 4}), Unsupported, "too large",
                 std::to_string(limit));
    EXPECT_ERROR(Renderer(device(), {4, INT_MAX}), Unsupported, "too large");
    EXPECT_ERROR(Renderer(device(), {0, 4}), InvalidArgument, "at least 1");
    EXPECT_ERROR(Renderer(device(), {4, -4}), InvalidArgument, "at least 1");
}

TEST_P(Refusal, OfWhatAWeakerDeviceLacks) {
    const Device weak(options_for(GetParam(), {.int64Atomics = false, .largePoints = false}));
    EXPECT_ERROR(Renderer(weak, {8, 8, Rasterizer::Compute}), Unsupported, "64-bit atomics",
                 "hardware");
    Renderer automatic(weak, {kSize.x, kSize.y});
    EXPECT_EQ(automatic.rasterizer(), Rasterizer::TwoPass);
    Renderer renderer(weak, {kSize.x, kSize.y, Rasterizer::Hardware});

    const PointBuffer point(weak, std::array{glm::dvec2(5.5, -5.5)});
    Frame frame = renderer.beginFrame(pixel_camera());
    EXPECT_ERROR(frame.drawPoints(point, {.size = 2}), Unsupported, "at most 1");
    frame.drawPoints(point);
    EXPECT_EQ(count(frame.readImage(), kWhite), 1);

    frame = automatic.beginFrame(pixel_camera());
    frame.drawPoints(point, {.size = 2});
    EXPECT_EQ(count(frame.readImage(), kWhite), 4);
}

ON_BOTH_DRIVERS(Refusal);

TEST(Rasterizers, AutoLeavesComputeWhenTheImageOutgrowsIt) {
    const Device small(options_for(Driver::Lavapipe, {.maxBufferBytes = 1 << 20}));
    EXPECT_EQ(Renderer(small, {512, 256}).rasterizer(), Rasterizer::Compute);
    EXPECT_EQ(Renderer(small, {512, 257}).rasterizer(), Rasterizer::Hardware);
    EXPECT_ERROR(Renderer(small, {512, 257, Rasterizer::Compute}), Unsupported, "131072 pixels");
}

}  // namespace
}  // namespace test
