#include "scene/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <glm/geometric.hpp>

namespace stillpoint::detail {
namespace {

glm::dvec2 lattice_point(int i, int slope, int count) {
    return glm::dvec2(std::remainder(i, count), std::remainder(i * slope, count)) / (1.0 * count);
}

/// The slope whose lattice, repeated over all pixels, keeps its points farthest apart.
int widest_slope(int count) {
    int best = 1;
    double widest = 0;
    for (int slope = 1; slope <= count / 2; ++slope) {
        double gap = 1;
        for (int i = 1; i <= count / 2 && gap > widest; ++i)
            gap = std::min(gap, glm::length(lattice_point(i, slope, count)));
        if (gap > widest) best = slope;
        widest = std::max(widest, gap);
    }
    return best;
}

}  // namespace

std::uint32_t golden_stride(std::uint32_t count) {
    auto stride = static_cast<std::uint32_t>(std::lround(count / std::numbers::phi));
    while (std::gcd(stride, count) != 1) ++stride;
    return stride;
}

std::vector<Sample> sample_pattern(int count) {
    const int slope = widest_slope(count);
    const auto stride = static_cast<int>(golden_stride(static_cast<std::uint32_t>(count)));
    std::vector<Sample> samples;
    samples.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        // The lens has a sunflower's pattern.
        const double angle = 2 * std::numbers::pi * std::numbers::phi * i;
        samples.push_back(
            {lattice_point(i * stride % count, slope, count),
             std::sqrt(i / (count - 0.5)) * glm::dvec2(std::cos(angle), std::sin(angle)),
             1.0F / static_cast<float>(i + 1)});
    }
    // An even lattice has points on the pixel's edge, which would shift the picture.
    glm::dvec2 sum(0);
    for (const Sample& sample : samples) sum += sample.inPixel;
    for (std::size_t i = 1; i < samples.size() && count > 2; ++i)
        samples[i].inPixel -= sum / (count - 1.0);
    return samples;
}

}  // namespace stillpoint::detail
