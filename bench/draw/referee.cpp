#include "referee.hpp"

#include "data_sets.hpp"

namespace bench {

using namespace stillpoint;

namespace {

using Wide3 = glm::vec<3, long double>;

/// From a pixel's centre, along x or y.
float distance_from(const glm::vec2& place, const glm::ivec2& pixel) {
    const glm::vec2 offset = glm::abs(place - (glm::vec2(pixel) + 0.5F));
    return std::max(offset.x, offset.y);
}

constexpr float kEdge = 1.0F / 64;

}  // namespace

Referee::Referee(const PointCloud& cloud, const Camera& camera)
    : nearest_(std::size_t{kWidth} * kHeight, HUGE_VALF) {
    const Wide3 eye(camera.eye());
    const Wide3 forward = glm::normalize(Wide3(camera.target()) - eye);
    const Wide3 right = glm::normalize(glm::cross(forward, Wide3(camera.up())));
    const Wide3 down = glm::cross(forward, right);
    const long double focal =
        kHeight /
        (camera.isOrthographic() ? camera.viewHeight() : 2 * std::tan(camera.fovYRadians() / 2.0L));
    places_.reserve(cloud.positions.size());
    for (const glm::dvec3& position : cloud.positions) {
        const Wide3 offset = Wide3(position) - eye;
        const long double depth = glm::dot(offset, forward);
        const long double scale = camera.isOrthographic() ? focal : focal / depth;
        const glm::vec3 place =
            places_.emplace_back(0.5L * kWidth + scale * glm::dot(offset, right),
                                 0.5L * kHeight + scale * glm::dot(offset, down), depth);
        const glm::ivec2 pixel = glm::clamp(glm::ivec2(place), {0, 0}, {kWidth - 1, kHeight - 1});
        float& nearest = nearest_[static_cast<std::size_t>(pixel.y) * kWidth +
                                  static_cast<std::size_t>(pixel.x)];
        if (distance_from(place, pixel) < 0.5F - kEdge) nearest = std::min(nearest, place.z);
    }
}

double Referee::wrongShare(const Image& picture) const {
    double all = 0;
    double right = 0;
    for (std::size_t i = 0; i < nearest_.size(); ++i) {
        const std::size_t number = number_of(picture.pixels()[i]);
        if (number != 0 || nearest_[i] < HUGE_VALF) ++all;
        if (number == 0 || number > places_.size()) continue;
        const glm::vec3& place = places_[number - 1];
        if (distance_from(place, glm::ivec2(i % kWidth, i / kWidth)) <= 0.5F + kEdge &&
            place.z <= 1.00001F * nearest_[i])
            ++right;
    }
    return 1 - right / all;
}

}  // namespace bench
