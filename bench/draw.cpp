// Whole frames of uniform points, read-back included: Stillpoint against the study's native
// pipeline, on the same device and under the same moving camera.  bench_draw [POINTS]

#include <cstdio>
#include <optional>
#include <random>

#include "study_pipeline.hpp"
#include "timing.hpp"

namespace {

using namespace stillpoint;

constexpr int kWidth = 1920;
constexpr int kHeight = 1080;

PointCloud uniform_cloud(std::size_t count, bool flat) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform(-1, 1);
    PointCloud cloud;
    while (cloud.positions.size() < count) {
        const glm::dvec3 p{uniform(random), uniform(random), flat ? 0 : uniform(random)};
        const glm::vec<3, std::uint8_t> rgb(128.0 + 127.0 * p);
        cloud.positions.push_back(p);
        cloud.colors.push_back({rgb.r, rgb.g, rgb.b});
    }
    return cloud;
}

/// Drifts by a few pixels a frame, and keeps every point in view.
Camera camera_at(const Camera& start, int frame) {
    const glm::dvec3 drift(0.003 * frame, 0.001 * frame, 0);
    const glm::dvec3 eye = start.eye() + drift;
    const glm::dvec3 target = start.target() + drift;
    return start.isOrthographic()
               ? Camera::orthographic(eye, target, start.up(), start.viewHeight())
               : Camera::perspective(eye, target, start.up(), start.fovYRadians());
}

/// Guards against timing two different pictures.
double share_of_equal_coverage(const Image& a, const Image& b) {
    double equal = 0;
    for (std::size_t i = 0; i < a.pixels().size(); ++i) {
        equal += (a.pixels()[i] == Color{}) == (b.pixels()[i] == Color{}) ? 1 : 0;
    }
    return equal / static_cast<double>(a.pixels().size());
}

void compare(const Device& device, std::size_t count, bool flat) {
    const PointCloud cloud = uniform_cloud(count, flat);
    const Camera start = Camera::framing(cloud.bounds());

    std::optional<PointBuffer> points;
    const double upload =
        bench::milliseconds([&] { points.emplace(device, cloud.positions, cloud.colors); });
    Renderer renderer(device, {.width = kWidth, .height = kHeight});
    const auto render = [&](int i) {
        Frame frame = renderer.beginFrame(camera_at(start, i));
        frame.drawPoints(*points);
        return frame.readImage();
    };
    const double ours = bench::median_milliseconds(11, render);

    const bench::StudyPipeline study(device, cloud.positions, cloud.colors, kWidth, kHeight);
    const double theirs =
        bench::median_milliseconds(5, [&](int i) { study.render(camera_at(start, i)); });

    std::printf("%-5s %9.1f %14.1f %7.1f %10.0f %12.1f %13.2f%%\n", flat ? "flat" : "cube", theirs,
                ours, theirs / ours, upload,
                static_cast<double>(points->deviceBytes()) / static_cast<double>(count),
                100 * share_of_equal_coverage(render(0), study.render(start)));
}

}  // namespace

int main(int argc, char** argv) try {
    const std::size_t count = argc > 1 ? std::stoul(argv[1]) : 10'000'000;
    const Device device;
    std::printf("%zu points at %dx%d on %s%s\n", count, kWidth, kHeight, device.info().name.c_str(),
                device.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU ? ", which is not a GPU" : "");
    std::puts("set    study ms  Stillpoint ms   ratio  upload ms  bytes/point  same coverage");
    for (const bool flat : {true, false}) compare(device, count, flat);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
