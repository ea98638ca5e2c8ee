// A mesh in host memory that is built from parametric patches, and the colour helpers for it.

#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include <glm/ext/matrix_transform.hpp>
#include <glm/glm.hpp>

#include <stillpoint/stillpoint.hpp>

namespace assets {

constexpr double kTurn = 2 * std::numbers::pi;

/// Encodes a colour in linear light as sRGB.
inline stillpoint::Color to_color(const glm::dvec3& linear, double alpha = 1) {
    const auto toByte = [](double x) {
        return static_cast<std::uint8_t>(std::lround(255 * glm::clamp(x, 0.0, 1.0)));
    };
    const auto encode = [&](double x) {
        return toByte(x < 0.0031308 ? 12.92 * x : 1.055 * std::pow(x, 1 / 2.4) - 0.055);
    };
    return {encode(linear.r), encode(linear.g), encode(linear.b), toByte(alpha)};
}

inline glm::dmat4 translation(const glm::dvec3& offset) {
    return glm::translate(glm::dmat4(1), offset);
}

inline glm::dmat4 rotation(double radians, const glm::dvec3& axis) {
    return glm::rotate(glm::dmat4(1), radians, axis);
}

inline glm::dvec3 transformed(const glm::dmat4& matrix, const glm::dvec3& point) {
    return matrix * glm::dvec4(point, 1);
}

/// The point at `radius` from the z axis, `turns` around it, and at height `z`.
inline glm::dvec3 cylindrical(double radius, double turns, double z) {
    return {radius * std::cos(kTurn * turns), radius * std::sin(kTurn * turns), z};
}

struct Vertex {
    glm::dvec3 position{};
    stillpoint::Color color{255, 255, 255};
    glm::dvec2 uv{};
};

/// Indexed triangles. Patches share no vertices, so computed normals are smooth within a patch and
/// sharp between patches.
class Shape {
public:
    /// Adds a grid of quads. `vertexAt(u, v)` returns a Vertex, for u and v from 0 to 1.
    template <class Function>
    void addPatch(const glm::dmat4& place, int columns, int rows, Function vertexAt) {
        for (int j = 0; j <= rows; ++j) {
            for (int i = 0; i <= columns; ++i) {
                const int here = static_cast<int>(vertices_.size());
                const int next = here + columns + 1;
                Vertex vertex = vertexAt(1.0 * i / columns, 1.0 * j / rows);
                vertex.position = transformed(place, vertex.position);
                vertices_.push_back(vertex);
                if (i < columns && j < rows)
                    indices_.insert(indices_.end(),
                                    {here, next, here + 1, here + 1, next, next + 1});
            }
        }
    }

    /// Adds a box that is centred on the origin of `place`.
    void addBox(const glm::dmat4& place, const glm::dvec3& size, const glm::dvec3& color) {
        for (int face = 0; face < 6; ++face) {
            addPatch(place, 1, 1, [&](double u, double v) {
                return Vertex{size * onCube(face, u, v), to_color(color)};
            });
        }
    }

    /// Adds a surface of revolution about the z axis. Each point of `profile` is (radius, z).
    void addLathe(const glm::dmat4& place, const std::vector<glm::dvec2>& profile,
                  const glm::dvec3& color) {
        for (std::size_t i = 1; i < profile.size(); ++i) {
            addPatch(place, 48, 1, [&](double u, double v) {
                const glm::dvec2 point = glm::mix(profile[i - 1], profile[i], v);
                return Vertex{cylindrical(point.x, u, point.y), to_color(color)};
            });
        }
    }

    /// Adds an open tube between two points.
    void addRod(const glm::dmat4& place, const glm::dvec3& from, const glm::dvec3& to,
                double radius, const glm::dvec3& color) {
        const glm::dmat4 along = glm::inverse(glm::lookAt(from, to, {0.1, 0.7, 0.3}));
        addLathe(place * along, {{radius, 0}, {radius, -glm::distance(from, to)}}, color);
    }

    [[nodiscard]] stillpoint::MeshBuffer upload(const stillpoint::Device& device) const {
        return {device,
                {.positions = {vertices_, &Vertex::position},
                 .colors = {vertices_, &Vertex::color},
                 .indices = indices_,
                 .topology = stillpoint::Topology::Triangles,
                 .computeNormals = true,
                 .textureCoordinates = {vertices_, &Vertex::uv}}};
    }

    /// The point (u, v) on one of the six faces of a unit cube around the origin.
    static glm::dvec3 onCube(int face, double u, double v) {
        glm::dvec3 point{};
        point[face % 3] = face < 3 ? 0.5 : -0.5;
        point[(face + 1) % 3] = u - 0.5;
        point[(face + 2) % 3] = v - 0.5;
        return point;
    }

private:
    std::vector<Vertex> vertices_;
    std::vector<int> indices_;
};

}  // namespace assets
