#pragma once

#include "contender.hpp"

namespace bench {

/// Judges pictures of a cloud from make_cloud(), by the conventions alone and in long doubles.
class Referee {
public:
    Referee(const stillpoint::PointCloud& cloud, const stillpoint::Camera& camera);

    /// The share of the points that are seen, or should be, that are wrong. One should be seen in
    /// each pixel that holds one at least 1/64 pixel from its edges. What a pixel shows is wrong if
    /// it is more than 1/64 pixel outside, or behind such a point by one part in 100,000.
    [[nodiscard]] double wrongShare(const stillpoint::Image& picture) const;

private:
    std::vector<glm::vec3> places_;  ///< Pixel coordinates, to 1/8000, and depth.
    std::vector<float> nearest_;     ///< Of the points that are well inside each pixel.
};

}  // namespace bench
