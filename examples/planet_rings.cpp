// A ray-marched planet among points, each hiding the other.  planet_rings OUT.png [WIDTH]

#include <cmath>
#include <iostream>
#include <random>
#include <string>

#include <stillpoint/stillpoint.hpp>

namespace {

stillpoint::PointCloud make_rings(int count) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    stillpoint::PointCloud rings;
    for (int i = 0; i < count; ++i) {
        const double out = unit(random);
        const double density = 0.5 + 0.25 * std::sin(50 * out) + 0.25 * std::cos(14 * out);
        if (unit(random) > density * density) continue;
        const double radius = 8.5e6 + 6e6 * out;
        const double angle = 6.283185307179586 * unit(random);
        rings.positions.emplace_back(radius * std::cos(angle), radius * std::sin(angle), 0);
        rings.colors.push_back(
            stillpoint::map_color(stillpoint::ColorMap::Magma, 0.99 - 0.2 * out));
    }
    return rings;
}

}  // namespace

int main(int argc, char** argv) try {
    const int width = argc > 2 ? std::stoi(argv[2]) : 1200;
    const stillpoint::Device device;
    const stillpoint::PointCloud cloud = make_rings(width * width / 2);
    const stillpoint::PointBuffer rings(device, cloud.positions, cloud.colors);
    const stillpoint::Scene planet = stillpoint::Scene::builtIn("planet");
    stillpoint::SceneSettings settings = planet.settings();
    settings.samples = 1;  // The frame's supersampling smooths both.

    stillpoint::Renderer renderer(device, {.width = width, .height = width / 2});
    stillpoint::SceneRenderer marcher(device);
    const auto camera =
        stillpoint::Camera::perspective({1.6e7, -3.6e7, 1e7}, {0, 0, -4e5}, {0.2, 0, 1}, 0.4);
    stillpoint::Frame frame = renderer.beginFrame(camera, {.supersampling = 2});
    marcher.beginFrame(planet, frame, {.settings = settings}).drawInto(frame);
    frame.drawPoints(rings);
    stillpoint::write_png(argc > 1 ? argv[1] : "planet_rings.png", frame.readImage());
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
