#include "support/oracle.hpp"

#include <cmath>
#include <sstream>
#include <unordered_map>

namespace test {
namespace {

constexpr double kEdgeTolerance = 1.0 / 64;

/// Whether the centre of a pixel lies within `reach` of the point, on both axes.
bool reaches(const ScreenPoint& point, int i, int j, double reach) {
    return point.depth > 0 && std::abs(point.x - (i + 0.5)) <= reach &&
           std::abs(point.y - (j + 0.5)) <= reach;
}

/// For each pixel that must show a point, the nearest of those that are surely in it.
std::unordered_map<int, std::size_t> sure_winners(glm::ivec2 size,
                                                  std::span<const ScreenPoint> points,
                                                  int pointSize) {
    std::unordered_map<int, std::size_t> winners;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const ScreenPoint& point = points[index];
        if (!(std::abs(point.x) < 1e6 && std::abs(point.y) < 1e6)) continue;
        const glm::ivec2 near(point.x, point.y);
        for (int j = std::max(near.y - pointSize, 0); j <= std::min(near.y + pointSize, size.y - 1);
             ++j) {
            for (int i = std::max(near.x - pointSize, 0);
                 i <= std::min(near.x + pointSize, size.x - 1); ++i) {
                if (!reaches(point, i, j, 0.5 * pointSize - kEdgeTolerance)) continue;
                std::size_t& winner = winners.try_emplace(j * size.x + i, index).first->second;
                if (point.depth < points[winner].depth) winner = index;
            }
        }
    }
    return winners;
}

std::string describe(std::span<const ScreenPoint> points, int index) {
    if (index < 0 || index >= std::ssize(points)) return "nothing";
    const ScreenPoint& point = points[static_cast<std::size_t>(index)];
    std::ostringstream text;
    text.precision(10);
    text << "point " << index << " (" << point.x << ", " << point.y << ", depth " << point.depth
         << ")";
    return text.str();
}

}  // namespace

Oracle::Oracle(const stillpoint::Camera& camera, glm::ivec2 imageSize)
    : size_(imageSize),
      perspective_(!camera.isOrthographic()),
      eye_(Real3::from(camera.eye())),
      forward_(normalize(Real3::from(camera.target()) - eye_)),
      right_(normalize(cross(forward_, Real3::from(camera.up())))),
      up_(cross(right_, forward_)),
      pixelsPerUnit_(Real(size_.y) / (perspective_
                                          ? Real::of(mpfr_tan, Real(camera.fovYRadians()) / 2) * 2
                                          : Real(camera.viewHeight()))) {}

ScreenPoint Oracle::project(const Real3& position) const {
    const Real3 offset = position - eye_;
    const Real depth = dot(offset, forward_);
    const Real scale = perspective_ ? pixelsPerUnit_ / depth : pixelsPerUnit_;
    return {(dot(offset, right_) * scale + 0.5 * size_.x).toDouble(),
            (0.5 * size_.y - dot(offset, up_) * scale).toDouble(), depth.toDouble()};
}

std::vector<ScreenPoint> Oracle::project(std::span<const glm::dvec3> positions) const {
    std::vector<ScreenPoint> points;
    points.reserve(positions.size());
    for (const glm::dvec3& position : positions) points.push_back(project(Real3::from(position)));
    return points;
}

glm::dvec3 Oracle::unproject(const ScreenPoint& point) const {
    return positionOf(point).toDouble();
}

Real3 Oracle::positionOf(const ScreenPoint& point) const {
    const Real unit = Real(perspective_ ? point.depth : 1) / pixelsPerUnit_;
    return eye_ + forward_ * point.depth + right_ * (unit * (point.x - 0.5 * size_.x)) +
           up_ * (unit * (0.5 * size_.y - point.y));
}

std::vector<stillpoint::Color> index_colors(std::size_t count) {
    std::vector<stillpoint::Color> colors;
    for (std::size_t code = 1; code <= count; ++code) {
        const auto byte = [&](unsigned shift) { return static_cast<std::uint8_t>(code >> shift); };
        colors.push_back({byte(0), byte(8), byte(16)});
    }
    return colors;
}

int index_of(stillpoint::Color color) {
    return color.r + 256 * color.g + 65536 * color.b - 1;
}

Verdict judge(const stillpoint::Image& image, std::span<const ScreenPoint> points, int pointSize) {
    const auto winners = sure_winners({image.width(), image.height()}, points, pointSize);
    Verdict verdict{.promised = static_cast<int>(winners.size())};
    const auto check = [&](int pixel, int expected) {
        const int i = pixel % image.width();
        const int j = pixel / image.width();
        const int shown = index_of(image.at(i, j));
        if (shown >= 0 && shown < std::ssize(points)) {
            const ScreenPoint& point = points[static_cast<std::size_t>(shown)];
            if (reaches(point, i, j, 0.5 * pointSize + kEdgeTolerance) &&
                (expected < 0 || point.depth <= points[static_cast<std::size_t>(expected)].depth *
                                                    (1 + kDepthTolerance))) {
                return;
            }
        }
        if (verdict.wrong++ == 0) {
            verdict.example = "pixel (" + std::to_string(i) + ", " + std::to_string(j) +
                              ") shows " + describe(points, shown) + ", not " +
                              describe(points, expected);
        }
    };
    for (const auto& [pixel, winner] : winners) check(pixel, static_cast<int>(winner));
    for (int pixel = 0; const stillpoint::Color color : image.pixels()) {
        if (index_of(color) >= 0 && !winners.contains(pixel)) check(pixel, -1);
        ++pixel;
    }
    return verdict;
}

}  // namespace test
