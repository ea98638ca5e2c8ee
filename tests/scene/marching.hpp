#pragma once

// What the scene tests share. The rays here share no code with the library.

#include <cmath>
#include <map>

#include <glm/geometric.hpp>

#include <stillpoint/scene/scene_renderer.hpp>

#include "support/drivers.hpp"
#include "support/errors.hpp"

namespace test {

/// 64 bits or more: 2048 times as fine as a double.
using Long = long double;
using Long3 = glm::vec<3, Long>;

struct Ray {
    Long3 origin;
    Long3 direction;  ///< Of length 1.
    Long depthRate;   ///< Its part along the axis of view.
    Long pitch;       ///< The size of a pixel at t = 1, or at any t without perspective.

    [[nodiscard]] Long3 at(Long t) const { return origin + t * direction; }
};

/// Through `place`, where the centre of the first pixel is (0.5, 0.5).
inline Ray ray_through(const stillpoint::Camera& camera, glm::ivec2 size, glm::dvec2 place) {
    const Long3 eye(camera.eye());
    const Long3 forward = glm::normalize(Long3(camera.target()) - eye);
    const Long3 right = glm::normalize(glm::cross(forward, Long3(camera.up())));
    const Long pitch =
        (camera.isOrthographic() ? camera.viewHeight() : 2 * std::tan(camera.fovYRadians() / 2)) /
        size.y;
    const Long3 aside = right * (pitch * (place.x - size.x / 2.0)) +
                        glm::cross(forward, right) * (pitch * (place.y - size.y / 2.0));
    if (camera.isOrthographic()) return {eye + aside, forward, 1, pitch};
    const Long3 direction = glm::normalize(forward + aside);
    return {eye, direction, glm::dot(direction, forward), pitch};
}

/// Calls `visit(index, ray)` for the centre of each pixel.
template <class Visit>
void for_each_ray(const stillpoint::Camera& camera, glm::ivec2 size, Visit visit) {
    std::size_t index = 0;
    for (int j = 0; j < size.y; ++j) {
        for (int i = 0; i < size.x; ++i)
            visit(index++, ray_through(camera, size, {i + 0.5, j + 0.5}));
    }
}

/// How near a ray's line comes to the origin.
inline Long miss_distance(const Ray& ray) {
    return glm::length(glm::cross(ray.origin, ray.direction));
}

/// Where a ray enters a sphere about the origin, or infinity.
inline Long sphere_entry(const Ray& ray, Long radius) {
    const Long miss = miss_distance(ray);
    const Long t =
        -glm::dot(ray.origin, ray.direction) - std::sqrt((radius - miss) * (radius + miss));
    return miss < radius && t > 0 ? t : HUGE_VALL;
}

/// An sRGB byte, before rounding.
inline double encoded(Long light) {
    const double x = std::clamp(static_cast<double>(light), 0.0, 1.0);
    return 255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * std::pow(x, 1 / 2.4) - 0.055);
}

inline Long decoded(int byte) {
    const double x = byte / 255.0;
    return x <= 0.04045 ? x / 12.92 : std::pow((x + 0.055) / 1.055, 2.4);
}

/// A scene with one sample, no light but its own, and all effects off unless `text` turns them on.
inline stillpoint::Scene bare_scene(const std::string& text) {
    return stillpoint::Scene::fromSource(
        "#pragma settings samples=1 specular=off shadows=off occlusion=off gradient=off "
        "tone-map=off "
        "ambient-top=000000 ambient-bottom=000000 background-top=000000\n" +
            text,
        "test.glsl");
}

class SceneTest : public DriverTest {
protected:
    stillpoint::SceneRenderer renderer_{device()};
};

}  // namespace test
