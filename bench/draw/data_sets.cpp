#include "data_sets.hpp"

#include <map>
#include <random>

namespace bench {

using namespace stillpoint;

namespace {

PointCloud filled_cube(std::size_t count) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform(-1, 1);
    PointCloud cloud{std::vector<glm::dvec3>(count), std::vector<Color>(count)};
    for (glm::dvec3& position : cloud.positions)
        position = glm::dvec3{uniform(random), uniform(random), uniform(random)};
    return cloud;
}

}  // namespace

std::vector<DataSet> all_data_sets() {
    return {{"uniform2d", 10'000},  {"uniform2d", 100'000},    {"mandelbulb", 200'000},
            {"menger", 200'000},    {"uniform2d", 1'000'000},  {"sierpinski", 1'000'000},
            {"julia", 1'400'000},   {"menger", 1'850'000},     {"mandelbulb", 2'000'000},
            {"menger", 5'000'000},  {"uniform2d", 10'000'000}, {"cube", 10'000'000},
            {"menger", 11'900'000}, {"sierpinski", 16'700'000}};
}

PointCloud make_cloud(const DataSet& set) {
    const std::map<std::string, PointSet> kinds{{"uniform2d", PointSet::Uniform2d},
                                                {"mandelbulb", PointSet::Mandelbulb},
                                                {"julia", PointSet::Julia},
                                                {"menger", PointSet::Menger},
                                                {"sierpinski", PointSet::Sierpinski}};
    PointCloud cloud = set.kind == "cube" ? filled_cube(set.points)
                                          : generate_points(kinds.at(set.kind), set.points);
    for (std::size_t i = 0; i < set.points; ++i) {
        const std::size_t number = i % 0xFFFFFF + 1;
        cloud.colors[i] = {static_cast<std::uint8_t>(number),
                           static_cast<std::uint8_t>(number >> 8U),
                           static_cast<std::uint8_t>(number >> 16U)};
    }
    return cloud;
}

std::size_t number_of(Color color) {
    return color.r + 256U * color.g + 65536U * color.b;
}

Camera moving_camera(const Camera& start, int frame) {
    const glm::dvec3 sway =
        0.02 * start.viewHeight() * glm::dvec3(std::sin(0.11 * frame), std::sin(0.07 * frame), 0);
    return start.isOrthographic() ? Camera::orthographic(start.eye() + sway, start.target() + sway,
                                                         start.up(), start.viewHeight())
                                  : Camera::perspective(start.eye() + sway, start.target(),
                                                        start.up(), start.fovYRadians());
}

Camera framing_camera(const PointCloud& cloud) {
    return Camera::framing(cloud.bounds(), {.aspect = 1.0 * kWidth / kHeight});
}

}  // namespace bench
