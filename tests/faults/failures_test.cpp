// Each Vulkan call that can fail does so in turn. Validation reports any object that is misused or
// left behind, and the shim counts those that are alive.

#include <set>

#include <stillpoint/stillpoint.hpp>

#include "faults/grid.hpp"
#include "faults/shim.hpp"
#include "support/drivers.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

struct Attempt {
    std::string failedCall;  ///< Empty if there were too few calls to reach the one that fails.
    std::optional<ErrorCode> error;
};

Attempt attempt(int call, const std::function<void()>& work,
                VkResult failure = VK_ERROR_OUT_OF_DEVICE_MEMORY, Later later = Later::All) {
    shim.calls = 0;
    shim.failingCall = call;
    shim.failure = failure;
    shim.later = later;
    Attempt result;
    try {
        work();
    } catch (const Error& error) {
        result.error = error.code();
    }
    shim.failingCall = -1;
    result.failedCall = std::exchange(shim.failed, {});
    return result;
}

/// Runs out of memory at each call of `work`, and returns the functions that were made to fail.
/// Each fails twice: with all that follow, and without, since they would hide an unchecked result.
/// What an attempt leaves in a cache spares the next one some calls, so the count then starts over.
std::set<std::string> fail_each_call(const std::function<void()>& work,
                                     const std::function<void()>& check = {}) {
    std::set<std::string> functions;
    for (int step = 0, mostObjects = shim.objects;; ++step) {
        const int call = step / 2;
        const Attempt result = attempt(call, work, VK_ERROR_OUT_OF_DEVICE_MEMORY,
                                       step % 2 == 0 ? Later::All : Later::OfThatFunction);
        SCOPED_TRACE(result.failedCall + ", call " + std::to_string(call));
        if (check) check();
        if (result.failedCall.empty()) {
            EXPECT_FALSE(result.error);
            return functions;
        }
        EXPECT_EQ(result.error, ErrorCode::OutOfMemory);
        functions.insert(result.failedCall);
        if (shim.objects > mostObjects) step = -1;
        mostObjects = std::max(mostObjects, shim.objects);
        if (testing::Test::HasFailure() || mostObjects > 1000) throw std::runtime_error("gave up");
    }
}

struct Way {
    const char* name;
    Driver driver;
    bool isStaged;
};

class Failures : public testing::TestWithParam<Way> {
protected:
    struct NothingIsLeft {
        ~NothingIsLeft() {
            EXPECT_EQ(std::pair(shim.objects, shim.bytes), std::pair(0, std::uint64_t{0}));
        }
    };

    static DeviceOptions options() {
        return shim_options(GetParam().driver,
                            {.unifiedMemory = !GetParam().isStaged, .maxBufferBytes = 1 << 20});
    }

    NothingIsLeft atTheEnd;
    Device device{options()};
    Grid grid{{48, 32}};
    Renderer renderer{device, {grid.size.x, grid.size.y}};
    PointBuffer existing{device, grid.positions, grid.colors};
};

TEST_P(Failures, OfAnUploadLeaveNothingBehind) {
    const Grid large({300, 200});  // Several pools, and a level of detail.
    const int before = shim.objects;
    const auto functions = fail_each_call(
        [&] {
            const PointBuffer points(device, large.positions, large.colors);
            const MeshBuffer mesh(device, {grid.positions});
            const VertexBuffer vertices(device, grid.positions);
            const Texture texture = upload_texture(device, Image(4, 4));
            const Buffer unshared(device, {.bytes = 4 << 20, .memory = Memory::Upload});
        },
        [&] { EXPECT_EQ(shim.objects, before); });
    for (const char* name : {"vkCreateBuffer", "vkAllocateMemory", "vkMapMemory", "vkCreateImage",
                             "vkCreateSampler", "vkQueueSubmit", "vkWaitForFences"})
        EXPECT_TRUE(functions.contains(name)) << name;
    EXPECT_TRUE(grid.drawn(renderer, existing) == grid.picture);
}

TEST_P(Failures, OfAChangeLeaveTheBufferAsItWasOrAsItShouldBe) {
    constexpr std::size_t kPacket = 192;
    for (const bool replaces : {false, true}) {
        int absorbed = 0;
        for (int call = 0;; ++call) {
            // The eighth packet sets off a merge, and replacing most of an upload rebuilds it.
            PointBuffer points(device);
            for (std::size_t i = 0; i < 7 && !replaces; ++i)
                points.append(grid.part(i * kPacket, kPacket));
            if (replaces) points.append(grid.positions, std::vector<Color>(grid.colors.size()));
            const Attempt result = attempt(call, [&] {
                replaces ? points.replace(0, grid.part(0, 7 * kPacket))
                         : points.append(grid.part(7 * kPacket, kPacket));
            });
            const std::size_t shown =
                kPacket * (result.error ? (replaces ? 0 : 7) : (replaces ? 7 : 8));
            Image expected(grid.size.x, grid.size.y);
            std::copy_n(grid.colors.begin(), shown, expected.pixels().begin());
            ASSERT_TRUE(grid.drawn(renderer, points) == expected) << result.failedCall << call;
            if (result.failedCall.empty()) break;
            ASSERT_EQ(result.error.value_or(ErrorCode::OutOfMemory), ErrorCode::OutOfMemory);
            absorbed += result.error ? 0 : 1;
        }
        // A merge that fails is only put off. With unified memory, one this small calls no Vulkan
        // function.
        EXPECT_EQ(absorbed > 0, GetParam().isStaged);
    }
}

TEST_P(Failures, OfReplacingVerticesLeaveTheMeshAsItWas) {
    const std::vector<glm::dvec3> corners = grid.triangles();
    MeshBuffer mesh(
        device, {.positions = corners, .topology = Topology::Triangles, .computeNormals = true});
    const Bounds before = mesh.bounds();
    const glm::dvec3 far = Grid::kCorner + glm::dvec3(0, 0, 5);
    const Attempt failed = attempt(0, [&] { mesh.replace(0, {std::array{far}}); });
    // With unified memory, the replacement calls no Vulkan function.
    EXPECT_EQ(failed.error.has_value(), GetParam().isStaged);
    // The page is encoded again from the host's copy, which must not hold a failed change.
    mesh.replace(1, {std::span(corners).subspan(1, 1)});
    EXPECT_EQ(mesh.bounds().max.z, failed.error ? before.max.z : far.z);
}

TEST_P(Failures, OfDrawingLeaveTheFrameToBeTriedAgain) {
    const PointBuffer one(device, grid.part(100, 1));
    const MeshBuffer line(device, {std::vector{Grid::kCorner - glm::dvec3(0, 9, 1),
                                               grid.positions[900] - glm::dvec3(0, 0, 1)}});
    Frame frame = renderer.beginFrame(grid.camera(), {.shading = Shading::EyeDome});
    frame.drawPoints(existing);
    if (GetParam().isStaged) frame.drawLines(line);  // Behind the points, and slow to compile.
    std::set<std::string> functions = fail_each_call([&] { frame.flush(); });
    frame.drawPoints(one);

    Image image;
    std::optional<Pick> pick;
    functions.merge(fail_each_call([&] { image = frame.readImage(); }));
    fail_each_call([&] { pick = frame.pick(100 % grid.size.x, 100 / grid.size.x); });
    EXPECT_TRUE(image == grid.picture);
    EXPECT_EQ(pick.value().position, grid.positions[100]);
    for (const char* name :
         {"vkCreateComputePipelines", "vkCreateGraphicsPipelines", "vkCreateFramebuffer",
          "vkCreateBufferView", "vkAllocateDescriptorSets"})
        EXPECT_TRUE(functions.contains(name)) << name;

    Layer layer;
    fail_each_call([&] { layer = frame.readLayer(); });
    Frame other = renderer.beginFrame(grid.camera());
    fail_each_call([&] { other.drawLayer(layer); });
    EXPECT_TRUE(other.readImage() == grid.picture);
}

TEST_P(Failures, OfAFrameDoNotHoldItsBuffers) {
    ASSERT_TRUE(grid.drawn(renderer, existing) == grid.picture);
    const std::uint64_t before = shim.bytes;
    for (int call = 0;; ++call) {
        std::optional<PointBuffer> points(std::in_place, device, grid.positions, grid.colors);
        if (!attempt(call, [&] { static_cast<void>(grid.drawn(renderer, *points)); }).error) break;
        points.reset();
        ASSERT_EQ(shim.bytes, before) << call;
    }
}

TEST_P(Failures, InAHostsCommandsLeaveThemFitToSubmit) {
    const RenderTarget target(device, {grid.size.x, grid.size.y});
    HostRenderer hosted(device, {target.layout()});
    Frame frame = hosted.beginFrame(grid.camera(), {{0, 0, 48, 32, 0, 1}});
    frame.drawPoints(existing);
    std::exception_ptr thrown;
    const auto orGoOn = [&](const std::function<void()>& step) {
        try {
            step();
        } catch (const Error&) {
            if (!thrown) thrown = std::current_exception();
            shim.failingCall = -1;
        }
    };
    fail_each_call([&] {
        device.submit([&](VkCommandBuffer commands) {
            orGoOn([&] { hosted.prepare(commands, frame, 0); });
            target.begin(commands);
            orGoOn([&] { hosted.record(commands, frame); });
            target.end(commands);
        });
        if (thrown) std::rethrow_exception(std::exchange(thrown, nullptr));
    });
    Image image(grid.size.x, grid.size.y);
    target.color().read(std::as_writable_bytes(image.pixels()));
    EXPECT_TRUE(image == grid.picture);
}

TEST_P(Failures, OfAMarchedPictureLeaveItToBeTriedAgain) {
    SceneRenderer marcher(device);
    std::optional<SceneFrame> frame;
    fail_each_call([&] {
        frame = marcher.beginFrame({.center = {1.5, 0}, .height = 1}, {3, 1},
                                   {.precision = Precision::Single});
    });
    std::vector<std::uint32_t> counts;
    fail_each_call([&] { counts = frame->readCounts(); });
    EXPECT_EQ(counts, (std::vector<std::uint32_t>{5, 2, 1}));  // For 0.5, 1.5 and 2.5.
}

TEST_P(Failures, ALostDeviceStaysLost) {
    for (int call = 0;; ++call) {
        const Device doomed(options());
        Renderer onDoomed(doomed, {grid.size.x, grid.size.y, Rasterizer::Hardware});
        Frame frame = onDoomed.beginFrame(grid.camera());
        const Attempt result = attempt(
            call,
            [&] {
                frame.drawPoints(PointBuffer(doomed, grid.positions));
                frame.flush();
                static_cast<void>(frame.readImage());
            },
            VK_ERROR_DEVICE_LOST, Later::None);
        if (result.failedCall.empty()) break;
        EXPECT_EQ(result.error, ErrorCode::DeviceLost) << result.failedCall;
        EXPECT_ERROR(frame.readImage(), DeviceLost, "create a new Device");
    }
    EXPECT_TRUE(grid.drawn(renderer, existing) == grid.picture);
}

class Opening : public testing::TestWithParam<Driver> {};

TEST_P(Opening, FailsAtEachCallWithNothingLeft) {
    for (int call = 0;; ++call) {
        const Attempt result = attempt(
            call, [] { const Device another(shim_options(GetParam())); },
            VK_ERROR_OUT_OF_HOST_MEMORY);
        ASSERT_EQ(shim.objects, 0) << result.failedCall;
        if (result.failedCall.empty()) break;
        EXPECT_TRUE(result.error == ErrorCode::OutOfMemory || result.error == ErrorCode::NoDevice)
            << result.failedCall;
    }
}

ON_BOTH_DRIVERS(Opening);

std::vector<Way> all_ways() {
    std::vector<Way> ways{{"Lavapipe", Driver::Lavapipe, false},
                          {"LavapipeStaged", Driver::Lavapipe, true}};
    if (has_swiftshader()) ways.push_back({"SwiftShader", Driver::SwiftShader, false});
    return ways;
}

INSTANTIATE_TEST_SUITE_P(, Failures, testing::ValuesIn(all_ways()),
                         [](const auto& each) { return std::string(each.param.name); });

}  // namespace
}  // namespace test
