// An imaginary planet of the Earth's size: its globe, surface texture and city lights.

#pragma once

#include <algorithm>

#include "noise.hpp"
#include "shape.hpp"

namespace assets {

constexpr double kPlanetRadius = 6371e3;

/// The unit vector at texture coordinates (u, v) of an equirectangular map.
inline glm::dvec3 on_globe(double u, double v) {
    return cylindrical(std::sin(kTurn / 2 * v), u, std::cos(kTurn / 2 * v));
}

inline stillpoint::MeshBuffer make_globe(const stillpoint::Device& device) {
    Shape globe;
    globe.addPatch(glm::dmat4(1), 256, 128, [](double u, double v) {
        return Vertex{.position = kPlanetRadius * on_globe(u, v), .uv = {u, v}};
    });
    return globe.upload(device);
}

/// The height of the terrain in arbitrary units. Land is above 0.
inline double elevation(const glm::dvec3& up) {
    return fbm(2.3 * up + glm::dvec3(12.3, 4.2, 7.7), 9, 0.58) - 0.09;
}

/// The opacity of the clouds. Warping the noise's domain draws them out into fronts.
inline double cloud_cover(const glm::dvec3& up) {
    const glm::dvec3 warp(fbm(3.0 * up + 5.0, 3), fbm(3.0 * up + 17.0, 3), fbm(3.0 * up + 29.0, 3));
    const double density = fbm(up * glm::dvec3(4, 4, 7) + 1.7 * warp, 8, 0.7);
    return std::pow(glm::smoothstep(-0.06, 0.45, density), 1.5);
}

inline glm::dvec3 ground_color(const glm::dvec3& up, double height) {
    const double latitude = std::abs(up.z);
    glm::dvec3 color = glm::mix(glm::dvec3(0.003, 0.026, 0.115), glm::dvec3(0.02, 0.24, 0.32),
                                std::exp(45 * std::min(height, 0.0)));
    if (height > 0) {
        const double dryness = fbm(5.0 * up + 40.0, 7, 0.65) + height - std::abs(latitude - 0.35);
        color = glm::mix(glm::dvec3(0.04, 0.13, 0.008), glm::dvec3(0.24, 0.25, 0.04),
                         glm::smoothstep(-0.35, 0.0, dryness));
        color = glm::mix(color, {0.66, 0.42, 0.15}, glm::smoothstep(-0.08, 0.25, dryness));
    }
    return glm::mix(color, {0.85, 0.9, 0.95},
                    glm::smoothstep(0.95, 0.965, latitude + 0.2 * height));
}

/// The equirectangular base colour, with the relief of hills and clouds baked in for `sun`.
inline stillpoint::Image make_surface(int width, const glm::dvec3& sun) {
    stillpoint::Image map(width, width / 2);
    for (int j = 0; j < map.height(); ++j) {
        double westHeight = 0;
        double westCloud = 0;
        for (int i = -1; i < width; ++i) {
            const glm::dvec3 up = on_globe((i + 0.5) / width, (j + 0.5) / map.height());
            const double height = elevation(up);
            const double cloud = cloud_cover(up);
            // A slope that rises to the east is bright if the sun is in the west.
            const double relief = width / 4096.0 * glm::cross(sun, up).z;
            const double hills = height > 0 ? 1 + 36 * relief * (height - westHeight) : 1;
            const double billows = 0.97 + 0.7 * relief * (cloud - westCloud);
            westHeight = height;
            westCloud = cloud;
            if (i < 0) continue;
            map.at(i, j) =
                to_color(glm::mix(hills * ground_color(up, height), glm::dvec3(billows), cloud));
        }
    }
    return map;
}

/// Clusters of lights on the low land of the night side.
inline stillpoint::PointBuffer make_city_lights(const stillpoint::Device& device,
                                                const glm::dvec3& sun) {
    stillpoint::PointCloud lights;
    for (int i = 0; i < 1'500'000; ++i) {
        const glm::dvec3 up = on_globe(hash(i, 1), std::acos(1.7 * hash(i, 2) - 0.85) * 2 / kTurn);
        const double night = glm::smoothstep(0.0, 0.2, -glm::dot(up, sun));
        if (night == 0) continue;
        const double height = elevation(up);
        const double people = glm::smoothstep(0.0, 0.6, fbm(22.0 * up, 4, 0.8));
        if (height < 0 || hash(i, 3) > night * people * std::exp(-12 * height)) continue;
        // The lights float, or the depth test would cut them off where the ground is seen edge on.
        lights.positions.push_back((kPlanetRadius + 15e3) * up);
        lights.colors.push_back(
            to_color(glm::dvec3(1, 0.5, 0.14) * (0.015 + people * std::pow(hash(i, 4), 5))));
    }
    return {device, lights.positions, lights.colors};
}

}  // namespace assets
