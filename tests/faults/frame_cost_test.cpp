// Counts the Vulkan calls that frames and uploads make.

#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/stillpoint.hpp>

#include "faults/grid.hpp"
#include "faults/shim.hpp"
#include "gpu/context.hpp"
#include "support/drivers.hpp"

namespace test {
namespace {

using namespace stillpoint;

CallCounts calls_of(const std::function<void()>& work) {
    shim.counts = {};
    work();
    return shim.counts;
}

class FrameCost : public testing::TestWithParam<Driver> {
protected:
    /// A device on which the library makes the choices for a discrete GPU.
    static Device openAsGpu() {
        Device opened(shim_options(GetParam(), {.unifiedMemory = false}));
        detail::context_of(opened).info.type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
        return opened;
    }

    Frame beginHosted() { return hosted.beginFrame(grid.camera(), {{0, 0, 160, 100, 0, 1}}); }

    /// Renders a hosted frame. `more` records after prepare().
    Image renderHosted(Frame& frame, std::uint32_t slot,
                       const std::function<void(VkCommandBuffer)>& more = {}) {
        device.submit([&](VkCommandBuffer commands) {
            hosted.prepare(commands, frame, slot);
            if (more) more(commands);
            target.begin(commands);
            hosted.record(commands, frame);
            target.end(commands);
            target.color().recordRead(commands, pixels);
        });
        Image image(grid.size.x, grid.size.y);
        pixels.read(std::as_writable_bytes(image.pixels()));
        return image;
    }

    Device device = openAsGpu();
    Grid grid{{160, 100}};
    Renderer renderer{device, {grid.size.x, grid.size.y}};
    RenderTarget target{device, {grid.size.x, grid.size.y}};
    HostRenderer hosted{device, {target.layout()}};
    Buffer pixels{device, {sizeof(Color) * grid.colors.size(), 0, Memory::Readback}};
};

TEST_P(FrameCost, DoesNotGrowWithTheBuffersOrTheAppends) {
    const auto costOf = [&](std::size_t bufferCount, std::size_t appends, double size) {
        const std::size_t each = grid.positions.size() / bufferCount / appends;
        Renderer fresh(device, {grid.size.x, grid.size.y});
        Frame frame = fresh.beginFrame(grid.camera(), {.shading = Shading::EyeDome});
        for (std::size_t first = 0; first < grid.positions.size();) {
            PointBuffer points(device);
            for (std::size_t i = 0; i < appends; ++i, first += each)
                points.append(grid.part(first, each));
            frame.drawPoints(points, {.size = size});
        }
        Image image;
        const CallCounts counts = calls_of([&] { image = frame.readImage(); });
        EXPECT_TRUE(size > 1 || image == grid.picture);
        return std::tuple(counts.barriers, counts.dispatches, counts.descriptorUpdates,
                          counts.draws);
    };
    for (const double size : {1, 5}) {
        const auto one = costOf(1, 1, size);
        EXPECT_GT(std::get<1>(one), 2);
        EXPECT_EQ(costOf(400, 1, size), one);
        EXPECT_EQ(costOf(1, 50, size), one);
    }
}

TEST_P(FrameCost, OfASteadyFrameHasNoNewObjectAndNoDescriptorUpdate) {
    const PointBuffer points(device, grid.positions, grid.colors);
    std::array<std::optional<PendingPick>, 2> picks;
    const auto drawBothWays = [&](int step) {
        // The points slide out of view, and grow on the screen.
        const glm::dvec3 middle = grid.camera().target() + glm::dvec3(5 * step, 0, 0);
        const Camera camera =
            Camera::orthographic(middle + glm::dvec3(0, 0, 10), middle, {0, 1, 0}, 150 - 5 * step);
        Frame offscreen = renderer.beginFrame(camera, {.shading = Shading::EyeDome});
        offscreen.drawPoints(points);
        EXPECT_FALSE(offscreen.readImage() == Image(grid.size.x, grid.size.y));

        const auto slot = static_cast<std::uint32_t>(step % 2);
        Frame frame = hosted.beginFrame(camera, {{0, 0, 160, 100, 0, 1}});
        frame.drawPoints(points);
        renderHosted(frame, slot, [&](VkCommandBuffer commands) {
            picks.at(slot) = hosted.recordPick(commands, frame, 80, 50, 2);
        });
        EXPECT_TRUE(picks.at(slot)->get());
    };
    for (int step = 0; step < 4; ++step) drawBothWays(step);
    const CallCounts counts = calls_of([&] {
        for (int step = 4; step < 14; ++step) drawBothWays(step);
    });
    EXPECT_EQ(counts.creations, 0);
    EXPECT_EQ(counts.descriptorUpdates, 0);
    EXPECT_EQ(counts.submissions, 20);
}

TEST_P(FrameCost, OfLaterUploadsHasNoNewObject) {
    const PointBuffer first(device, grid.positions, grid.colors);
    const CallCounts counts = calls_of([&] {
        for (int i = 0; i < 10; ++i) const PointBuffer later(device, grid.positions, grid.colors);
    });
    EXPECT_EQ(counts.creations, 0);
    EXPECT_EQ(counts.submissions, 10);
}

TEST_P(FrameCost, DeferredUploadsUseOnlyTheHostsCommandsEvenIfSomeAreAbandoned) {
    PointBuffer points(device, {.upload = UploadMode::Deferred});
    const CallCounts uploading = calls_of([&] {
        // Enough appends for a merge, and a replacement: both read points back.
        const std::vector<Color> black(1000);
        points.append(std::span(grid.positions).first(1000), black);
        for (std::size_t first = 1000; first < 16000; first += 1000)
            points.append(grid.part(first, 1000));
        points.replace(0, grid.part(0, 1000));
    });
    EXPECT_EQ(uploading.submissions, 0);
    Frame frame = beginHosted();
    frame.drawPoints(points);

    struct Abandon {};
    EXPECT_THROW(device.submit([&](VkCommandBuffer commands) {
        hosted.prepare(commands, frame, 0);
        throw Abandon();
    }),
                 Abandon);
    const auto copiesOfAFrame = [&](std::uint32_t slot) {
        const CallCounts counts =
            calls_of([&] { EXPECT_TRUE(renderHosted(frame, slot) == grid.picture); });
        EXPECT_EQ(counts.submissions, 1);
        return counts.bufferCopies;
    };
    const int withUploads = copiesOfAFrame(1);
    const int later = copiesOfAFrame(0);
    EXPECT_GT(withUploads, later);
    EXPECT_EQ(later, 1);  // The frame's own records.

    const PointBuffer forOffscreen(device, grid.positions, grid.colors,
                                   {.upload = UploadMode::Deferred});
    EXPECT_TRUE(grid.drawn(renderer, forOffscreen) == grid.picture);
}

TEST_P(FrameCost, IsSplitAmongSubmissionsByPointsAndByPixels) {
    const PointBuffer points(device, grid.positions, grid.colors);
    const PointBuffer sparse(device, grid.part(0, 9000));
    std::vector<glm::dvec3> corners;  // Forty triangles that each cover the image.
    corners.reserve(120);
    for (int i = 0; i < 120; ++i)
        corners.push_back(Grid::kCorner +
                          glm::dvec3(i % 3 == 1 ? 999 : -9, i % 3 == 2 ? -999 : 9, -1));
    const MeshBuffer triangles(device, {corners});

    struct Case {
        Rasterizer rasterizer;
        std::function<void(Frame&)> draw;
        double leastOperations;  ///< Points, fragments or reads that the frame cannot do without.
    };
    const auto often = [&](Frame& frame) {
        for (int i = 0; i < 40; ++i) frame.drawPoints(points);
    };
    const auto large = [&](Frame& frame) {
        for (int i = 0; i < 5; ++i) frame.drawPoints(sparse, {.size = 5});
    };
    std::vector<Case> cases{
        {Rasterizer::Auto, often, 40 * 16000},
        {Rasterizer::Hardware, large, 5 * 9000 * 25},
        {Rasterizer::Auto,
         [&](Frame& frame) { frame.drawPoints(points, {.size = 20, .shape = PointShape::Round}); },
         16000 * 100}};
    // The mesh shaders take SwiftShader long to compile.
    if (GetParam() == Driver::Lavapipe)
        cases.push_back(
            {Rasterizer::Auto, [&](Frame& frame) { frame.drawTriangles(triangles); }, 40 * 16000});

    constexpr int kLimit = 200000;
    std::uint64_t& limit = detail::context_of(device).maxSubmissionWork;
    const std::uint64_t usualLimit = limit;
    for (const Case& each : cases) {
        Frame frame =
            Renderer(device, {grid.size.x, grid.size.y, each.rasterizer}).beginFrame(grid.camera());
        each.draw(frame);
        Image whole;
        limit = usualLimit;
        EXPECT_EQ(calls_of([&] { whole = frame.readImage(); }).submissions, 1);
        limit = kLimit;
        const CallCounts counts = calls_of([&] { EXPECT_TRUE(frame.readImage() == whole); });
        EXPECT_GE(counts.submissions, each.leastOperations / kLimit);
        EXPECT_LT(counts.submissions, 16 * each.leastOperations / kLimit);
    }
}

TEST_P(FrameCost, OfThousandsOfInstancesIsOneDispatchAndDeferredMeshesNeverSubmit) {
    const std::vector<glm::dvec3> corners = grid.triangles();
    std::vector<MeshInstance> instances(grid.positions.size());
    for (std::size_t i = 0; i < instances.size(); ++i)
        instances[i] = {glm::translate(glm::dmat4(1), grid.positions[i] - grid.positions[0]),
                        grid.colors[i]};
    Frame frame = beginHosted();
    const CallCounts uploading = calls_of([&] {
        MeshBuffer mesh(device,
                        {.positions = std::span(corners).last(3), .topology = Topology::Triangles},
                        UploadMode::Deferred);
        mesh.replace(0, {std::span(corners).first(3)});
        frame.drawTriangleInstances(mesh, instances, {.lit = false});
    });
    EXPECT_EQ(uploading.submissions, 0);
    const CallCounts counts =
        calls_of([&] { EXPECT_TRUE(renderHosted(frame, 0) == grid.picture); });
    EXPECT_EQ(counts.dispatches, renderer.rasterizer() == Rasterizer::TwoPass ? 2 : 1);
    EXPECT_EQ(counts.draws, 2);  // The resolve pass and the compositor.
    const CallCounts again = calls_of([&] { EXPECT_TRUE(renderHosted(frame, 0) == grid.picture); });
    EXPECT_EQ(std::pair(again.creations, again.descriptorUpdates), std::pair(0, 0));
}

TEST_P(FrameCost, KeepsTheVertexOutputsOfARenderPassUnderWhatMaliCanHold) {
    const MeshBuffer mesh(device, {.positions = grid.triangles(), .topology = Topology::Triangles});
    Frame frame = Renderer(device, {grid.size.x, grid.size.y, Rasterizer::Hardware})
                      .beginFrame(grid.camera());
    std::vector<MeshInstance> instances(16);
    instances.back().color = {255, 0, 0};
    frame.drawTriangleInstances(mesh, instances, {.lit = false});
    const CallCounts counts = calls_of([&] {
        EXPECT_TRUE(frame.readImage() == Image(grid.size.x, grid.size.y, {255, 0, 0}));
    });

    // A vertex shader may output its position and 15 more vec4s on any device.
    constexpr std::uint64_t kBytesPerVertex = 256;
    constexpr std::uint64_t kMaliBytes = 180'000'000;
    EXPECT_GT(3 * frame.meshStatistics().primitives * kBytesPerVertex, kMaliBytes);
    EXPECT_GT(counts.mostVerticesInAPass, 0);
    EXPECT_LT(counts.mostVerticesInAPass * kBytesPerVertex, kMaliBytes);
}

ON_BOTH_DRIVERS(FrameCost);

class SmallBuffers : public testing::TestWithParam<Driver> {};

TEST_P(SmallBuffers, AHundredThousandShareAFewAllocationsAndOneFrame) {
    const Device device(shim_options(GetParam()));
    const Grid grid({400, 250});
    Frame frame = Renderer(device, {grid.size.x, grid.size.y}).beginFrame(grid.camera());
    std::vector<MeshBuffer> meshes;
    const CallCounts counts = calls_of([&] {
        for (std::size_t i = 0; i < grid.positions.size(); ++i)
            frame.drawPoints(PointBuffer(device, grid.part(i, 1)));
        for (std::size_t i = 0; i < 5000; ++i)
            meshes.emplace_back(device, MeshData{std::span(grid.positions).subspan(i, 3)});
    });
    EXPECT_LT(counts.allocations, 10);
    EXPECT_TRUE(frame.readImage() == grid.picture);
    EXPECT_EQ(frame.pick(399, 249).value().draw, 99999);
}

ON_BOTH_DRIVERS(SmallBuffers);

}  // namespace
}  // namespace test
