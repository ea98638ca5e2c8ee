// From 1 AU down to a millimetre in six steps, through one scene with the Sun at its origin. The
// white beacon over the Earth never leaves the middle pixel.  fly_in OUT.png

#include <iostream>
#include <numbers>

#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/stillpoint.hpp>

namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kAu = 1.495978707e11;
constexpr double kEarthRadius = 6371000;
constexpr int kPanel = 401;

/// 400 km above the north pole.
constexpr glm::dvec3 kBeacon{0.6 * kAu, -0.8 * kAu, 0};

/// The triangles of a unit sphere, darker toward its poles.
stillpoint::MeshBuffer make_sphere(const stillpoint::Device& device) {
    constexpr std::uint32_t kSteps = 48;
    std::vector<glm::dvec3> vertices;
    std::vector<stillpoint::Color> colors;
    std::vector<std::uint32_t> indices;
    for (std::uint32_t j = 0; j <= kSteps; ++j) {
        for (std::uint32_t i = 0; i <= kSteps; ++i) {
            const double down = kTurn / 2 * j / kSteps;
            const double around = kTurn * i / kSteps;
            vertices.emplace_back(std::sin(down) * std::cos(around),
                                  std::sin(down) * std::sin(around), std::cos(down));
            colors.push_back({12, static_cast<std::uint8_t>(22 + 130 * std::sin(down)),
                              static_cast<std::uint8_t>(52 + 160 * std::sin(down))});
            const std::uint32_t here = j * (kSteps + 1) + i;
            const std::uint32_t below = here + kSteps + 1;
            if (i < kSteps && j < kSteps)
                indices.insert(indices.end(), {here, below, here + 1, here + 1, below, below + 1});
        }
    }
    return {device, {vertices, colors, indices}};
}

/// The Earth's orbit, through the beacon.
stillpoint::MeshBuffer make_orbit(const stillpoint::Device& device) {
    std::vector<glm::dvec3> ends;
    for (int i = 0; i < 720; ++i) {
        const glm::dmat4 turn =
            glm::rotate(glm::dmat4(1), kTurn * ((i + 1) / 2 % 360) / 360, {0, 0, 1});
        ends.emplace_back(turn * glm::dvec4(kBeacon, 1));
    }
    return {device, {ends}};
}

/// A spiral under the beacon, from 0.1 mm to 30 km, which looks alike at every scale.
stillpoint::PointBuffer make_spiral(const stillpoint::Device& device) {
    constexpr int kCount = 12000;
    stillpoint::PointCloud spiral;
    for (int i = 0; i < kCount; ++i) {
        const double share = 1.0 * i / kCount;
        const double radius = 1e-4 * std::pow(3e8, share);
        spiral.positions.push_back(
            kBeacon + radius * glm::dvec3(std::cos(2.399963 * i), std::sin(2.399963 * i), -0.8));
        spiral.colors.push_back(
            stillpoint::map_color(stillpoint::ColorMap::Plasma, 0.95 - 0.5 * share));
    }
    return {device, spiral.positions, spiral.colors};
}

glm::dmat4 placed(const glm::dvec3& center, double radius) {
    return glm::scale(glm::translate(glm::dmat4(1), center), glm::dvec3(radius));
}

}  // namespace

int main(int argc, char** argv) try {
    const stillpoint::Device device;
    stillpoint::Renderer renderer(device, {.width = kPanel, .height = kPanel});
    const stillpoint::MeshBuffer sphere = make_sphere(device);
    const stillpoint::MeshBuffer orbit = make_orbit(device);
    const stillpoint::PointBuffer spiral = make_spiral(device);
    const stillpoint::PointBuffer beacon(device, std::array{kBeacon});

    stillpoint::Image picture(3 * kPanel, 2 * kPanel);
    for (int step = 0; const double distance : {kAu, 1.1e7, 2e4, 20.0, 0.05, 0.001}) {
        const glm::dvec3 eye = kBeacon + distance * glm::dvec3(0.36, -0.48, 0.8);
        stillpoint::Frame frame =
            renderer.beginFrame(stillpoint::Camera::perspective(eye, kBeacon, {0, 0, 1}, 1.2));
        frame.drawTriangles(sphere, {.color = stillpoint::Color{255, 220, 120},
                                     .lit = false,
                                     .transform = placed({0, 0, 0}, 3.5e9)});
        frame.drawTriangles(
            sphere,
            {.transform = placed(kBeacon - glm::dvec3(0, 0, kEarthRadius + 4e5), kEarthRadius)});
        frame.drawLines(orbit, {.color = stillpoint::Color{110, 130, 170}});
        if (distance < 1e6)
            frame.drawPoints(spiral, {.size = 3, .shape = stillpoint::PointShape::Round});
        frame.drawPoints(beacon, {.size = 7, .shape = stillpoint::PointShape::Round});

        const stillpoint::Image panel = frame.readImage();
        for (int j = 0; j < kPanel; ++j) {
            for (int i = 0; i < kPanel; ++i)
                picture.at(step % 3 * kPanel + i, step / 3 * kPanel + j) = panel.at(i, j);
        }
        ++step;
    }
    stillpoint::write_png(argc > 1 ? argv[1] : "fly_in.png", picture);
} catch (const stillpoint::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
