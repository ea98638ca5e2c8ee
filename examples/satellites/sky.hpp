// The atmosphere as a transparent mesh, the galaxy as an unlit one, and the stars as points.

#pragma once

#include <algorithm>

#include "planet.hpp"

namespace assets {

/// The air is about three times as deep as the Earth's, so that its rim shows from far away.
constexpr double kScaleHeight = 26e3;
constexpr double kAirRadius = kPlanetRadius + 9 * kScaleHeight;

/// The light that the air scatters toward the eye along a stretch of a ray, and the air's opacity.
/// This is single Rayleigh scattering, with a rough estimate of the air toward the sun.
inline stillpoint::Color scatter(const glm::dvec3& from, const glm::dvec3& to,
                                 const glm::dvec3& sun) {
    constexpr int kSteps = 32;
    const glm::dvec3 perMetre = glm::dvec3(0.006, 0.02, 0.062) / kScaleHeight;
    const glm::dvec3 ozone = glm::dvec3(0.004, 0.02, 0) / kScaleHeight;
    glm::dvec3 light(0);
    glm::dvec3 transmittance(1);
    for (int step = 0; step < kSteps; ++step) {
        const glm::dvec3 point = glm::mix(from, to, (step + 0.5) / kSteps);
        const double density = std::exp((kPlanetRadius - glm::length(point)) / kScaleHeight);
        const double sunHeight = glm::dot(glm::normalize(point), sun);
        const double airToSun = density * kScaleHeight / std::max(sunHeight + 0.02, 0.012);
        const glm::dvec3 sunlight =
            glm::exp(-(perMetre + ozone) * airToSun) * glm::smoothstep(-0.2, 0.1, sunHeight);
        const glm::dvec3 passed =
            glm::exp(-perMetre * (density * glm::distance(from, to) / kSteps));
        light += transmittance * (1.0 - passed) * sunlight;
        transmittance *= passed;
    }
    // A Color's alpha has 8 linear bits. So a faint glow has less banding as a dark colour with
    // some opacity than as a bright colour with almost none.
    const double alpha = std::max({1 - transmittance.g, light.b, 0.15});
    return to_color(light / alpha, alpha);
}

/// The top of the atmosphere as seen from `eye`, which must be above it. The mesh has rings around
/// the line to the planet's centre, so that a ring lies exactly on the horizon.
inline stillpoint::MeshBuffer make_atmosphere(const stillpoint::Device& device,
                                              const glm::dvec3& eye, const glm::dvec3& sun) {
    const double distance = glm::length(eye);
    const glm::dmat3 toWorld = glm::transpose(glm::dmat3(glm::lookAt(eye, {0, 0, 0}, sun)));
    // `miss` is the least distance between the ray and the planet's centre.
    const auto vertexAt = [&](double turns, double miss, bool hitsGround) {
        const auto halfChord = [&](double radius) {
            return std::sqrt(std::max(radius * radius - miss * miss, 0.0));
        };
        const glm::dvec3 ray = toWorld * cylindrical(miss, turns, -halfChord(distance)) / distance;
        const glm::dvec3 middle = eye + halfChord(distance) * ray;
        const glm::dvec3 entry = middle - halfChord(kAirRadius) * ray;
        const double end = hitsGround ? -halfChord(kPlanetRadius) : halfChord(kAirRadius);
        return Vertex{entry, scatter(entry, middle + end * ray, sun)};
    };
    Shape air;
    air.addPatch(glm::dmat4(1), 256, 48, [&](double u, double v) {
        return vertexAt(u, kPlanetRadius * std::sin(kTurn / 4 * v), true);
    });
    air.addPatch(glm::dmat4(1), 256, 24, [&](double u, double v) {
        return vertexAt(u, glm::mix(kPlanetRadius, kAirRadius, v), false);
    });
    return air.upload(device);
}

/// The colour of the empty sky, in linear light.
constexpr glm::dvec3 kSpace{0.0006, 0.0009, 0.0025};

/// The rotation from the galaxy's frame, in which its disc is at z = 0, to the planet's.
inline glm::dmat4 galaxy_place() {
    return rotation(0.55, {0.49, -0.18, 0});
}

/// The glow of the galaxy's disc, with lanes of dust, as a band behind the stars.
inline stillpoint::MeshBuffer make_galaxy(const stillpoint::Device& device) {
    Shape band;
    band.addPatch(galaxy_place(), 720, 96, [](double u, double v) {
        const glm::dvec3 direction = glm::normalize(cylindrical(1, u, 0.9 * (v - 0.5)));
        const double across = direction.z + 0.06 * fbm(5.0 * direction, 4);
        const double disc = std::exp(-90 * across * across);
        const double dust = glm::smoothstep(-0.2, 0.4, fbm(9.0 * direction, 5, 0.65)) * disc;
        const glm::dvec3 tint =
            glm::mix(glm::dvec3(0.003, 0.007, 0.024), {0.017, 0.017, 0.034}, disc);
        return Vertex{2e17 * direction, to_color(kSpace + tint * disc * (1 - 0.92 * dust))};
    });
    return band.upload(device);
}

/// The stars from rank `first` to rank `last` in brightness, 1e17 m away. Flux falls with rank, and
/// fainter stars crowd toward the galaxy's disc.
inline stillpoint::PointBuffer make_stars(const stillpoint::Device& device, int first, int last) {
    const glm::dmat4 galaxy = galaxy_place();
    stillpoint::PointCloud stars;
    for (int rank = first; rank < last; ++rank) {
        const bool inDisc = hash(rank, 5) < rank / (rank + 40000.0);
        const double z = inDisc ? 0.22 * (hash(rank, 6) + hash(rank, 7) + hash(rank, 8) - 1.5)
                                : 2 * hash(rank, 6) - 1;
        const glm::dvec3 direction = cylindrical(std::sqrt(1 - z * z), hash(rank, 9), z);
        const glm::dvec3 tint =
            glm::mix(glm::dvec3(1, 0.62, 0.36), glm::dvec3(0.6, 0.76, 1.15), std::sqrt(hash(rank)));
        stars.positions.push_back(1e17 * transformed(galaxy, direction));
        stars.colors.push_back(to_color(tint * std::pow(1 + rank / 300.0, -0.72)));
    }
    return {device, stars.positions, stars.colors};
}

}  // namespace assets
