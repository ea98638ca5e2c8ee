// Live data, picking and depth, against a plain vector that is changed in step.

#include <bit>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

bool same_bits(const glm::dvec3& a, const glm::dvec3& b) {
    using Bits = std::array<std::uint64_t, 3>;
    return std::bit_cast<Bits>(a) == std::bit_cast<Bits>(b);
}

class Live : public PathTest {};

TEST_P(Live, FollowsAnySequenceOfChangesWhileOldFramesStayAsTheyWere) {
    Random random(1);
    const Scene pool = probing_scene(random, kEarthSite, 1, 3, true, kSize, 30000);
    const Oracle oracle(pool.camera, kSize);
    const std::vector<Color> colors = index_colors(400000);
    PointBuffer points(device());
    std::vector<glm::dvec3> model;
    std::vector<std::pair<Frame, std::vector<glm::dvec3>>> frames;

    for (int step = 1; step <= 150; ++step) {
        const bool replaces = !model.empty() && random.below(2) == 0;
        const auto first =
            replaces ? static_cast<std::size_t>(random.below(static_cast<int>(model.size())))
                     : model.size();
        const auto wanted = static_cast<std::size_t>(
            step == 1 ? 20000 : random.logUniform(1, replaces ? 20000 : 1000));
        std::vector<glm::dvec3> fresh(replaces ? std::min(wanted, model.size() - first) : wanted);
        for (glm::dvec3& p : fresh)
            p = pool.positions[static_cast<std::size_t>(random.below(30000))] +
                1e-3 * random.inCube();
        const PointData data{fresh, std::span(colors).subspan(first, fresh.size())};
        replaces ? points.replace(first, data) : points.append(data);
        model.resize(std::max(model.size(), first + fresh.size()));
        std::ranges::copy(fresh, &model[first]);

        ASSERT_EQ(points.size(), model.size());
        ASSERT_LT(points.deviceBytes(), 2 * 36 * model.size() + 1);
        if (step % 50 != 10) continue;
        Bounds bounds;
        for (const glm::dvec3& p : model) bounds.extend(p);
        EXPECT_TRUE(points.bounds().min == bounds.min && points.bounds().max == bounds.max);
        frames.emplace_back(renderer().beginFrame(pool.camera), model).first.drawPoints(points);
    }
    points.clear();
    EXPECT_TRUE(points.size() == 0 && points.bounds().empty() && points.deviceBytes() == 0);

    for (auto& [frame, positions] : frames) {
        EXPECT_TRUE(keeps_promise(judge(frame.readImage(), oracle.project(positions)), 5000));
        const std::optional<Pick> pick = frame.pick(160, 100, 20);
        ASSERT_TRUE(pick);
        EXPECT_TRUE(same_bits(pick->position, positions.at(pick->index)));
    }
}

TEST_P(Live, MergesTinyAppendsAndKeepsTheirScalars) {
    PointBuffer points(device(), {Precision::DoubleSingle});
    for (int i = 0; i < 256; ++i)
        points.append(
            {.positions = std::array{glm::dvec2(i + 0.5, -0.5)}, .scalars = {std::array{i}}});
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawPoints(points, {.colorScale = ColorScale{.scalar = 0, .low = -0.5, .high = 255.5}});
    const Image image = frame.readImage();
    for (int i = 0; i < 256; ++i)
        ASSERT_EQ(image.at(i, 0), map_color(ColorMap::Viridis, i / 256.0));
    EXPECT_EQ(frame.pick(77, 0)->index, 77U);
}

TEST_P(Live, ColoursByTheRangeOfThePointsThatAreLeft) {
    const std::array<glm::dvec3, 3> positions{{{0.5, -0.5, 0}, {1.5, -0.5, 1}, {2.5, -0.5, -1000}}};
    PointBuffer points(device(), {.positions = positions, .scalars = {std::array{0, 1, -1000}}});
    points.replace(
        2, {.positions = std::array{glm::dvec3(2.5, -0.5, 0.5)}, .scalars = {std::array{0.5}}});
    const auto grays = [&](const ColorScale& scale) {
        Frame frame = renderer().beginFrame(pixel_camera(), {.background = kRed});
        frame.drawPoints(points, {.colorScale = scale});
        const Image image = frame.readImage();
        return std::pair(image.at(0, 0), image.at(1, 0));
    };
    EXPECT_EQ(grays({.map = ColorMap::Gray}), std::pair(Color{}, kWhite));
    EXPECT_EQ(grays({.scalar = 0, .map = ColorMap::Gray}), std::pair(Color{}, kWhite));
    EXPECT_EQ(grays({.map = ColorMap::Gray, .low = 5}), std::pair(Color{}, Color{}));
    EXPECT_EQ(grays({.map = ColorMap::Gray, .high = -5}), std::pair(kWhite, kWhite));
}

TEST_P(Live, IsUnchangedByWhatItRefuses) {
    const std::vector<glm::dvec3> two{{1, 2, 3}, {4, 5, 6}};
    const std::vector<glm::dvec3> bad{{7, 8, 9}, {HUGE_VAL, 0, 0}};
    PointBuffer points(device(), two);
    EXPECT_ERROR(points.replace(1, two), InvalidArgument, "from index 1", "append()");
    EXPECT_ERROR(points.replace(SIZE_MAX, two), InvalidArgument, "cannot replace");
    EXPECT_ERROR(points.replace(0, bad), InvalidArgument, "point 1");
    EXPECT_ERROR(points.append(two, index_colors(2)), InvalidArgument, "no colours", "clear()");
    EXPECT_ERROR(points.append({.positions = two, .scalars = {std::array{1.0}}}), InvalidArgument,
                 "scalar 0 has 1");
    EXPECT_TRUE(points.size() == 2 && points.bounds().max == two[1]);
    points.clear();
    points.append(two, index_colors(2));
    EXPECT_EQ(points.size(), 2U);
}

ON_ALL_PATHS(Live);

class Picking : public PathTest {};

TEST_P(Picking, NamesWhatThePictureShowsAndDepthMeasuresIt) {
    for (const Precision precision : {Precision::Auto, Precision::Single}) {
        Random random(2);
        const Scene scene =
            probing_scene(random, kEarthSite, 30, 0.7, precision == Precision::Auto, kSize, 40000);
        const PointBuffer points(device(), scene.positions, index_colors(scene.positions.size()),
                                 {precision});
        Frame frame = renderer().beginFrame(scene.camera);
        frame.drawPoints(points);
        const Image image = frame.readImage();
        const std::vector<double> depths = frame.readDepth();
        const Oracle oracle(scene.camera, kSize);
        for (int trial = 0; trial < 25; ++trial) {
            const glm::ivec2 pixel(random.below(kSize.x), random.below(kSize.y));
            const int shown = index_of(image.at(pixel.x, pixel.y));
            const int offset = pixel.y * kSize.x + pixel.x;
            const double depth = depths[static_cast<std::size_t>(offset)];
            const std::optional<Pick> pick = frame.pick(pixel.x, pixel.y);
            ASSERT_EQ(pick.has_value(), shown >= 0);
            ASSERT_EQ(std::isfinite(depth), shown >= 0);
            if (!pick) continue;
            EXPECT_EQ(std::tuple(pick->index, pick->buffer, pick->pixel),
                      std::tuple(shown, points.id(), pixel));
            EXPECT_TRUE(same_bits(pick->position, scene.positions[pick->index]));
            if (precision != Precision::Auto) continue;
            EXPECT_NEAR(depth / oracle.project(Real3::from(pick->position)).depth, 1, 1e-6);
        }
    }
}

TEST_P(Picking, TakesTheNearestOnScreenOfAnyBufferAndSeesNoHiddenPoint) {
    const PointBuffer first(device(),
                            std::array{glm::dvec3(10.5, -10.5, -0.0), glm::dvec3(50.5, -50.5, 0)});
    const PointBuffer second(device(),
                             std::array{glm::dvec3(99, -99, 0), glm::dvec3(17.5, -10.5, 5)});
    Frame frame = renderer().beginFrame(pixel_camera(), {.supersampling = 2});
    frame.drawTriangles(MeshBuffer(
        device(), {std::array<glm::dvec3, 3>{{{40, -40, 1}, {70, -40, 1}, {40, -70, 1}}}}));
    frame.drawPoints(first, {.colorScale = ColorScale()});
    frame.drawPoints(second);

    EXPECT_FALSE(frame.pick(13, 14, 4));  // Five away.
    const Pick near = frame.pick(13, 14, 5).value();
    EXPECT_EQ(std::tuple(near.buffer, near.draw, near.index, near.pixel),
              std::tuple(first.id(), 1, 0, glm::ivec2(10, 10)));
    EXPECT_TRUE(std::signbit(near.position.z));
    const Pick other = frame.pick(14, 10, INT_MAX).value();
    EXPECT_EQ(std::tuple(other.buffer, other.draw, other.index), std::tuple(second.id(), 2, 1));
    EXPECT_FALSE(frame.pick(50, 50, 3));
    EXPECT_NEAR(frame.readDepth().at(50 * kSize.x + 50), 9, 1e-5);
    EXPECT_ERROR(frame.pick(kSize.x, 0), InvalidArgument, "outside the 320x201");
    EXPECT_ERROR(frame.pick(0, 0, -1), InvalidArgument, "radius");
}

ON_ALL_PATHS(Picking);

}  // namespace
}  // namespace test
