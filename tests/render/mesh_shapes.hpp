#pragma once

// Meshes for tests, and the fixture of the tests that draw them.

#include <functional>

#include <glm/ext/matrix_transform.hpp>

#include "render/paths.hpp"

namespace test {

struct Shape {
    std::vector<glm::dvec3> positions;
    std::vector<std::uint32_t> indices;

    [[nodiscard]] stillpoint::MeshData data() const {
        return {.positions = positions,
                .indices = indices,
                .topology = stillpoint::Topology::Triangles};
    }
};

/// A sheet of `cells` cells of two triangles each, row by row. `place` gives each vertex's
/// position.
Shape sheet(glm::ivec2 cells, const std::function<glm::dvec3(int, int)>& place);

/// A rectangle from pixel `first` to pixel `end` of pixel_camera(), at height `z`. With 1 cell
/// along each side it takes the exact path, and with 16 a fast one.
Shape panel(glm::dvec2 first, glm::dvec2 end, double z, int cells);

/// A closed mesh with its vertices on a sphere.
Shape sphere(const glm::dvec3& center, double radius, int rings);

/// The sRGB transfer function and its inverse, from IEC 61966-2-1, for 8-bit values.
double srgb_of(double linear);
double linear_of(double srgb);

inline glm::dmat4 translation(const glm::dvec3& offset) {
    return glm::translate(glm::dmat4(1), offset);
}

/// Each rasterizer once, and each driver. Instantiate with ON_MESH_PATHS(Suite).
std::vector<Path> mesh_paths();

}  // namespace test

#define ON_MESH_PATHS(Suite)                                                 \
    INSTANTIATE_TEST_SUITE_P(, Suite, testing::ValuesIn(test::mesh_paths()), \
                             [](const auto& each) { return std::string(each.param.name); })
