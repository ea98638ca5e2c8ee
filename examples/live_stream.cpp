// A scanner that sweeps a terrain, as a live stream: the buffer grows until it holds 60 scan lines,
// and then each new line replaces the oldest. Colour is by age.  live_stream OUT.png

#include <iostream>

#include <stillpoint/stillpoint.hpp>

namespace {

constexpr glm::dvec3 kSite{493994.87, 4877429.62, 120};  // UTM.
constexpr std::size_t kLinePoints = 1000;
constexpr std::size_t kLinesKept = 60;

struct Return {
    glm::dvec3 position;
    double time;  ///< Seconds since 1970.
};

std::vector<Return> scan_line(std::size_t line) {
    std::vector<Return> returns;
    const double y = 0.04 * static_cast<double>(line);
    for (std::size_t i = 0; i < kLinePoints; ++i) {
        const double x = 4 * (static_cast<double>(i) / kLinePoints - 0.5);
        const double z = 0.25 * std::sin(2.5 * x + 2 * y) * std::cos(3 * y) / (1 + x * x);
        returns.push_back({kSite + glm::dvec3(x, y, z), 1.8e9 + 0.01 * static_cast<double>(line)});
    }
    return returns;
}

}  // namespace

int main(int argc, char** argv) try {
    const stillpoint::Device device;
    stillpoint::Renderer renderer(device, {.width = 960, .height = 600});
    stillpoint::PointBuffer points(device);
    stillpoint::Image image;

    for (std::size_t line = 0; line < 100; ++line) {
        const std::vector<Return> returns = scan_line(line);
        const stillpoint::PointData data{.positions = {returns, &Return::position},
                                         .scalars = {{returns, &Return::time}}};
        if (line < kLinesKept) {
            points.append(data);
        } else {
            points.replace(line % kLinesKept * kLinePoints, data);
        }
        if (line % 20 != 19) continue;

        const double now = returns.back().time;
        const stillpoint::ColorScale age{.scalar = 0,
                                         .map = stillpoint::ColorMap::Plasma,
                                         .low = now - 0.01 * kLinesKept,
                                         .high = now};
        stillpoint::Frame frame =
            renderer.beginFrame(stillpoint::Camera::framing(points.bounds(), {.aspect = 1.6}));
        frame.drawPoints(points, {.size = 2, .colorScale = age});
        image = frame.readImage();
    }
    std::cout << points.size() << " points, from " << points.bounds().min.y - kSite.y << " m to "
              << points.bounds().max.y - kSite.y << " m north\n";
    stillpoint::write_png(argc > 1 ? argv[1] : "live_stream.png", image);
} catch (const stillpoint::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
