#pragma once

#include <span>
#include <stdexcept>

#include <glm/vec2.hpp>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/render/camera.hpp>

namespace bench {

/// Any number of points at Earth radius, whose picture is known without drawing them.
///
/// They come in sheets, each with a point well within every pixel. A pixel's points are at unlike
/// heights, and the highest is in another sheet than its neighbour's, so all of the data is seen.
class Lattice {
public:
    static constexpr int kWidth = 1920;
    static constexpr int kHeight = 1080;
    static constexpr std::uint64_t kPixels = std::uint64_t{kWidth} * kHeight;

    explicit Lattice(std::uint64_t count)
        : count_(count), sheets_((count + kPixels - 1) / kPixels) {
        if (count < kPixels) throw std::invalid_argument("give at least 2073600 points");
    }

    [[nodiscard]] std::uint64_t count() const { return count_; }

    /// A pixel is a millimetre wide.
    static stillpoint::Camera camera() {
        const glm::dvec3 middle = kCorner + kPitch * glm::dvec3(0.5 * kWidth, -0.5 * kHeight, 0);
        return stillpoint::Camera::orthographic(middle + glm::dvec3(0, 0, 10), middle, {0, 1, 0},
                                                kPitch * kHeight);
    }

    static glm::ivec2 placeOf(std::uint64_t pixel) { return {pixel % kWidth, pixel / kWidth}; }

    [[nodiscard]] glm::dvec3 positionOf(std::uint64_t i) const {
        const glm::dvec2 within = 0.1 + glm::dvec2(i * 37 % 81, i * 59 % 79) / 100.0;
        const glm::dvec2 place = glm::dvec2(placeOf(i % kPixels)) + within;
        return kCorner + kPitch * glm::dvec3(place.x, -place.y, -static_cast<double>(depthOf(i)));
    }

    /// Points `first` to `end`.
    [[nodiscard]] stillpoint::PointCloud points(std::uint64_t first, std::uint64_t end) const {
        stillpoint::PointCloud cloud;
        cloud.positions.reserve(end - first);
        cloud.colors.reserve(end - first);
        for (std::uint64_t i = first; i < end; ++i) {
            cloud.positions.push_back(positionOf(i));
            cloud.colors.push_back(colorOf(i));
        }
        return cloud;
    }

    [[nodiscard]] std::uint64_t winnerOf(std::uint64_t pixel) const {
        std::uint64_t winner = pixel;
        for (std::uint64_t i = pixel; i < count_; i += kPixels)
            winner = depthOf(i) < depthOf(winner) ? i : winner;
        return winner;
    }

    [[nodiscard]] std::uint64_t wrongPixels(std::span<const stillpoint::Color> picture) const {
        std::uint64_t wrong = 0;
        for (std::uint64_t pixel = 0; pixel < kPixels; ++pixel)
            wrong += pixel < picture.size() && picture[pixel] == colorOf(winnerOf(pixel)) ? 0U : 1U;
        return wrong;
    }

private:
    static constexpr glm::dvec3 kCorner{4.1e6, -3.3e6, 3.6e6};
    static constexpr double kPitch = 0.001;

    [[nodiscard]] std::uint64_t depthOf(std::uint64_t i) const {
        return (i / kPixels + i % kPixels) % sheets_;
    }

    static stillpoint::Color colorOf(std::uint64_t i) {
        const std::uint64_t hash = (i + 1) * 0x9E3779B97F4A7C15 >> 40U;
        return {static_cast<std::uint8_t>(hash), static_cast<std::uint8_t>(hash >> 8U),
                static_cast<std::uint8_t>(hash >> 16U)};
    }

    std::uint64_t count_;
    std::uint64_t sheets_;
};

}  // namespace bench
