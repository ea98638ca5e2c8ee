// Lighting, textures, transparency and overlays, against values worked out from their definitions.

#include "render/mesh_shapes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr Color kBlue{0, 0, 255};
/// The numbers of cells that take a panel down the exact path, and down a fast one.
constexpr std::array kCoarseAndFine{1, 16};

testing::AssertionResult has_light(Color color, const glm::dvec3& linear, double tolerance = 1) {
    const glm::dvec3 expected(srgb_of(linear.r), srgb_of(linear.g), srgb_of(linear.b));
    const glm::dvec3 error = glm::abs(glm::dvec3(color.r, color.g, color.b) - expected);
    if (std::max({error.r, error.g, error.b}) <= tolerance) return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << +color.r << ", " << +color.g << ", " << +color.b << " for " << expected.r << ", "
           << expected.g << ", " << expected.b;
}

class MeshLooks : public PathTest {
protected:
    static MeshBuffer square(double z, int cells = 1) {
        return {device(), panel({0, 0}, {64, 64}, z, cells).data()};
    }
    static TriangleOptions glass(Color color, double opacity) {
        return {.color = color, .lit = false, .transparency = Transparency{opacity}};
    }
};

TEST_P(MeshLooks, EveryColourSurvivesTheRoundTripThroughLinearLight) {
    std::vector<glm::dvec3> positions;
    std::vector<Color> colors;
    for (int i = 0; i < 256; ++i) {
        // The tilt keeps the mesh from being a flat map, which the compute rasterizer would not
        // draw.
        positions.insert(positions.end(), {{i, 0, 0}, {i + 1.5, 0, 0}, {i, -3, -0.03}});
        const auto level = static_cast<std::uint8_t>(i);
        colors.insert(colors.end(), 3, {level, static_cast<std::uint8_t>(255 - i), level, 7});
    }
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawTriangles(MeshBuffer(device(), {positions, colors}), {.lit = false});
    const Image image = frame.readImage();
    for (int i = 0; i < 256; ++i) {
        const Color given = colors[3 * static_cast<std::size_t>(i)];
        ASSERT_EQ(image.at(i, 0), (Color{given.r, given.g, given.b}));
    }
}

TEST_P(MeshLooks, ASmoothEllipsoidFollowsLambertUnderAWorldLightAndAnyTransform) {
    const Shape ball = sphere({0, 0, 0}, 1, 60);
    const Light sun{{3, 2, 2.5}, 0.05};
    const Camera camera =
        Camera::orthographic(kEarthSite + glm::dvec3(900, 0, 0), kEarthSite, {0, 0, 1}, kSize.y);
    MeshData given = ball.data();
    given.normals = ball.positions;
    MeshData computed = ball.data();
    computed.computeNormals = true;
    for (const glm::dvec3 axes : {glm::dvec3(60, 120, 80), {60, -120, 80}}) {
        for (const MeshData& data : {given, computed}) {
            // The instance stretches, and the draw then turns the seam of the sphere to the back.
            Frame frame = renderer().beginFrame(camera);
            frame.drawTriangleInstances(
                MeshBuffer(device(), data),
                std::array{MeshInstance{glm::scale(glm::dmat4(1), axes)}},
                {.transform = glm::scale(translation(kEarthSite), {-1, -1, 1}), .light = sun});
            const Image image = frame.readImage();
            for (int j = 45; j < 160; j += 7) {
                for (int i = 90; i < 230; i += 7) {
                    const glm::dvec2 unit((i + 0.5 - 160) / 120, (100.5 - j - 0.5) / 80);
                    if (glm::length(unit) > 0.9) continue;
                    const glm::dvec3 normal =
                        glm::dvec3(std::sqrt(1 - glm::dot(unit, unit)), unit) / glm::abs(axes);
                    const double cosine =
                        glm::dot(glm::normalize(normal), glm::normalize(sun.direction));
                    ASSERT_NEAR(linear_of(image.at(i, j).g), 0.05 + 0.95 * std::max(cosine, 0.0),
                                0.012)
                        << i << ", " << j;
                }
            }
        }
    }
}

TEST_P(MeshLooks, AFlatFaceIsLitOnTheSideThatIsSeen) {
    for (const int cells : kCoarseAndFine) {
        for (const double flip : {1, -1}) {
            const Shape ramp = sheet({cells, cells}, [&](int i, int j) {
                const double x = 32 + flip * (64.0 * i / cells - 32);
                return glm::dvec3(x, -64.0 * j / cells, -1000 - 0.75 * x);
            });
            for (const auto& [light, brightness] :
                 {std::pair(Light{{0, 0, 2}, 0.2}, 0.2 + 0.8 * 0.8),
                  {Light{{1, 0, 0}, 0}, 0.6},
                  {Light{{0, 0, -1}, 0.3}, 0.3}}) {
                Frame frame = renderer().beginFrame(pixel_camera());
                frame.drawTriangles(MeshBuffer(device(), ramp.data()),
                                    {.color = Color{255, 128, 0}, .light = light});
                EXPECT_TRUE(has_light(frame.readImage().at(20, 30),
                                      brightness * glm::dvec3(1, linear_of(128), 0)));
            }
        }
    }
}

TEST_P(MeshLooks, ATextureMultipliesTheColourAndIsAveragedWhenFar) {
    // Each quarter has its own colour, and the last one is a fine checkerboard.
    Image picture(256, 256);
    for (int j = 0; j < 256; ++j) {
        for (int i = 0; i < 256; ++i)
            picture.at(i, j) = j < 128            ? (i < 128 ? kRed : kGreen)
                               : i < 128          ? kBlue
                               : (i + j) % 2 == 0 ? kWhite
                                                  : Color{};
    }
    const Texture texture = upload_texture(device(), picture);
    for (const int cells : kCoarseAndFine) {
        const Shape shape = panel({0, 0}, {51, 51}, 0, cells);
        std::vector<glm::vec2> coordinates(shape.positions.size());
        std::ranges::transform(shape.positions, coordinates.begin(), [](const glm::dvec3& p) {
            return glm::vec2(p.x / 51 + 1, -p.y / 51);
        });
        MeshData data = shape.data();
        data.textureCoordinates = coordinates;
        Frame frame = renderer().beginFrame(pixel_camera());
        frame.drawTriangles(MeshBuffer(device(), data),
                            {.color = Color{255, 128, 255}, .lit = false, .texture = texture});
        const Image image = frame.readImage();
        const double green = linear_of(128);
        EXPECT_TRUE(has_light(image.at(10, 10), {1, 0, 0}));
        EXPECT_TRUE(has_light(image.at(40, 10), {0, green, 0}));
        EXPECT_TRUE(has_light(image.at(10, 40), {0, 0, 1}));
        for (int i = 30; i < 46; ++i)
            EXPECT_TRUE(has_light(image.at(i, 40), {0.5, 0.5 * green, 0.5}, 2));
    }
}

TEST_P(MeshLooks, TransparentFacesBlendInDepthWithPointsWhateverTheOrder) {
    const std::array<glm::dvec3, 3> points{
        {{10.5, -10.5, 3}, {20.5, -10.5, 1.5}, {30.5, -10.5, 0.5}}};
    std::array<std::function<void(Frame&)>, 4> draws{
        [&](Frame& frame) { frame.drawTriangles(square(2, 16), glass(kRed, 0.4)); },
        [&](Frame& frame) {
            frame.drawTriangles(square(1), glass({0, 255, 0, 153}, 1));
        },
        [&](Frame& frame) { frame.drawTriangles(square(0), {.color = kBlue, .lit = false}); },
        [&](Frame& frame) { frame.drawPoints(PointBuffer(device(), points)); }};
    for (int order = 0; order < 4; ++order) {
        Frame frame = renderer().beginFrame(pixel_camera(), {.pointBudget = order == 3 ? 1U : 0U});
        for (const auto& draw : draws) {
            draw(frame);
            if (order == 2) frame.flush();
        }
        while (frame.refine()) static_cast<void>(frame.readImage());
        const Image image = frame.readImage();
        EXPECT_EQ(image.at(10, 10), kWhite);
        EXPECT_TRUE(has_light(image.at(20, 10), {1, 0.6, 0.6}));
        EXPECT_TRUE(has_light(image.at(30, 10), {0.4 + 0.24, 0.36 + 0.24, 0.24}));
        EXPECT_TRUE(has_light(image.at(40, 40), {0.4, 0.36, 0.24}));
        EXPECT_EQ(count(image, image.at(40, 40)), 64 * 64 - 3) << "an edge was blended twice";
        EXPECT_NEAR(frame.readDepth().at(0), 10, 1e-5);
        std::rotate(draws.begin(), draws.begin() + 1, draws.end());
    }
}

TEST_P(MeshLooks, ATintOrASlightlyBiasedSelectionCoversTheSurfaceThatItRepeats) {
    const Shape ball = sphere(kEarthSite, 1, 40);
    const MeshBuffer mesh(device(), ball.data());
    std::vector<std::uint32_t> everyThird;
    for (std::size_t i = 0; i < ball.indices.size(); i += 9)
        std::copy_n(&ball.indices[i], 3, std::back_inserter(everyThird));
    const MeshBuffer selection(
        device(),
        {.positions = ball.positions, .indices = everyThird, .topology = Topology::Triangles});
    const glm::dvec3 eye = kEarthSite + glm::dvec3(3, 4, 5);
    for (const Camera& camera : {Camera::perspective(eye, kEarthSite, {0, 0, 1}, 0.1),
                                 Camera::orthographic(eye, kEarthSite, {0, 0, 1}, 0.7)}) {
        Frame tinted = renderer().beginFrame(camera);
        tinted.drawTriangles(mesh, {.lit = false});
        tinted.drawTriangles(mesh, glass(kRed, 0.5));
        // The enlarged opaque triangles may reach a few pixels where their neighbours are nearer.
        EXPECT_LT(count(tinted.readImage(), kWhite), 10);

        Frame alone = renderer().beginFrame(camera);
        Frame both = renderer().beginFrame(camera);
        both.drawTriangles(mesh, {.lit = false});
        for (Frame* frame : {&alone, &both})
            frame->drawTriangles(selection,
                                 {.color = kRed, .lit = false, .overlay = {.depthBias = 0.1}});
        const Image image = both.readImage();
        for (std::size_t i = 0; const double depth : alone.readDepth())
            ASSERT_EQ(image.pixels()[i++] == kRed, depth < 7);
    }
}

TEST_P(MeshLooks, AThinTransparentTrackHasNoGapsHoweverShortItsSteps) {
    for (const double step : {0.05, 0.4, 1.7}) {
        // The track goes right and down, in steps that are alternately flat and steep.
        std::vector<glm::dvec2> track{{10.3137, -10.2071}};
        while (track.back().x < 170)
            track.push_back(track.back() + step * (track.size() % 2 == 0 ? glm::dvec2(1, -0.2)
                                                                         : glm::dvec2(0.3, -0.9)));
        Frame frame = renderer().beginFrame(pixel_camera());
        frame.drawLines(MeshBuffer(device(), {.positions = track, .topology = Topology::LineStrip}),
                        {.transparency = Transparency{0.4}});
        // A flood fill through sides and corners must get from the start to the end.
        Image image = frame.readImage();
        int reached = 0;
        for (std::vector<glm::ivec2> open{{10, 10}}; !open.empty();) {
            const glm::ivec2 pixel = open.back();
            open.pop_back();
            if (std::exchange(image.at(pixel.x, pixel.y), {}) == Color{}) continue;
            reached = std::max(reached, pixel.x);
            for (int i = 0; i < 9; ++i) open.push_back(pixel + glm::ivec2(i % 3 - 1, i / 3 - 1));
        }
        EXPECT_GE(reached, 168) << step;
    }
}

TEST_P(MeshLooks, AThinTransparentCircleIsBlendedOnce) {
    std::vector<glm::dvec2> circle(3000);
    for (int i = 0; glm::dvec2 & p : circle) {
        const double angle = glm::radians(0.12 * i++);
        p = glm::dvec2(150.2, -100.3) + 80.0 * glm::dvec2(std::cos(angle), std::sin(angle));
    }
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawLines(MeshBuffer(device(), {.positions = circle, .topology = Topology::LineLoop}),
                    {.transparency = Transparency{0.4}});
    const Image image = frame.readImage();
    const std::ptrdiff_t once = count(image, {170, 170, 170});
    EXPECT_EQ(once + count(image, {}), kSize.x * kSize.y);
    EXPECT_NEAR(static_cast<double>(once), 8 * 80 / std::sqrt(2),
                4);  // One pixel in each row or column.
}

TEST_P(MeshLooks, AlphaCountsOnlyWhenAskedFor) {
    const std::array<glm::dvec2, 3> corners{{{0, 0}, {99, 0}, {0, -99}}};
    const std::vector colors(3, Color{255, 255, 255, 102});
    const MeshBuffer mesh(device(), {corners, colors});
    const auto drawn = [&](std::optional<Transparency> transparency, Color background = {}) {
        Frame frame = renderer().beginFrame(pixel_camera(), {.background = background});
        frame.drawTriangleInstances(mesh, std::array{MeshInstance{.color = {255, 0, 255, 128}}},
                                    {.lit = false, .transparency = transparency});
        return frame.readImage().at(5, 5);
    };
    EXPECT_EQ(drawn(std::nullopt), (Color{255, 0, 255}));
    EXPECT_TRUE(has_light(drawn(Transparency{1}), {0.2, 0, 0.2}));
    EXPECT_TRUE(has_light(drawn(Transparency{0.6, false}), {0.6, 0, 0.6}));
    EXPECT_TRUE(has_light(drawn(Transparency{0.001, false}), {0.001, 0, 0.001}));
    EXPECT_EQ(drawn(Transparency{0}), Color{});
    EXPECT_EQ(drawn(Transparency{0.6, false}, {0, 0, 0, 0}), (Color{255, 0, 255, 153}));
}

TEST_P(MeshLooks, ManyTransparentLayersHaveTheirExactOpacityAndAStripIsBlendedOnce) {
    std::vector<glm::dvec2> strip(101);
    for (int i = 0; glm::dvec2 & p : strip) p = {2.3 * i++, -80.5};
    Frame frame = renderer().beginFrame(pixel_camera(), {.supersampling = 2});
    for (int i = 0; i < 8; ++i) frame.drawTriangles(square(i), glass(kWhite, 0.2));
    frame.drawLines(MeshBuffer(device(), {.positions = strip, .topology = Topology::LineStrip}),
                    {.width = 3, .transparency = Transparency{0.4}});
    const Image image = frame.readImage();
    EXPECT_TRUE(has_light(image.at(9, 9), glm::dvec3(1 - std::pow(0.8, 8))));
    for (int i = 0; i < 229; ++i) ASSERT_TRUE(has_light(image.at(i, 80), glm::dvec3(0.4))) << i;
    EXPECT_ERROR(frame.readLayer(), Unsupported, "transparent");
}

TEST_P(MeshLooks, ADepthBiasIsTheSameNumberOfPixelsAtAnyScale) {
    for (const double pixel : {1e-20, 1e-3, 1e40}) {
        for (const bool isPerspective : {false, true}) {
            // One pixel spans `pixel` units at the target. The lines lie 3 pixels behind the
            // points.
            const glm::dvec3 eye(0, 0, 400 * pixel);
            const Camera camera =
                isPerspective
                    ? Camera::perspective(eye, {0, 0, 0}, {0, 1, 0}, 2 * std::atan(kSize.y / 800.0))
                    : Camera::orthographic(eye, {0, 0, 0}, {0, 1, 0}, kSize.y * pixel);
            const PointBuffer points(device(), std::array{glm::dvec3(0)});
            for (const std::size_t vertices : {2U, 100U}) {
                std::vector<glm::dvec3> strip(vertices);
                for (double i = 0; glm::dvec3 & p : strip)
                    p = pixel *
                        glm::dvec3(99 * i++ / static_cast<double>(vertices - 1) - 49.5, 0, -3);
                const MeshBuffer line(device(),
                                      {.positions = strip, .topology = Topology::LineStrip});
                for (const double bias : {2.9, 3.1}) {
                    Frame frame = renderer().beginFrame(camera);
                    frame.drawLines(line, {.color = kRed, .overlay = {.depthBias = bias}});
                    frame.drawPoints(points, {.size = 9});
                    EXPECT_EQ(frame.readImage().at(160, 100), bias > 3 ? kRed : kWhite)
                        << pixel << " with " << vertices;
                }
            }
        }
    }
}

TEST_P(MeshLooks, DrawsOnTopHideAllOthersAndKeepTheirOwnDepthOrder) {
    for (const int cells : kCoarseAndFine) {
        const auto onTop = [&](Frame& frame, double first, double z, Color color) {
            frame.drawTriangles(
                MeshBuffer(device(), panel({first, 0}, {first + 20, 20}, z, cells).data()),
                {.color = color, .lit = false, .overlay = {.onTop = true}});
        };
        Frame frame = renderer().beginFrame(pixel_camera());
        onTop(frame, 0, -1e12, kRed);
        onTop(frame, 10, -1.001e12, kGreen);
        frame.drawTriangles(square(9.999999), {.lit = false});
        const Image image = frame.readImage();
        EXPECT_EQ(std::pair(count(image, kRed), count(image, kGreen)),
                  std::pair(std::ptrdiff_t{400}, std::ptrdiff_t{200}));
    }
}

TEST_P(MeshLooks, BadOptionsAreRefusedAndLeaveTheFrameUnchanged) {
    const MeshBuffer mesh = square(0);
    Frame frame = renderer().beginFrame(pixel_camera());
    EXPECT_ERROR(frame.drawTriangles(mesh, glass(kRed, 1.5)), InvalidArgument, "opacity is 1.5");
    EXPECT_ERROR(frame.drawLines(mesh, {.overlay = {.depthBias = -1}}), InvalidArgument,
                 "depth bias is -1");
    EXPECT_ERROR(frame.drawTriangles(mesh, {.light = Light{{0, 0, 0}}}), InvalidArgument,
                 "direction of the light");
    EXPECT_ERROR(frame.drawTriangles(mesh, {.light = Light{.ambient = NAN}}), InvalidArgument,
                 "ambient");
    EXPECT_ERROR(frame.drawTriangles(mesh, {.texture = upload_texture(device(), Image(2, 2))}),
                 InvalidArgument, "textureCoordinates");
    EXPECT_ERROR(upload_texture(device(), Image(device().capabilities().maxImageSize + 1, 1)),
                 Unsupported, "x1");
    const std::array<glm::vec2, 3> corners{};
    const MeshBuffer mapped(device(), {.positions = corners, .textureCoordinates = corners});
    EXPECT_ERROR(frame.drawTriangles(
                     mapped, {.texture = Texture(device(), {2, 2, VK_FORMAT_R8G8B8A8_UINT})}),
                 InvalidArgument, "integers");
    std::array<MeshInstance, 3> instances;
    instances[2].transform[1].x = NAN;
    EXPECT_ERROR(frame.drawTriangleInstances(mesh, instances), InvalidArgument, "column 1",
                 "instance 2");
    frame.drawTriangleInstances(mesh, {});
    EXPECT_TRUE(frame.readImage() == Image(kSize.x, kSize.y));
    EXPECT_EQ(frame.meshStatistics().primitives, 0);
}

ON_MESH_PATHS(MeshLooks);

}  // namespace
}  // namespace test
