#include "render/camera/primitive_point.hpp"

#include <optional>

#include "render/camera/coordinates.hpp"

namespace stillpoint::detail {
namespace {

/// For each corner, its homogeneous pixel coordinates (x, y, w), counted from the picked pixel.
using ScreenCorners = std::array<Vector3dd, 3>;

ScreenCorners screen_corners(const Projection& projection, std::span<const glm::dvec3> corners,
                             glm::dvec2 pixel) {
    ScreenCorners result{};
    double largest = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Vector3dd offset = exact_difference(corners[i], projection.origin);
        const auto row = [&](std::size_t r) {
            return dot(projection.linear.at(r), offset) + projection.constant.at(r);
        };
        const DoubleDouble w =
            projection.lens.perspective ? row(Projection::kDepth) : DoubleDouble{1};
        result.at(i) = {row(Projection::kX) - w * DoubleDouble{pixel.x},
                        row(Projection::kY) - w * DoubleDouble{pixel.y}, w};
        largest = std::max(largest, max_magnitude(to_dvec3(result.at(i))));
    }
    // A common factor changes no weight, and keeps the products below from overflowing.
    const DoubleDouble factor{std::ldexp(1.0, -std::clamp(std::ilogb(largest), -1000, 1000))};
    for (Vector3dd& corner : result) corner = corner * factor;
    return result;
}

Vector3dd weighted_sum(const std::array<Vector3dd, 3>& values, const Vector3dd& weights) {
    return values[0] * weights[0] + values[1] * weights[1] + values[2] * weights[2];
}

/// `weights` scaled to a sum of 1, unless that makes one of them negative.
std::optional<Vector3dd> if_inside(const Vector3dd& weights) {
    const DoubleDouble sum = weights[0] + weights[1] + weights[2];
    const Vector3dd scaled{weights[0] / sum, weights[1] / sum, weights[2] / sum};
    const bool isInside = scaled[0].hi >= 0 && scaled[1].hi >= 0 && scaled[2].hi >= 0;
    return isInside ? std::optional(scaled) : std::nullopt;
}

/// The weights of the foot of the perpendicular from the pixel to an edge, if it is on the edge.
std::optional<Vector3dd> foot_on_edge(const ScreenCorners& corners, std::size_t from,
                                      std::size_t to) {
    const Vector3dd line = cross(corners.at(from), corners.at(to));
    const auto along = [&](const Vector3dd& corner) {
        return line[1] * corner[0] - line[0] * corner[1];
    };
    Vector3dd weights{};
    weights.at(from) = along(corners.at(to));
    weights.at(to) = -along(corners.at(from));
    return if_inside(weights);
}

Vector3dd nearest_weights(const ScreenCorners& corners, std::size_t count) {
    Vector3dd best{DoubleDouble{1}};
    double leastDistance = HUGE_VAL;
    const auto consider = [&](const std::optional<Vector3dd>& weights) {
        if (!weights) return;
        const glm::dvec3 point = to_dvec3(weighted_sum(corners, *weights));
        const double distance = std::hypot(point.x, point.y) / point.z;
        if (!(point.z > 0 && distance < leastDistance)) return;
        best = *weights;
        leastDistance = distance;
    };
    if (count == 3) {
        consider(if_inside(cross({corners[0][0], corners[1][0], corners[2][0]},
                                 {corners[0][1], corners[1][1], corners[2][1]})));
    }
    for (std::size_t i = 0; i < count; ++i) {
        Vector3dd corner{};
        corner.at(i) = {1};
        consider(corner);
        consider(foot_on_edge(corners, i, (i + 1) % count));
    }
    return best;
}

}  // namespace

PrimitivePoint nearest_on_screen(const Projection& projection, std::span<const glm::dvec3> corners,
                                 glm::dvec2 pixel) {
    const Vector3dd weights =
        nearest_weights(screen_corners(projection, corners, pixel), corners.size());
    std::array<Vector3dd, 3> positions{};
    std::ranges::transform(corners, positions.begin(), to_double_double);
    return {to_dvec3(weights), weighted_sum(positions, weights)};
}

Vector3dd transformed(const glm::dmat4& transform, const Vector3dd& position) {
    return to_double_double(transform[3]) +
           weighted_sum({to_double_double(transform[0]), to_double_double(transform[1]),
                         to_double_double(transform[2])},
                        position);
}

}  // namespace stillpoint::detail
