#pragma once

// Points whose picture is known without drawing: one in the middle of each pixel, at Earth radius.

#include <stillpoint/render/renderer.hpp>

#include "support/oracle.hpp"

namespace test {

struct Grid {
    explicit Grid(glm::ivec2 imageSize)
        : size(imageSize),
          colors(index_colors(static_cast<std::size_t>(std::int64_t{size.x} * size.y))),
          picture(size.x, size.y) {
        for (int i = 0; i < size.x * size.y; ++i) {
            const glm::ivec2 pixel(i % size.x, i / size.x);
            positions.push_back(kCorner + glm::dvec3(pixel.x + 0.5, -pixel.y - 0.5, 0));
        }
        std::ranges::copy(colors, picture.pixels().begin());
    }

    [[nodiscard]] stillpoint::Camera camera() const {
        const glm::dvec3 middle = kCorner + 0.5 * glm::dvec3(size.x, -size.y, 0);
        return stillpoint::Camera::orthographic(middle + glm::dvec3(0, 0, 10), middle, {0, 1, 0},
                                                size.y);
    }

    /// `count` points from `first` on.
    [[nodiscard]] stillpoint::PointData part(std::size_t first, std::size_t count) const {
        return {std::span(positions).subspan(first, count),
                std::span(colors).subspan(first, count)};
    }

    [[nodiscard]] stillpoint::Image drawn(stillpoint::Renderer& renderer,
                                          const stillpoint::PointBuffer& points) const {
        stillpoint::Frame frame = renderer.beginFrame(camera());
        frame.drawPoints(points);
        return frame.readImage();
    }

    /// The corners of one small, tilted triangle around each point.
    [[nodiscard]] std::vector<glm::dvec3> triangles() const {
        std::vector<glm::dvec3> corners;
        for (const glm::dvec3& p : positions)
            corners.insert(corners.end(),
                           {p + glm::dvec3(-0.3, 0.3, 0), p + glm::dvec3(0.3, 0.3, 0),
                            p + glm::dvec3(0, -0.3, 0.1)});
        return corners;
    }

    static constexpr glm::dvec3 kCorner{6378137, 1e6, 0};

    glm::ivec2 size;
    std::vector<glm::dvec3> positions;
    std::vector<stillpoint::Color> colors;
    stillpoint::Image picture;
};

}  // namespace test
