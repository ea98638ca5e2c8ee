#pragma once

// A cloud whose picture does not depend on how it is cut up: no point is near a pixel's edge, and
// no two in a pixel are near in depth.

#include <glm/vec2.hpp>

#include <stillpoint/data/image.hpp>
#include <stillpoint/data/point_cloud.hpp>

#include "support/random.hpp"

namespace test {

struct Terraces {
    static constexpr int kWidth = 80;
    static constexpr int kHeight = 60;

    explicit Terraces(std::size_t count)
        : cloud{.attributes = {{"time"}}}, winners(kWidth * kHeight, count) {
        Random random(count);
        std::vector<int> sizes(winners.size());
        for (std::size_t i = 0; i < count; ++i) {
            const auto pixel = static_cast<int>(random.uniform(0, kWidth * kHeight));
            const glm::ivec2 place(pixel % kWidth, pixel / kWidth);
            const double z =
                0.05 * ((377 * sizes[static_cast<std::size_t>(pixel)]++ + pixel) % 1009);
            cloud.positions.emplace_back(6378137.3 + place.x, -0.3 - place.y, z);
            cloud.colors.push_back({static_cast<std::uint8_t>(i),
                                    static_cast<std::uint8_t>(i >> 8U),
                                    static_cast<std::uint8_t>(i >> 16U | 0x80U)});
            cloud.attributes[0].values.push_back(static_cast<double>(i));
            std::size_t& winner = winners[static_cast<std::size_t>(pixel)];
            if (winner == count || cloud.positions[winner].z < z) winner = i;
        }
    }

    /// `arguments`, and those of a view in which the places are pixels.
    static std::vector<std::string> fromAbove(std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--size", "80x60", "--eye", "6378177,-30,100",
                                           "--target", "6378177,-30,0", "--ortho", "60"});
        return arguments;
    }

    /// Needs a point in every pixel.
    [[nodiscard]] stillpoint::Image picture() const {
        stillpoint::Image image(kWidth, kHeight);
        for (std::size_t i = 0; i < winners.size(); ++i)
            image.pixels()[i] = cloud.colors.at(winners[i]);
        return image;
    }

    stillpoint::PointCloud cloud;
    std::vector<std::size_t> winners;  ///< Of each pixel: the highest point.
};

}  // namespace test
