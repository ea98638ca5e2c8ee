// A satellite, 9.6 m from tip to tip. In its own frame, x is along the orbit and z is up.

#pragma once

#include <algorithm>

#include "noise.hpp"
#include "shape.hpp"

namespace assets {

constexpr glm::dvec3 kBusSize{1.1, 1.1, 1.3};
constexpr glm::dvec3 kWhite{0.9, 0.9, 0.88};
constexpr glm::dvec3 kAluminium{0.55, 0.58, 0.63};
constexpr glm::dvec3 kTitanium{0.14, 0.15, 0.18};
constexpr glm::dvec3 kCarbon{0.05, 0.054, 0.068};

/// Where the six solar panels are. Each is 1.2 m by 1.5 m, and faces along its own z axis.
inline std::vector<glm::dmat4> panel_places() {
    std::vector<glm::dmat4> places;
    for (const double x : {-4.2, -2.95, -1.7, 1.7, 2.95, 4.2})
        places.push_back(translation({x, 0, 0}) * rotation(-0.8, {1, 0, 0}));
    return places;
}

/// One solar cell with cropped corners and silver contacts, to be repeated over the panels.
inline stillpoint::Image make_solar_cell() {
    stillpoint::Image cell(64, 64);
    for (int j = 0; j < 64; ++j) {
        for (int i = 0; i < 64; ++i) {
            const glm::dvec2 offset = glm::abs(glm::dvec2(i, j) - 31.5);
            const bool isGap = std::max(offset.x, offset.y) > 31 || offset.x + offset.y > 56;
            cell.at(i, j) = to_color(isGap         ? kAluminium
                                     : j % 16 == 8 ? glm::dvec3(0.08, 0.14, 0.4)
                                                   : glm::dvec3(0.012, 0.035, 0.22));
        }
    }
    return cell;
}

inline stillpoint::MeshBuffer make_panels(const stillpoint::Device& device) {
    Shape panels;
    for (const glm::dmat4& place : panel_places()) {
        panels.addPatch(place, 6, 8, [&](double u, double v) {
            const glm::dvec3 point(1.16 * (u - 0.5), 1.46 * (v - 0.5), 0.016);
            const double sheen = 0.6 + 0.4 * std::sin(1.1 * (place[3].x + point.x) + 1.5 * point.y);
            return Vertex{point, to_color(glm::dvec3(sheen)), {6 * u, 8 * v}};
        });
    }
    return panels.upload(device);
}

/// The bus in crinkled gold foil. The lighting is diffuse, so the glints are vertex colours.
inline void add_foil(Shape& shape) {
    constexpr int kFacets = 64;
    for (int face = 0; face < 6; ++face) {
        const auto corner = [&](int i, int j) {
            const double u = std::clamp((i + 0.9 * (hash(i, j, face) - 0.5)) / kFacets, 0.0, 1.0);
            const double v =
                std::clamp((j + 0.9 * (hash(i, j, face + 6) - 0.5)) / kFacets, 0.0, 1.0);
            return kBusSize * Shape::onCube(face, u, v) * (0.995 - 0.012 * hash(i, j, face + 12));
        };
        for (int facet = 0; facet < kFacets * kFacets; ++facet) {
            shape.addPatch(glm::dmat4(1), 1, 1, [&](double u, double v) {
                const glm::dvec3 point = corner(facet % kFacets + static_cast<int>(u),
                                                facet / kFacets + static_cast<int>(v));
                const double shine = fbm(point * glm::dvec3(6, 6, 3), 3) + 0.4 * hash(facet, face);
                return Vertex{point,
                              to_color(glm::mix(glm::dvec3(0.5, 0.2, 0.015), {1.1, 0.75, 0.2},
                                                glm::smoothstep(-0.3, 0.8, shine)))};
            });
        }
    }
}

/// The frame of the bus, and the equipment on it.
inline void add_fittings(Shape& shape) {
    for (const double side : {-1.0, 1.0}) {
        for (const double edge : {-0.55, 0.55}) {
            shape.addBox(translation({0, edge, 0.65 * side}), {1.12, 0.02, 0.02}, kTitanium);
            shape.addBox(translation({edge, 0, 0.65 * side}), {0.02, 1.08, 0.02}, kTitanium);
            shape.addBox(translation({0.55 * side, edge, 0}), {0.02, 0.02, 1.28}, kTitanium);
        }
    }
    for (int fin = 0; fin < 9; ++fin)  // A radiator.
        shape.addBox(translation({0, 0.56, -0.5 + 0.04 * fin}), {0.7, 0.05, 0.022}, kWhite);
    for (const double x : {-0.24, 0.0}) {  // Star trackers.
        shape.addLathe(translation({x, 0.5, 0.25}) * rotation(-1.2, {1, 0, 0}),
                       {{0.05, 0}, {0.05, 0.14}, {0.085, 0.26}, {0.075, 0.26}}, kWhite);
        shape.addLathe(translation({x, 0.5, 0.25}) * rotation(-1.2, {1, 0, 0}),
                       {{0.075, 0.26}, {0, 0.15}}, kCarbon);
    }
    shape.addLathe(translation({0, 0, -0.67}),  // The thruster.
                   {{0.3, 0}, {0.3, -0.08}, {0.06, -0.1}, {0.13, -0.22}, {0.17, -0.4}}, kAluminium);
}

/// A parabolic dish on a mast, with its feed on three struts.
inline void add_dish(Shape& shape) {
    shape.addRod(glm::dmat4(1), {-0.1, -0.2, 0.6}, {-0.1, -0.2, 1.15}, 0.04, kCarbon);
    const glm::dmat4 place = translation({-0.1, -0.16, 1.19}) * rotation(0.85, {-1, 0.1, 0});
    for (int gore = 0; gore < 18; ++gore) {
        shape.addPatch(place, 4, 10, [&](double u, double v) {
            return Vertex{cylindrical(0.55 * v, (gore + u) / 18, 0.2 * v * v),
                          to_color(kWhite * (gore % 2 == 0 ? 1.0 : 0.88))};
        });
    }
    shape.addLathe(place, {{0.55, 0.2}, {0.565, 0.2}, {0.565, 0.18}, {0.53, 0.18}}, kAluminium);
    shape.addLathe(place, {{0.02, 0.38}, {0.055, 0.44}, {0.055, 0.47}, {0, 0.47}}, {0.9, 0.5, 0.1});
    for (const double turns : {0.0, 1.0 / 3, 2.0 / 3})
        shape.addRod(place, cylindrical(0.5, turns, 0.165), {0, 0, 0.45}, 0.007, kCarbon);
}

/// Everything but the solar cells and the bracket.
inline stillpoint::MeshBuffer make_body(const stillpoint::Device& device) {
    Shape body;
    add_foil(body);
    add_fittings(body);
    add_dish(body);
    for (const glm::dmat4& place : panel_places()) {
        body.addBox(place, {1.2, 1.5, 0.03}, {0.5, 0.33, 0.12});
        const double inward = place[3].x < 0 ? 1 : -1;
        const bool isInnermost = std::abs(place[3].x) < 2;
        for (const double y : {-0.55, 0.55}) {
            const glm::dvec3 end(inward * (isInnermost ? 1.2 : 0.66), isInnermost ? 0 : y, 0);
            body.addRod(place, {inward * 0.59, y, 0}, end, 0.02, kWhite);
        }
    }
    return body.upload(device);
}

/// A level of detail (LOD) of 36 triangles, for satellites that are far away.
inline stillpoint::MeshBuffer make_coarse_satellite(const stillpoint::Device& device) {
    Shape satellite;
    satellite.addBox(glm::dmat4(1), kBusSize, {0.9, 0.5, 0.1});
    for (const double x : {-2.95, 2.95}) {
        satellite.addBox(translation({x, 0, 0}) * rotation(-0.8, {1, 0, 0}), {3.7, 1.5, 0.03},
                         {0.03, 0.06, 0.25});
    }
    return satellite.upload(device);
}

}  // namespace assets
