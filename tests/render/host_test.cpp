// Inside the plain Vulkan engine of examples/host.

#include <future>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/stillpoint.hpp>

#include "plain_vulkan.hpp"
#include "render/mesh_shapes.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr VkViewport kWholeViewport{0, 0, kSize.x, kSize.y, 0, 1};

/// An engine on the test's validated instance, with Stillpoint adopted into it.
struct Host {
    Host(Driver driver, EngineSettings settings, bool enableFeatures)
        : handles(device_of(driver).handles()),
          enabled(enableFeatures ? recommended_features(handles.physicalDevice) : DeviceFeatures()),
          engine(handles.physicalDevice, with_features(settings, enabled)),
          device(Device::adopt({handles.instance, handles.physicalDevice, engine.device,
                                engine.queueFamily, engine.queue, enabled,
                                [this](const auto& submit) {
                                    ++submissions;
                                    submit();
                                }})),
          renderer(device, {{engine.renderPass,
                             0,
                             {settings.colorFormat},
                             settings.depthFormat,
                             VK_FORMAT_UNDEFINED,
                             settings.samples}}) {}

    static EngineSettings with_features(EngineSettings settings, const DeviceFeatures& features) {
        settings.size = {kSize.x, kSize.y};
        settings.features = {.independentBlend = features.independentBlend,
                             .largePoints = features.largePoints,
                             .shaderFloat64 = features.shaderFloat64,
                             .shaderInt64 = features.shaderInt64};
        settings.features12.shaderBufferInt64Atomics = features.shaderBufferInt64Atomics;
        return settings;
    }

    /// Submits a frame. `before` and `after` draw inside the pass.
    void submit(Frame& frame, const std::function<void(VkCommandBuffer)>& before = {},
                const std::function<void(VkCommandBuffer)>& after = {}) {
        VkCommandBuffer commands = engine.beginFrame();
        renderer.prepare(commands, frame, engine.frameInFlight());
        engine.beginPass(commands);
        if (before) before(commands);
        renderer.record(commands, frame);
        if (after) after(commands);
        engine.endFrame(commands);
    }

    [[nodiscard]] Image picture(int age = 0) const {
        const std::vector<std::uint8_t> bytes = engine.finish(age);
        Image image(kSize.x, kSize.y);
        std::ranges::copy(std::as_bytes(std::span(bytes)),
                          std::as_writable_bytes(image.pixels()).begin());
        return image;
    }

    VulkanHandles handles;
    DeviceFeatures enabled;
    Engine engine;
    int submissions = 0;
    Device device;
    HostRenderer renderer;
};

class Hosted : public DriverTest {};

TEST_P(Hosted, KeepsThePromiseInEachKindOfPassWithOnlyTheEnabledFeatures) {
    Random random(1);
    const Scene scene = probing_scene(random, kEarthSite, 0.1, 2, true, kSize, 20000);
    const auto exact = Oracle(scene.camera, kSize).project(scene.positions);
    for (const bool dynamic : {false, true}) {
        Host host(GetParam(),
                  {.colorFormat = VK_FORMAT_R8G8B8A8_UNORM,
                   .depthFormat = VK_FORMAT_D16_UNORM,
                   .dynamicRendering = dynamic},
                  dynamic);
        EXPECT_EQ(host.device.capabilities().int64Atomics,
                  dynamic && GetParam() == Driver::Lavapipe);
        EXPECT_EQ(host.device.capabilities().maxPointSize > 1, dynamic);
        const PointBuffer points(host.device, scene.positions,
                                 index_colors(scene.positions.size()));

        const int before = host.submissions;
        Frame frame = host.renderer.beginFrame(
            scene.camera,
            {kWholeViewport, projection_matrix(scene.camera, {.aspect = 1.0 * kSize.x / kSize.y})});
        frame.drawPoints(points);
        host.submit(frame);
        EXPECT_EQ(host.submissions, before);
        EXPECT_TRUE(keeps_promise(judge(host.picture(), exact), 5000));
        EXPECT_TRUE(frame.readImage() == host.picture());
        EXPECT_GT(host.submissions, before);
    }
}

TEST_P(Hosted, PicksAndDepthsArriveAFrameLaterWithNoSubmissionOfOurs) {
    Random random(8);
    const Scene scene = probing_scene(random, kEarthSite, 0.1, 9, true, kSize, 30000);
    const Oracle oracle(scene.camera, kSize);
    Host host(GetParam(), {.colorFormat = VK_FORMAT_R8G8B8A8_UNORM}, true);
    const PointBuffer points(host.device, scene.positions, index_colors(scene.positions.size()));
    const int before = host.submissions;

    constexpr VkRect2D kWindow{{200, 100}, {30, 20}};
    std::vector<std::pair<PendingPick, PendingDepth>> queries;
    for (int i = 0; i < 5; ++i) {
        Frame frame = host.renderer.beginFrame(scene.camera, {kWholeViewport});
        frame.drawPoints(points);
        VkCommandBuffer commands = host.engine.beginFrame();
        EXPECT_ERROR(host.renderer.recordPick(commands, frame, 0, 0), InvalidArgument,
                     "before recordPick()");
        host.renderer.prepare(commands, frame, host.engine.frameInFlight());
        EXPECT_ERROR(host.renderer.recordDepth(commands, frame, {{300, 0}, {21, 1}}),
                     InvalidArgument, "21x1", "320x201");
        queries.emplace_back(host.renderer.recordPick(commands, frame, 50 * i, 90, 6),
                             host.renderer.recordDepth(commands, frame, kWindow));
        EXPECT_FALSE(queries.back().first.isReady() || queries.back().second.isReady());
        EXPECT_ERROR(queries.back().first.get(), InvalidArgument, "have not run");
        host.engine.beginPass(commands);
        host.renderer.record(commands, frame);
        host.engine.endFrame(commands);
    }
    const Image image = host.picture();
    EXPECT_TRUE(keeps_promise(judge(image, oracle.project(scene.positions)), 5000));

    for (int i = 0; const auto& [pendingPick, pendingDepth] : queries) {
        ASSERT_TRUE(pendingPick.isReady() && pendingDepth.isReady());
        const Pick pick = pendingPick.get().value();
        EXPECT_LE(std::hypot(pick.pixel.x - 50 * i++, pick.pixel.y - 90), 6);
        EXPECT_EQ(pick.index, index_of(image.at(pick.pixel.x, pick.pixel.y)));
        EXPECT_EQ(pick.position, scene.positions[pick.index]);

        const std::vector<double> depths = pendingDepth.get();
        ASSERT_EQ(depths.size(), 600);
        for (int j = 0; j < 600; ++j) {
            const int shown = index_of(image.at(200 + j % 30, 100 + j / 30));
            const double depth = depths[static_cast<std::size_t>(j)];
            ASSERT_EQ(std::isfinite(depth), shown >= 0);
            if (shown < 0) continue;
            const Real3 position = Real3::from(scene.positions[static_cast<std::size_t>(shown)]);
            EXPECT_NEAR(depth / oracle.project(position).depth, 1, 1e-6);
        }
    }
    EXPECT_EQ(host.submissions, before);
}

// A row of points crosses the host's triangle in depth, under each convention that hosts have.
TEST_P(Hosted, ComposesInDepthUnderTheHostsProjectionAndViewport) {
    const Camera camera =
        Camera::perspective(kEarthSite + glm::dvec3(0, 0, 5), kEarthSite, {0, 1, 0}, 0.1);
    const glm::dmat4 view = glm::lookAt(camera.eye(), camera.target(), camera.up());
    const glm::dmat4 model = glm::scale(glm::translate(glm::dmat4(1), kEarthSite), glm::dvec3(2));
    std::vector<glm::dvec3> row;
    for (int i = -10; i < 10; ++i)
        row.push_back(kEarthSite + glm::dvec3(0.0713 * i + 0.0031, 0.2071, 0.002 * (i + 0.5)));

    for (const bool reversed : {false, true}) {
        Host host(GetParam(),
                  {.colorFormat = VK_FORMAT_B8G8R8A8_SRGB,
                   .samples = VK_SAMPLE_COUNT_1_BIT,
                   .reversedDepth = reversed},
                  true);
        const PointBuffer points(host.device, row);
        const auto [near, far] = reversed ? std::pair(50.0, 0.5) : std::pair(0.5, 50.0);
        const glm::dmat4 flip = glm::scale(glm::dmat4(1), {1, -1, 1});
        const glm::dmat4 offCenter = glm::translate(glm::dmat4(1), {0.1, -0.2, 0});
        const std::vector<HostView> views{
            {kWholeViewport, flip * glm::perspectiveRH_ZO(0.7, 1.6, near, far)},
            {{40, 190, 200, -170, 0.25, 0.75},
             offCenter * glm::perspectiveRH_ZO(0.5, 1.0, near, far)},
            {{-30, 10, 300, 150, 0, 1}, glm::orthoRH_ZO(-2.0, 1.5, -1.0, 1.3, near, far)},
            {kWholeViewport,
             projection_matrix(Camera::perspective(camera.eye(), kEarthSite, {0, 1, 0}, 0.6),
                               {.aspect = 2, .nearest = 1, .reversedDepth = reversed})}};
        for (std::size_t i = 0; i < 2 * views.size(); ++i) {
            const HostView& each = views[i / 2];
            const auto triangle = [&](VkCommandBuffer commands) {
                host.engine.drawTriangle(commands, *each.projection * view * model, each.viewport);
            };
            Frame frame = host.renderer.beginFrame(camera, each);
            frame.drawPoints(points, {.color = Color{10, 200, 90}});
            i % 2 == 0 ? host.submit(frame, triangle) : host.submit(frame, {}, triangle);
            const Image image = host.picture();
            for (const glm::dvec3& p : row) {
                const glm::dvec4 clip = *each.projection * view * glm::dvec4(p, 1);
                const glm::dvec2 place = glm::dvec2(each.viewport.x, each.viewport.y) +
                                         (glm::dvec2(clip) / clip.w + 1.0) * 0.5 *
                                             glm::dvec2(each.viewport.width, each.viewport.height);
                const Color shown = image.at(static_cast<int>(place.x), static_cast<int>(place.y));
                const bool isPoint =
                    std::abs(shown.b - 10) + std::abs(shown.g - 200) + std::abs(shown.r - 90) <= 2;
                EXPECT_EQ(isPoint, p.z > kEarthSite.z)
                    << "view " << i << (reversed ? ", reversed" : "") << ", at " << place.x << ", "
                    << place.y;
            }
        }
    }
}

TEST_P(Hosted, FramesInFlightKeepTheirPointsWhileTheBufferChangesAndDies) {
    Host host(GetParam(), {.colorFormat = VK_FORMAT_R8G8B8A8_UNORM}, true);
    const auto column = [](int x) {
        std::vector<glm::dvec2> positions(5000);
        for (int i = 0; glm::dvec2 & p : positions) p = {x + 0.5, -0.5 - i++ % 200};
        return positions;
    };
    // The device cannot start on either frame until all changes have been made.
    std::vector<VkCommandBuffer> recorded;
    const int submissionsBefore = host.submissions;
    {
        PointBuffer points(host.device, column(1));
        points.append(column(2));
        for (int i = 0; i < 2; ++i) {
            VkCommandBuffer commands = host.engine.beginFrame();
            Frame frame = host.renderer.beginFrame(pixel_camera(), {kWholeViewport});
            frame.drawPoints(points);
            host.renderer.prepare(commands, frame, host.engine.frameInFlight());
            host.engine.beginPass(commands);
            host.renderer.record(commands, frame);
            host.engine.endRecording(commands);
            recorded.push_back(commands);
            points.replace(0, column(3 + i));
            points.append(column(5 + i));
        }
        points.clear();
    }
    EXPECT_EQ(host.submissions, submissionsBefore) << "a change waited for the queue";
    for (VkCommandBuffer commands : recorded) host.engine.submit(commands);
    for (const auto& [age, columns] : {std::pair(1, ".xx...."), {0, "..xx.x."}}) {
        std::string seen;
        const Image image = host.picture(age);
        for (int i = 0; i < 7; ++i) seen += image.at(i, 100) == kWhite ? 'x' : '.';
        EXPECT_EQ(seen, columns);
    }
}

TEST_P(Hosted, BlendsSoftEdgesOverTheHostWithinItsScissor) {
    Host host(GetParam(), {}, true);
    Frame frame = host.renderer.beginFrame(
        pixel_camera(), {.viewport = kWholeViewport, .scissor = VkRect2D{{0, 0}, {11, 99}}},
        {.background = kRed, .shading = Shading::EyeDome, .supersampling = 2});
    frame.drawPoints(PointBuffer(host.device, std::array{glm::dvec2(11, -10.5)}));
    host.submit(frame);
    EXPECT_NEAR(host.picture().at(10, 10).g, 188, 1);
    EXPECT_EQ(count(host.picture(), {}), kSize.x * kSize.y - 1);
}

TEST_P(Hosted, BlendsGlassOverTheHostsGeometryAndPicksMeshes) {
    const Camera camera = pixel_camera();
    const glm::dmat4 projection = projection_matrix(
        camera, {.aspect = 1.0 * kSize.x / kSize.y, .nearest = 1, .farthest = 50});
    // The host's triangle covers the image at z = 0, and its linear colour is (0.2, 0.01, 0.03).
    const glm::dmat4 hostTransform =
        projection * view_matrix(camera) * glm::scale(glm::dmat4(1), glm::dvec3(2000));
    Host host(GetParam(), {.colorFormat = VK_FORMAT_R8G8B8A8_SRGB}, true);
    Frame frame = host.renderer.beginFrame(camera, {kWholeViewport, projection});
    // In each column: the height of green glass, and that of an opaque white panel behind it.
    const std::array<glm::dvec2, 4> columns{{{2, 1}, {1, -1}, {-1, -2}, {1, -1e9}}};
    for (double x = 0; const glm::dvec2 heights : columns) {
        const auto at = [&](double z) {
            return MeshBuffer(host.device, panel({x, 0}, {x + 10, 10}, z, 1).data());
        };
        frame.drawTriangles(at(heights[0]),
                            {.color = kGreen, .lit = false, .transparency = Transparency{0.4}});
        if (heights[1] > -9) frame.drawTriangles(at(heights[1]), {.lit = false});
        x += 10;
    }
    VkCommandBuffer commands = host.engine.beginFrame();
    host.renderer.prepare(commands, frame, 0);
    const PendingMeshPick pending = host.renderer.recordMeshPick(commands, frame, 15, 5);
    EXPECT_FALSE(pending.isReady());
    host.engine.beginPass(commands);
    host.engine.drawTriangle(commands, hostTransform, kWholeViewport);
    host.renderer.record(commands, frame);
    host.engine.endFrame(commands);

    const Image image = host.picture();
    for (int x = 5; const glm::dvec2 redAndGreen :
                    {glm::dvec2(0.6, 1), {0.12, 0.406}, {0.2, 0.01}, {0.12, 0.406}}) {
        EXPECT_NEAR(image.at(x, 5).r, srgb_of(redAndGreen.r), 1.5) << x;
        EXPECT_NEAR(image.at(x, 5).g, srgb_of(redAndGreen.g), 1.5) << x;
        x += 10;
    }
    EXPECT_EQ(pending.get().value().draw, 2);
    EXPECT_LT(glm::distance(pending.get().value().position, {15.5, -5.5, 1}), 1e-12);
}

TEST_P(Hosted, RecordsOnePreparedFrameAgainAndDrawsAFlatHostsEyePlane) {
    Host host(GetParam(), {.reversedDepth = false}, true);
    const Camera camera = Camera::orthographic({0, 0, 0}, {0, 0, -1}, {0, 1, 0}, 1);
    Frame frame = host.renderer.beginFrame(
        camera, {kWholeViewport, glm::orthoRH_ZO(0.0, 320.0, 0.0, 201.0, -1.0, 1.0)});
    const std::array<glm::dvec3, 4> positions{
        {{1.5, 9.5, 1.5}, {2.5, 9.5, 1}, {3.5, 9.5, 0}, {4.5, 9.5, -0.5}}};
    frame.drawPoints(PointBuffer(host.device, positions));
    host.submit(frame);
    for (int i = 0; i < 3; ++i) {
        VkCommandBuffer commands = host.engine.beginFrame();
        host.engine.beginPass(commands);
        host.renderer.record(commands, frame);
        host.engine.endFrame(commands);
    }
    EXPECT_EQ(count(host.picture(), kWhite), 3);
    EXPECT_EQ(host.picture().at(2, 9), kWhite);
    EXPECT_NEAR(frame.readDepth().at(9 * kSize.x + 4), 0.5, 2e-6);
}

TEST_P(Hosted, RefusesMisuse) {
    Host host(GetParam(), {}, false);
    const Camera camera = pixel_camera();
    const auto begin = [&](const HostView& view) { return host.renderer.beginFrame(camera, view); };
    EXPECT_ERROR(begin({{0, 0, 10.5, 10, 0, 1}}), InvalidArgument, "whole pixels");
    EXPECT_ERROR(begin({{0, 0, 10, 10}, projection_matrix(camera)}), InvalidArgument, "maxDepth");
    EXPECT_ERROR(begin({kWholeViewport, glm::perspectiveLH_ZO(1.0, 1.0, 1.0, 9.0)}),
                 InvalidArgument, "left-handed");
    EXPECT_ERROR(
        begin({kWholeViewport, glm::perspectiveRH_ZO(1.0, 1.0, 1.0, 9.0) * view_matrix(camera)}),
        InvalidArgument, "leave the view out");
    EXPECT_ERROR(begin({kWholeViewport, glm::dmat4(0)}), InvalidArgument, "singular");
    EXPECT_ERROR(Device::adopt({}), InvalidArgument, "instance");
    EXPECT_ERROR(Device::adopt({host.handles.instance, host.handles.physicalDevice,
                                host.engine.device, 7, host.engine.queue}),
                 InvalidArgument, "family 7");
    EXPECT_ERROR(HostRenderer(host.device, {}), InvalidArgument, "colorFormats");
    EXPECT_ERROR(
        HostRenderer(host.device, {{.colorFormats = {VK_FORMAT_R8_UNORM, VK_FORMAT_R8_UNORM}}}),
        Unsupported, "independentBlend");

    VkCommandBuffer commands = host.engine.beginFrame();
    Frame frame = begin({kWholeViewport});
    Frame foreign = Renderer(host.device).beginFrame(camera);
    EXPECT_ERROR(host.renderer.prepare(commands, foreign, 0), InvalidArgument, "another renderer");
    EXPECT_ERROR(host.renderer.record(commands, frame), InvalidArgument, "call prepare()");
    EXPECT_ERROR(frame.drawPoints(PointBuffer(device())), InvalidArgument, "another Device");
    host.renderer.prepare(commands, frame, 5);
    Frame later = begin({kWholeViewport});
    host.renderer.prepare(commands, later, 5);
    EXPECT_ERROR(host.renderer.record(commands, frame), InvalidArgument, "slot 5");
}

TEST_P(Hosted, RefinesAcrossFramesInFlightWithAMeshAmongThePoints) {
    Host host(GetParam(), {}, true);
    Random random(4);
    std::vector<glm::dvec2> sheet(40000);
    for (glm::dvec2& p : sheet) p = {random.uniform(0, kSize.x), -random.uniform(0, kSize.y)};
    const PointBuffer points(host.device, sheet, index_colors(sheet.size()));
    const MeshBuffer line(host.device, {std::array<glm::dvec3, 2>{{{0, 0, 1}, {300, -200, -1}}}});
    std::vector<Image> pictures;
    for (const std::uint64_t budget : {0U, 9000U}) {
        Frame frame =
            host.renderer.beginFrame(pixel_camera(), {kWholeViewport}, {.pointBudget = budget});
        frame.drawPoints(points, {.color = kRed});
        frame.drawLines(line, {.width = 9});
        frame.drawPoints(points, {.transform = glm::translate(glm::dmat4(1), {1, 0, 0})});
        do {
            host.submit(frame);
        } while (frame.refine());
        pictures.push_back(host.picture());
    }
    EXPECT_GT(count(pictures[0], kRed), 5000);
    EXPECT_GT(count(pictures[0], kWhite), 1500);
    EXPECT_TRUE(pictures[0] == pictures[1]);
}

ON_BOTH_DRIVERS(Hosted);

TEST(Threads, DrawOnTwoDevicesAndShareAThird) {
    Random random(1);
    const Scene scene = probing_scene(random, kEarthSite, 0.1, 2, true, kSize, 10000);
    const auto exact = Oracle(scene.camera, kSize).project(scene.positions);
    const PointBuffer shared(device_of(Driver::Lavapipe), scene.positions,
                             index_colors(exact.size()));
    const Device& sharedDevice = device_of(Driver::Lavapipe);
    const auto work = [&](Driver driver) {
        const Device own(options_for(driver));
        Renderer onOwn(own, {kSize.x, kSize.y});
        Renderer onShared(sharedDevice, {kSize.x, kSize.y});
        for (int i = 0; i < 8; ++i) {
            Frame frame = (i % 2 == 0 ? onOwn : onShared).beginFrame(scene.camera);
            const PointBuffer points(own, scene.positions, index_colors(exact.size()));
            frame.drawPoints(i % 2 == 0 ? points : shared);
            EXPECT_TRUE(keeps_promise(judge(frame.readImage(), exact), 3000));
        }
    };
    auto other = std::async(std::launch::async, work, all_drivers().back());
    work(Driver::Lavapipe);
    other.get();
}

}  // namespace
}  // namespace test
