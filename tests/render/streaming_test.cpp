#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Streaming : public PathTest {
protected:
    /// Draws the scene's points from `first` to `end`, in their index colours.
    void drawPart(Frame& frame, std::size_t first, std::size_t end) const {
        frame.drawPoints(PointBuffer(device(),
                                     std::span(scene.positions).subspan(first, end - first),
                                     std::span(colors).subspan(first, end - first)));
    }

    Random random{9};
    Scene scene = probing_scene(random, kEarthSite, 0.1, 2, true, kSize, 20000);
    std::vector<Color> colors = index_colors(scene.positions.size());
};

TEST_P(Streaming, ChunkAfterChunkKeepsThePromiseAndChangesNoPixel) {
    const std::size_t count = scene.positions.size();
    Frame kept = renderer().beginFrame(scene.camera);
    Frame flushed = renderer().beginFrame(scene.camera, {.pointBudget = 500});
    for (std::size_t first = 0; first < count; first += 7000) {
        drawPart(kept, first, std::min(first + 7000, count));
        drawPart(flushed, first, std::min(first + 7000, count));
        flushed.flush();
        static_cast<void>(kept.readImage());  // Another frame of the renderer comes between.
    }
    const Image image = flushed.readImage();
    EXPECT_TRUE(
        keeps_promise(judge(image, Oracle(scene.camera, kSize).project(scene.positions)), 2000));
    EXPECT_TRUE(image == kept.readImage());
    EXPECT_TRUE(flushed.readDepth() == kept.readDepth());
    EXPECT_EQ(flushed.statistics().points, kept.statistics().points);
    EXPECT_EQ(flushed.shownPoints(), kept.shownPoints());
    EXPECT_FALSE(flushed.refine());
}

TEST_P(Streaming, FlushedPointsHideAndLoseTiesButAreNotPicked) {
    const auto at = [](const std::vector<glm::dvec3>& positions) {
        return PointBuffer(device(), positions);
    };
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.flush();
    frame.drawPoints(at({{-50, 0, 0}}));  // Out of view, but a draw.
    frame.flush();
    frame.drawPoints(at({{1.5, -0.5, 0}, {2.5, -0.5, 0}}), {.color = kRed});
    frame.flush();
    frame.flush();
    frame.drawPoints(at({{1.5, -0.5, -1}, {2.5, -0.5, 0}}), {.color = kGreen});

    const Image image = frame.readImage();
    EXPECT_EQ(std::pair(image.at(1, 0), image.at(2, 0)), std::pair(kRed, kGreen));
    EXPECT_EQ(count(image, {}), kSize.x * kSize.y - 2);
    EXPECT_FALSE(frame.pick(1, 0));
    const Pick pick = frame.pick(1, 0, 1).value();
    EXPECT_EQ(std::pair(pick.draw, pick.index), std::pair(std::size_t{2}, std::size_t{1}));
}

TEST_P(Streaming, MergedLayersAreLitAsOneFrame) {
    const FrameOptions options{
        .background = {9, 9, 9, 0}, .shading = Shading::EyeDome, .supersampling = 2};
    const std::size_t half = scene.positions.size() / 2;
    const auto begin = [&] { return renderer().beginFrame(scene.camera, options); };
    std::array frames{begin(), begin(), begin(), begin()};
    auto& [whole, first, second, merged] = frames;
    drawPart(whole, 0, half);
    drawPart(whole, half, scene.positions.size());
    drawPart(first, 0, half);
    drawPart(second, half, scene.positions.size());

    Layer layer = second.readLayer();
    EXPECT_EQ(glm::ivec2(layer.width, layer.height), 2 * kSize);
    std::ranges::transform(first.readLayer().samples, layer.samples, layer.samples.begin(),
                           merge_samples);
    merged.drawLayer(layer);
    first.drawLayer(second.readLayer());
    EXPECT_TRUE(merged.readImage() == whole.readImage());
    EXPECT_TRUE(first.readImage() == whole.readImage());
}

ON_ALL_PATHS(Streaming);

TEST(Layers, ThatNoFrameOfThisSizeGivesAreRefused) {
    Frame frame = Renderer(device_of(Driver::Lavapipe), {2, 1}).beginFrame(pixel_camera());
    EXPECT_ERROR(frame.drawLayer({1, 2, {{}, {}}}), InvalidArgument, "1x2", "2x1");
    EXPECT_ERROR(frame.drawLayer({2, 1, {{}}}), InvalidArgument, "1 samples");
    EXPECT_ERROR(frame.drawLayer({2, 1, {{}, {0x7FC00000}}}), InvalidArgument, "sample 1");
}

TEST(PickedIds, AreNotTakenByANewBufferWhileAFrameShowsTheOld) {
    const Device& device = device_of(Driver::Lavapipe);
    Frame frame = renderer_of(all_paths().front(), kSize).beginFrame(pixel_camera());
    frame.drawPoints(PointBuffer(device, std::vector<glm::dvec3>{{0.5, -0.5, 0}}));
    const PointBuffer next(device);
    EXPECT_NE(frame.pick(0, 0).value().buffer, next.id());
}

}  // namespace
}  // namespace test
