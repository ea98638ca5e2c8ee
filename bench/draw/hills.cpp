#include "hills.hpp"

#include <cmath>
#include <random>

#include <glm/common.hpp>

#include "data_sets.hpp"

namespace bench {

using namespace stillpoint;

namespace {

constexpr glm::dvec3 kHillsCorner{500'000, 5'000'000, 300};
constexpr double kHillsSide = 1000;
constexpr double kHillsAmplitude = 30;  ///< The sum of the amplitudes in hills_height().
constexpr double kHillsNoise = 0.03;

double hills_height(double x, double y) {
    return 18 * std::sin(x / 130 + 0.6) * std::sin(y / 110 + 2.9) +
           9 * std::sin(x / 70 - y / 95 + 1.3) + 3 * std::sin(x / 37 + y / 23);
}

/// Green in the valleys, dry grass on the slopes, and bare ground on the tops.
Color hills_color(double height, double brightness) {
    constexpr glm::dvec3 kValley{58, 104, 48};
    constexpr glm::dvec3 kSlope{132, 146, 78};
    constexpr glm::dvec3 kTop{176, 152, 122};
    const glm::vec<3, std::uint8_t> rgb(brightness * glm::mix(kSlope, height < 0 ? kValley : kTop,
                                                              std::abs(height) / kHillsAmplitude));
    return {rgb.x, rgb.y, rgb.z};
}

}  // namespace

PointCloud make_hills(std::size_t count) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> across(0, kHillsSide);
    std::uniform_real_distribution<double> noise(-kHillsNoise, kHillsNoise);
    std::uniform_real_distribution<double> brightness(0.9, 1.1);
    PointCloud cloud{std::vector<glm::dvec3>(count), std::vector<Color>(count)};
    for (std::size_t i = 0; i < count; ++i) {
        const double x = across(random);
        const double y = across(random);
        const double height = hills_height(x, y);
        cloud.positions[i] = kHillsCorner + glm::dvec3(x, y, height + noise(random));
        cloud.colors[i] = hills_color(height, brightness(random));
    }
    return cloud;
}

PointCloud make_hill_grid(std::uint32_t side) {
    PointCloud cloud;
    for (std::uint32_t j = 0; j < side; ++j) {
        for (std::uint32_t i = 0; i < side; ++i) {
            const glm::dvec2 place = kHillsSide * glm::dvec2(i, j) / (side - 1.0);
            const double height = hills_height(place.x, place.y);
            cloud.positions.push_back(kEarthSite + glm::dvec3(place, height));
            cloud.colors.push_back(hills_color(height, 1));
        }
    }
    return cloud;
}

}  // namespace bench
