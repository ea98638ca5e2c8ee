// An antenna bracket with M3 bolts, on the edge of the satellite's frame. The parts are modelled
// in millimetres, with the top of the bracket at z = 0.

#pragma once

#include <algorithm>

#include "spacecraft.hpp"

namespace assets {

/// The foot of the outermost bolt, in the satellite's frame, in metres.
constexpr glm::dvec3 kBolt{-0.49, 0.645, 0.662};
constexpr glm::dvec3 kPlateColor{0.2, 0.23, 0.29};

/// Steel, with the streaks that a turned surface reflects baked in.
inline stillpoint::Color steel(const glm::dvec3& point) {
    const double streak = std::pow(std::cos(std::atan2(point.y, point.x) - 2.6), 6);
    const double grooves = noise({14 * glm::length(glm::dvec2(point)), 9 * point.z, 0});
    return to_color(glm::dvec3(1, 0.98, 0.95) * (0.62 + 0.45 * streak) * (1 + 0.14 * grooves));
}

/// A chamfered hexagon, 5.5 mm across its flats, on a red washer 7 mm across.
inline void add_hexagon(Shape& shape, const glm::dmat4& place) {
    constexpr double kFlat = 2.75;
    constexpr double kTop = 2.7;
    shape.addLathe(place, {{3.5, 0}, {3.5, 0.4}, {3.4, 0.5}, {0, 0.5}}, {0.85, 0.03, 0.02});
    shape.addPatch(place, 96, 60, [](double u, double v) {
        const glm::dvec3 point = cylindrical(0.93 * kFlat * v, u, kTop);
        return Vertex{point, steel(point)};
    });
    for (int side = 0; side < 6; ++side) {
        const auto rim = [&](double u) {
            const double turns = (u - 0.5) / 6;
            const double radius = kFlat / std::cos(kTurn * turns);
            return cylindrical(radius, turns + side / 6.0, kTop - 0.6 * (radius - 0.93 * kFlat));
        };
        shape.addPatch(place, 16, 1, [&](double u, double v) {
            const glm::dvec3 inner = cylindrical(0.93 * kFlat, (u - 0.5 + side) / 6, kTop);
            return Vertex{glm::mix(inner, rim(u), v)};
        });
        shape.addPatch(place, 16, 24, [&](double u, double v) {
            const glm::dvec3 point(rim(u).x, rim(u).y, glm::mix(0.5, rim(u).z, v));
            // The flats mirror the washer near their foot.
            const glm::dvec3 color =
                glm::mix(glm::dvec3(0.4, 0.2, 0.2), {0.85, 0.88, 0.95}, std::sqrt(v));
            return Vertex{point, to_color(color * (1 + 0.1 * noise({u, 24 * v, side})))};
        });
    }
}

/// The end of a bolt that sticks out of a nut: a right-handed thread with a pitch of 0.5 mm.
inline void add_thread(Shape& shape, const glm::dmat4& place) {
    for (const double flank : {-0.25, 0.25}) {
        shape.addPatch(place, 9 * 48, 1, [&](double u, double v) {
            const double z = std::min(2.3 + 4.5 * u + flank * v, 6.5);
            return Vertex{cylindrical(1.5 - 0.3 * v, 9 * u, z),
                          to_color(glm::dvec3(1, 0.72, 0.3) * (1 - 0.7 * v))};
        });
    }
    shape.addLathe(place, {{1.2, 2}, {1.2, 6.55}, {1.05, 6.7}, {0, 6.7}}, {1, 0.72, 0.3});
}

/// The matrix from the bracket's millimetres to the satellite's frame.
inline glm::dmat4 bracket_place() {
    return glm::scale(translation(kBolt), glm::dvec3(1e-3));
}

inline stillpoint::MeshBuffer make_bolts(const stillpoint::Device& device) {
    Shape bolts;
    for (const double y : {0.0, -11.0, -26.0, -89.0, -100.0}) {
        const glm::dmat4 place = bracket_place() * translation({0, y, 0});
        add_hexagon(bolts, place * rotation(0.75 + y, {0, 0, 1}));
        if (y == -11 || y == -26) add_thread(bolts, place);
    }
    return bolts.upload(device);
}

inline stillpoint::MeshBuffer make_bracket(const stillpoint::Device& device) {
    const glm::dmat4 place = bracket_place();
    Shape bracket;
    // The top is a brushed strip with a round tip.
    const auto outline = [](double u, double v) {
        return glm::mix(glm::dvec3(6 * std::cos(kTurn / 2 * u), -110, 0), cylindrical(6, u / 2, 0),
                        v);
    };
    bracket.addPatch(place, 192, 4, [&](double u, double v) {
        const double grain = 1 + 0.22 * noise({12 * outline(u, v).x, 3 * v, 0});
        return Vertex{outline(u, v), to_color(grain * kPlateColor)};
    });
    const auto rim = [](double u, double outset, double z) {
        const double turns = std::clamp(66 * u - 1, 0.0, 64.0) / 128;
        return cylindrical(6 + outset, turns, z) - glm::dvec3(0, u == 0 || u == 1 ? 110 : 0, 0);
    };
    bracket.addPatch(place, 66, 1, [&](double u, double v) {
        return Vertex{rim(u, 0.3 * v, -0.3 * v), to_color(kWhite)};
    });
    bracket.addPatch(place, 66, 1, [&](double u, double v) {
        return Vertex{rim(u, 0.3, -0.3 - 1.7 * v), to_color(1.5 * kPlateColor)};
    });

    // A helical antenna.
    const glm::dmat4 foot = place * translation({0, -52, 0});
    bracket.addLathe(foot, {{5.8, 0}, {5.8, 8}, {4, 11}, {4, 62}, {0, 64}}, kWhite);
    bracket.addPatch(foot, 7 * 32, 8, [](double u, double v) {
        const glm::dvec3 wire = cylindrical(0.8, v, 0);
        return Vertex{cylindrical(4.6 + wire.x, 7 * u, 12 + 48 * u + wire.y), {235, 140, 80}};
    });
    return bracket.upload(device);
}

/// The matrix that casts a planar shadow: it flattens the satellite's frame along `sun` onto the
/// top of the bracket.
inline glm::dmat4 shadow_on_bracket(const glm::dvec3& sun) {
    glm::dmat4 flatten(1);
    flatten[2] = {-sun.x / sun.z, -sun.y / sun.z, 0, 0};
    return translation(kBolt) * flatten * translation(-kBolt);
}

}  // namespace assets
