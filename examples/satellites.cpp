// A planet, its satellites and the stars, from 50,000 km down to a bolt. Everything is in metres in
// one planet-centred frame, and the origin never moves.  satellites OUT.png [WIDTH]

#include <array>
#include <iostream>
#include <string>
#include <vector>

#include <stillpoint/stillpoint.hpp>

#include "satellites/bracket.hpp"
#include "satellites/planet.hpp"
#include "satellites/sky.hpp"
#include "satellites/spacecraft.hpp"

namespace {

using namespace assets;
using stillpoint::Camera;
using stillpoint::Color;
using stillpoint::MeshBuffer;
using stillpoint::MeshInstance;
using stillpoint::PointBuffer;

/// The unit vector toward the sun.
const glm::dvec3 kSun = glm::normalize(glm::dvec3(0.676, -0.707, 0.192));

/// Evenly spaced circular orbits of one altitude and inclination.
struct Shell {
    double altitude;
    double inclinationDegrees;
    int planes;
    int satellitesPerPlane;
    Color color;
};

constexpr std::array kShells{
    Shell{550e3, 53, 36, 60, {120, 215, 255}}, Shell{1200e3, 88, 12, 60, {200, 235, 255}},
    Shell{4000e3, 30, 16, 70, {255, 205, 140}}, Shell{10400e3, 12, 10, 120, {185, 170, 255}}};

/// The rotation from the equator to an orbit, given its ascending node and its inclination.
glm::dmat4 orbital_plane(double nodeDegrees, double inclinationDegrees) {
    return rotation(glm::radians(nodeDegrees), {0, 0, 1}) *
           rotation(glm::radians(inclinationDegrees), {1, 0, 0});
}

/// The matrix from a satellite's frame to the planet's, at `anomaly` radians along its orbit.
glm::dmat4 in_orbit(const glm::dmat4& plane, double radius, double anomaly) {
    const glm::dmat4 upright{{0, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 0, 0}, {radius, 0, 0, 1}};
    return plane * rotation(anomaly, {0, 0, 1}) * upright;
}

struct Constellation {
    std::vector<MeshInstance> orbits;  ///< Instances of a unit circle.
    std::vector<MeshInstance> satellites;
    stillpoint::PointCloud markers;  ///< Points for the satellites that are smaller than a pixel.
};

Constellation make_constellation() {
    Constellation all;
    for (const Shell& shell : kShells) {
        const double radius = kPlanetRadius + shell.altitude;
        for (int p = 0; p < shell.planes; ++p) {
            const glm::dmat4 plane =
                orbital_plane(360.0 * p / shell.planes, shell.inclinationDegrees);
            all.orbits.push_back({glm::scale(plane, glm::dvec3(radius)), shell.color});
            for (int s = 0; s < shell.satellitesPerPlane; ++s) {
                const double anomaly = kTurn * (s + 0.38 * p) / shell.satellitesPerPlane;
                all.satellites.push_back({in_orbit(plane, radius, anomaly)});
                all.markers.positions.emplace_back(all.satellites.back().transform[3]);
                all.markers.colors.push_back(shell.color);
            }
        }
    }
    return all;
}

/// A batch of satellites that has just been released, and is drifting apart behind `leader`.
std::vector<MeshInstance> make_batch(const glm::dmat4& leader) {
    std::vector<MeshInstance> batch;
    for (int i = 0; i < 8; ++i) {
        const glm::dvec3 drift(0.5 - 3.4 * i, -21, -10.5 - 0.1 * i);
        batch.push_back({leader * translation(std::pow(i, 1.2) * drift)});
    }
    return batch;
}

MeshBuffer make_circle(const stillpoint::Device& device) {
    std::vector<glm::dvec3> points;
    points.reserve(360);
    for (int i = 0; i < 360; ++i) points.push_back(cylindrical(1, i / 360.0, 0));
    return {device, {.positions = points, .topology = stillpoint::Topology::LineLoop}};
}

/// One panel of the contact sheet.
struct View {
    Camera camera;
    int columns;  ///< The panel's width, out of the sheet's 24 columns.
    double orbitOpacity;
};

/// The views of the constellation, the night side, the horizon, `leader`, its bracket and a bolt.
std::vector<View> make_views(const glm::dmat4& leader) {
    // `target` and `offset` are in the leader's frame.
    const auto closeUp = [&](const glm::dvec3& target, const glm::dvec3& offset, double roll) {
        return Camera::perspective(transformed(leader, target + offset),
                                   transformed(leader, target), leader * glm::dvec4(roll, 0, 1, 0),
                                   0.7);
    };
    return {
        {Camera::perspective({4.6e7, 1.1e7, 1.5e7}, {0, 0, -1.3e6}, {0, 0.2, 1}, 0.46), 10, 0.05},
        {Camera::perspective({1.0e7, 1.6e7, 0.75e7}, {0.6e6, -0.4e6, 1.3e6}, {0.3, 0, 1}, 0.7), 6,
         0.02},
        {closeUp({0, 0, 0}, {1.0e6, 0.15e6, 0.74e6}, 0.2), 8, 0.05},
        {closeUp({0.6, -0.3, -0.1}, {4.6, 5.9, 5.2}, -0.2), 10, 0},
        {closeUp(kBolt + glm::dvec3(0, -0.055, -0.005), {0.3, 0.035, 0.2}, -0.1), 6, 0},
        {closeUp(kBolt, {0.028, -0.004, 0.018}, 0), 8, 0}};
}

void paste(stillpoint::Image& sheet, const stillpoint::Image& panel, int left, int top) {
    for (int j = 0; j < panel.height(); ++j) {
        for (int i = 0; i < panel.width(); ++i) sheet.at(left + i, top + j) = panel.at(i, j);
    }
}

}  // namespace

int main(int argc, char** argv) try {
    const int width = argc > 2 ? std::stoi(argv[2]) : 1680;
    const stillpoint::Device device;

    // Build the meshes.
    const MeshBuffer globe = make_globe(device);
    const MeshBuffer circle = make_circle(device);
    const MeshBuffer coarse = make_coarse_satellite(device);
    const MeshBuffer body = make_body(device);
    const MeshBuffer panels = make_panels(device);
    const MeshBuffer bracket = make_bracket(device);
    const MeshBuffer bolts = make_bolts(device);
    const auto surface = stillpoint::upload_texture(device, make_surface(width * 5 / 2, kSun),
                                                    VK_SAMPLER_ADDRESS_MODE_REPEAT,
                                                    VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    const auto solarCell = stillpoint::upload_texture(device, make_solar_cell());
    const PointBuffer cities = make_city_lights(device, kSun);
    const PointBuffer brightStars = make_stars(device, 0, 400);
    const PointBuffer faintStars = make_stars(device, 400, 40'000);
    const MeshBuffer galaxy = make_galaxy(device);

    // Place the instances.
    const Constellation constellation = make_constellation();
    const PointBuffer markers(device, constellation.markers.positions,
                              constellation.markers.colors);
    const glm::dmat4 leader = in_orbit(orbital_plane(83, 53), kPlanetRadius + 1400e3, 3.3);
    const std::vector<MeshInstance> batch = make_batch(leader);
    const glm::dvec3 sunInLeader = glm::transpose(glm::dmat3(leader)) * kSun;
    const glm::dmat4 shadow = leader * shadow_on_bracket(sunInLeader);

    // Draw a frame for each view.
    const stillpoint::Light onPlanet{.direction = kSun, .ambient = 0.004};
    const stillpoint::Light onSatellite{.direction = kSun, .ambient = 0.14};
    constexpr int kGap = 2;
    stillpoint::Image sheet(width, width / 2, {24, 28, 38});
    stillpoint::Renderer renderer(device);
    for (int column = 0; const View& view : make_views(leader)) {
        renderer.resize(width * view.columns / 24 - 2 * kGap, width / 4 - 2 * kGap);
        stillpoint::Frame frame =
            renderer.beginFrame(view.camera, {.background = to_color(kSpace), .supersampling = 3});

        frame.drawTriangles(galaxy, {.lit = false});
        frame.drawPoints(faintStars);
        frame.drawPoints(brightStars, {.size = 2});
        frame.drawTriangles(globe, {.light = onPlanet, .texture = surface});
        frame.drawPoints(cities);
        frame.drawTriangles(make_atmosphere(device, view.camera.eye(), kSun),
                            {.lit = false, .transparency = stillpoint::Transparency{}});

        frame.drawLineInstances(circle, constellation.orbits,
                                {.transparency = stillpoint::Transparency{view.orbitOpacity}});
        frame.drawTriangleInstances(coarse, constellation.satellites, {.light = onSatellite});
        frame.drawPoints(markers);

        frame.drawTriangleInstances(body, batch, {.light = onSatellite});
        frame.drawTriangleInstances(panels, batch, {.light = onSatellite, .texture = solarCell});
        frame.drawTriangles(bracket, {.transform = leader, .light = onSatellite});
        frame.drawTriangles(bolts, {.transform = leader, .light = onSatellite});
        // A Light casts no shadows, so the bolts are drawn again, flattened onto the bracket.
        frame.drawTriangles(bolts, {.color = to_color(onSatellite.ambient * kPlateColor),
                                    .lit = false,
                                    .transform = shadow,
                                    .overlay = {.depthBias = 1}});

        paste(sheet, frame.readImage(), width * (column % 24) / 24 + kGap,
              width / 4 * (column / 24) + kGap);
        column += view.columns;
    }
    stillpoint::write_png(argc > 1 ? argv[1] : "satellites.png", sheet);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
