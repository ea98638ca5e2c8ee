#include "render/mesh_shapes.hpp"

#include <numbers>

namespace test {

Shape sheet(glm::ivec2 cells, const std::function<glm::dvec3(int, int)>& place) {
    Shape shape;
    const auto row = static_cast<std::uint32_t>(cells.x + 1);
    for (int j = 0; j <= cells.y; ++j) {
        for (int i = 0; i <= cells.x; ++i) {
            const auto here = static_cast<std::uint32_t>(shape.positions.size());
            shape.positions.push_back(place(i, j));
            if (i < cells.x && j < cells.y)
                shape.indices.insert(shape.indices.end(), {here, here + 1, here + row, here + 1,
                                                           here + row + 1, here + row});
        }
    }
    return shape;
}

Shape panel(glm::dvec2 first, glm::dvec2 end, double z, int cells) {
    return sheet({cells, cells}, [&](int i, int j) {
        const glm::dvec2 pixel =
            first + (end - first) * glm::dvec2(i, j) / static_cast<double>(cells);
        return glm::dvec3(pixel.x, -pixel.y, z);
    });
}

Shape sphere(const glm::dvec3& center, double radius, int rings) {
    return sheet({2 * rings, rings}, [&](int i, int j) {
        const double longitude = std::numbers::pi * (i % (2 * rings)) / rings;
        const double colatitude = std::numbers::pi * j / rings;
        const double fromAxis = j % rings == 0 ? 0 : std::sin(colatitude);
        return center + radius * glm::dvec3(fromAxis * std::cos(longitude),
                                            fromAxis * std::sin(longitude), std::cos(colatitude));
    });
}

double srgb_of(double linear) {
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}

double linear_of(double srgb) {
    const double unit = srgb / 255;
    return unit <= 0.04045 ? unit / 12.92 : std::pow((unit + 0.055) / 1.055, 2.4);
}

std::vector<Path> mesh_paths() {
    std::vector<Path> paths = all_paths();
    std::erase_if(paths, [](const Path& path) {
        return path.asGpu || (path.driver == Driver::SwiftShader &&
                              path.rasterizer == stillpoint::Rasterizer::Hardware);
    });
    return paths;
}

}  // namespace test
