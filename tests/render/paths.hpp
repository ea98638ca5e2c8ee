#pragma once

#include <algorithm>

#include <stillpoint/render/renderer.hpp>

#include "support/drivers.hpp"
#include "support/oracle.hpp"

namespace test {

/// A way to draw.
struct Path {
    const char* name;
    Driver driver;
    stillpoint::Rasterizer rasterizer;
    /// Takes the choices made for a discrete GPU: staged uploads and wide workgroups.
    bool asGpu = false;
};

std::vector<Path> all_paths();

const stillpoint::Device& device_of(const Path& path);
/// A renderer that lasts for the whole run, so that its pipelines are compiled once.
stillpoint::Renderer& renderer_of(const Path& path, glm::ivec2 size);

constexpr glm::ivec2 kSize{320, 201};

constexpr glm::dvec3 kEarthSite{4.1e6, -3.3e6, 3.6e6};
constexpr stillpoint::Color kRed{255, 0, 0};
constexpr stillpoint::Color kGreen{0, 255, 0};
constexpr stillpoint::Color kWhite{255, 255, 255};

/// One unit is one pixel, and (x, -y, 0) lands at (x, y).
inline stillpoint::Camera pixel_camera() {
    const glm::dvec3 middle(0.5 * kSize.x, -0.5 * kSize.y, 0);
    return stillpoint::Camera::orthographic(middle + glm::dvec3(0, 0, 10), middle, {0, 1, 0},
                                            kSize.y);
}

inline std::ptrdiff_t count(const stillpoint::Image& image, stillpoint::Color color) {
    return std::ranges::count(image.pixels(), color);
}

/// Draws `positions` in index_colors().
stillpoint::Image draw(const Path& path, const stillpoint::Camera& camera,
                       std::span<const glm::dvec3> positions, glm::ivec2 size = kSize,
                       stillpoint::Precision precision = stillpoint::Precision::Auto,
                       const stillpoint::PointOptions& options = {});

/// Whether nothing is wrong, in a picture that had at least `leastPromised` pixels to get right.
testing::AssertionResult keeps_promise(const Verdict& verdict, int leastPromised);

/// Instantiate with ON_ALL_PATHS(Suite).
class PathTest : public testing::TestWithParam<Path> {
protected:
    static const stillpoint::Device& device() { return device_of(GetParam()); }
    static stillpoint::Renderer& renderer() { return renderer_of(GetParam(), kSize); }
};

}  // namespace test

#define ON_ALL_PATHS(Suite)                                                 \
    INSTANTIATE_TEST_SUITE_P(, Suite, testing::ValuesIn(test::all_paths()), \
                             [](const auto& each) { return std::string(each.param.name); })
