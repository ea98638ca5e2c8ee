#pragma once

// The promise, written out in 512-bit arithmetic from the conventions alone.

#include <span>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

#include <stillpoint/data/image.hpp>
#include <stillpoint/render/camera.hpp>

#include "support/real.hpp"

namespace test {

/// Depths that agree to this share may win in either order.
constexpr double kDepthTolerance = 1e-6;

struct ScreenPoint {
    double x = 0;  ///< In pixels. Meaningless unless depth > 0.
    double y = 0;
    double depth = 0;
};

/// What a picture got wrong.
struct Verdict {
    int promised = 0;  ///< Pixels in which the promise demands a point.
    int wrong = 0;     ///< Pixels that break it.
    std::string example;
};

class Oracle {
public:
    Oracle(const stillpoint::Camera& camera, glm::ivec2 imageSize);

    [[nodiscard]] glm::ivec2 imageSize() const { return size_; }
    /// The exact position that projects to `point`.
    [[nodiscard]] Real3 positionOf(const ScreenPoint& point) const;
    [[nodiscard]] ScreenPoint project(const Real3& position) const;
    [[nodiscard]] std::vector<ScreenPoint> project(std::span<const glm::dvec3> positions) const;
    /// The doubles nearest to the position that projects to `point`.
    [[nodiscard]] glm::dvec3 unproject(const ScreenPoint& point) const;

private:
    glm::ivec2 size_;
    bool perspective_;
    Real3 eye_;
    Real3 forward_;
    Real3 right_;
    Real3 up_;
    Real pixelsPerUnit_;  ///< Under perspective, at depth 1.
};

/// Colours that name points 0 to count - 1. None is black.
std::vector<stillpoint::Color> index_colors(std::size_t count);
/// The point that such a colour names, or -1 for black.
int index_of(stillpoint::Color color);

/// Judges a picture of `points`, drawn as squares of `pointSize` in index_colors() on black.
Verdict judge(const stillpoint::Image& image, std::span<const ScreenPoint> points,
              int pointSize = 1);

}  // namespace test
