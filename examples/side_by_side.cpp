// A knot twelve metres wide, on the surface of the Earth: in floats on the left, where it snaps to
// a grid of half a metre, and in Stillpoint on the right.  side_by_side OUT.png

#include <cmath>
#include <iostream>
#include <numbers>
#include <vector>

#include <glm/glm.hpp>

#include <stillpoint/stillpoint.hpp>

namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr int kPanelSize = 800;
/// 35 degrees north, 45 degrees east, in Earth-centred metres.
constexpr glm::dvec3 kSite{3694419.145, 3694419.145, 3658349.093};

glm::dvec3 trefoil(double t) {
    const double radius = 3.4 + 1.5 * std::cos(3 * t);
    return {radius * std::cos(2 * t), radius * std::sin(2 * t), 1.8 * std::sin(3 * t)};
}

stillpoint::Color shade(double along, const glm::dvec3& normal) {
    const double light = std::max(0.0, glm::dot(normal, glm::normalize(glm::dvec3(-2, 1, 3))));
    const glm::dvec3 hue = 0.62 + 0.38 * glm::cos(along + glm::dvec3(0, 1.3, 2.6));
    const glm::dvec3 rgb = glm::min(hue * (0.25 + 0.8 * light) + 0.4 * std::pow(light, 30), 1.0);
    const glm::vec<3, std::uint8_t> bytes(255.0 * rgb);
    return {bytes.r, bytes.g, bytes.b};
}

/// Thin threads, wound around a trefoil.
stillpoint::PointCloud make_knot() {
    constexpr int kThreads = 48;
    constexpr int kSteps = 20000;
    stillpoint::PointCloud knot;
    for (int step = 0; step < kSteps; ++step) {
        const double t = kTurn * step / kSteps;
        const glm::dvec3 tangent = trefoil(t + 1e-6) - trefoil(t);
        const glm::dvec3 across = glm::normalize(glm::cross(tangent, {0, 0, 1}));
        const glm::dvec3 over = glm::normalize(glm::cross(across, tangent));
        for (int thread = 0; thread < kThreads; ++thread) {
            const double angle = kTurn * thread / kThreads + 6 * t;
            const glm::dvec3 normal = std::cos(angle) * across + std::sin(angle) * over;
            knot.positions.push_back(kSite + trefoil(t) + 0.95 * normal);
            knot.colors.push_back(shade(t, normal));
        }
    }
    return knot;
}

}  // namespace

int main(int argc, char** argv) try {
    const stillpoint::PointCloud knot = make_knot();
    const stillpoint::Device device;
    stillpoint::Renderer renderer(device, {.width = kPanelSize, .height = kPanelSize});
    const auto camera =
        stillpoint::Camera::perspective(kSite + glm::dvec3(2, -7, 24), kSite, {0, 1, 0}, 0.52);

    stillpoint::Image picture(2 * kPanelSize, kPanelSize);
    int left = 0;
    for (const auto precision : {stillpoint::Precision::Single, stillpoint::Precision::Auto}) {
        const stillpoint::PointBuffer points(device, knot.positions, knot.colors, {precision});
        stillpoint::Frame frame = renderer.beginFrame(camera, {.background = {13, 16, 23}});
        frame.drawPoints(points, {.size = 2});
        const stillpoint::Image panel = frame.readImage();
        for (int j = 0; j < kPanelSize; ++j) {
            for (int i = 0; i < kPanelSize; ++i) picture.at(left + i, j) = panel.at(i, j);
        }
        left += kPanelSize;
    }
    const char* output = argc > 1 ? argv[1] : "side_by_side.png";
    stillpoint::write_png(output, picture);
    std::cout << output << ": the same points at Earth radius, in floats (left) and in Stillpoint "
              << "(right), drawn on " << device.info().name << '\n';
} catch (const stillpoint::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
