// Stillpoint inside somebody else's engine, whose triangle cuts through a globe of our points at
// the radius of the Earth.  plain_host OUT.png [render-pass|dynamic]
//
// The lines marked with + are all that the integration adds.

#include <algorithm>
#include <iostream>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/stillpoint.hpp>  // +

#include "plain_vulkan.hpp"

namespace {

constexpr glm::dvec3 kSite{6378137.3, 0.1, 0.2};

std::vector<glm::dvec3> make_globe() {
    constexpr int kCount = 12000;
    std::vector<glm::dvec3> positions;
    for (int i = 0; i < kCount; ++i) {
        const double y = 1 - (2 * i + 1.0) / kCount;
        const double radius = std::sqrt(1 - y * y);
        positions.push_back(kSite + glm::dvec3(radius * std::cos(2.399963 * i), y,
                                               radius * std::sin(2.399963 * i)));
    }
    return positions;
}

}  // namespace

int main(int argc, char** argv) try {
    const Vulkan vulkan;
    EngineSettings settings{.dynamicRendering = argc > 2 && argv[2] == std::string("dynamic")};
    settings.reversedDepth = settings.dynamicRendering;  // Either works with either.

    const auto wanted = stillpoint::recommended_features(vulkan.physicalDevice);     // +
    settings.features = {.independentBlend = wanted.independentBlend,                // +
                         .largePoints = wanted.largePoints,                          // +
                         .shaderFloat64 = wanted.shaderFloat64,                      // +
                         .shaderInt64 = wanted.shaderInt64};                         // +
    settings.features12.shaderBufferInt64Atomics = wanted.shaderBufferInt64Atomics;  // +
    Engine engine(vulkan.physicalDevice, settings);

    const auto device = stillpoint::Device::adopt({vulkan.instance, vulkan.physicalDevice,   // +
                                                   engine.device, engine.queueFamily,        // +
                                                   engine.queue, wanted});                   // +
    const stillpoint::TargetLayout target{.renderPass = engine.renderPass,                   // +
                                          .colorFormats = {settings.colorFormat},            // +
                                          .depthFormat = settings.depthFormat,               // +
                                          .samples = settings.samples};                      // +
    stillpoint::HostRenderer renderer(device, {target});                                     // +
    const stillpoint::PointBuffer points(device, make_globe());                              // +
    const stillpoint::PointOptions look{.size = 3, .colorScale = stillpoint::ColorScale()};  // +
    const Engine::IdleAtExit idle{engine};  // Even a throw must not free what the device is using.

    const VkViewport viewport{0, 0, 960, 600, 0, 1};
    glm::dmat4 projection = settings.reversedDepth ? glm::perspectiveRH_ZO(0.7, 1.6, 100.0, 0.1)
                                                   : glm::perspectiveRH_ZO(0.7, 1.6, 0.1, 100.0);
    projection[1][1] *= -1;
    const glm::dvec3 up(0, 1, 0);
    for (int i = 0; i <= 4; ++i) {
        const glm::dvec3 eye = kSite + glm::dvec3(0.7 * i, 0.2 * i, 3.6);
        const glm::dmat4 model = glm::scale(glm::translate(glm::dmat4(1), kSite), glm::dvec3(1.25));
        VkCommandBuffer commands = engine.beginFrame();

        const auto camera = stillpoint::Camera::perspective(eye, kSite, up, 0.7);       // +
        stillpoint::Frame frame = renderer.beginFrame(camera, {viewport, projection});  // +
        frame.drawPoints(points, look);                                                 // +
        renderer.prepare(commands, frame, engine.frameInFlight());                      // +

        engine.beginPass(commands);
        renderer.record(commands, frame);  // +
        engine.drawTriangle(commands, projection * glm::lookAt(eye, kSite, up) * model, viewport);
        engine.endFrame(commands);
    }

    const std::vector<std::uint8_t> pixels = engine.finish();
    stillpoint::Image image(960, 600);
    std::ranges::copy(std::as_bytes(std::span(pixels)),
                      std::as_writable_bytes(image.pixels()).begin());
    stillpoint::write_png(argc > 1 ? argv[1] : "plain_host.png", image);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
