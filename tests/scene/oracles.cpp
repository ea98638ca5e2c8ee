#include "oracles.hpp"

#include <algorithm>
#include <array>

#include <glm/common.hpp>
#include <glm/mat3x3.hpp>

namespace test {
namespace {

/// `field` takes a place and the size of a pixel there.
template <class Field>
Long sphere_trace(const Ray& ray, Long tolerance, Long end, Field field) {
    Long t = 0;
    for (int step = 0; step < 5000 && t < end; ++step) {
        const Long d = field(ray.at(t), ray.pitch * t);
        if (d <= tolerance * ray.pitch * t) return t;
        t += d;
    }
    return HUGE_VALL;
}

Long mandelbulb_distance(const Long3& c, Long /*pixel*/) {
    Long3 z = c;
    Long derivative = 1;
    for (int i = 0; i < 48 && glm::length(z) <= 4; ++i) {
        const Long r = glm::length(z);
        const Long polar = 8 * std::atan2(std::hypot(z.x, z.y), z.z);
        const Long around = 8 * std::atan2(z.y, z.x);
        const Long seventh = r * r * r * r * r * r * r;
        derivative = 8 * seventh * derivative + 1;
        z = c + seventh * r *
                    Long3(std::sin(polar) * std::cos(around), std::sin(polar) * std::sin(around),
                          std::cos(polar));
    }
    return 0.5 * std::log(glm::length(z)) * glm::length(z) / derivative;
}

/// A convex shape that is made of smaller copies of itself.
struct SelfSimilar {
    std::vector<Long3> normals;  ///< It is where each one's product with a place is at most 1.
    std::vector<Long3> parts;    ///< Their centres.
    Long ratio;

    /// The first t below `best` in the copy of this centre and size. The centre is from the ray's
    /// origin.
    [[nodiscard]] Long entry(const Ray& ray, const Long3& center, Long size, int levels,
                             Long best) const {
        Long enters = 0;
        Long leaves = best;
        for (const Long3& normal : normals) {
            const Long rate = glm::dot(normal, ray.direction);
            const Long t = (size + glm::dot(normal, center)) / rate;
            (rate < 0 ? enters : leaves) = rate < 0 ? std::max(enters, t) : std::min(leaves, t);
        }
        if (enters >= leaves) return best;
        if (levels == 0) return enters;
        std::vector<Long3> inOrder = parts;
        std::ranges::sort(inOrder, {},
                          [&](const Long3& part) { return glm::dot(part, ray.direction); });
        for (const Long3& part : inOrder)
            best = entry(ray, center + size * part, size * ratio, levels - 1, best);
        return best;
    }
};

Long lattice_value(const Long3& corner) {
    const glm::uvec3 terms = glm::uvec3(glm::vec<3, std::int64_t>(corner)) *
                             glm::uvec3(0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D);
    std::uint32_t bits = terms.x + terms.y + terms.z;
    bits = (bits ^ (bits >> 16)) * 0x7FEB352D;
    bits = (bits ^ (bits >> 15)) * 0x846CA68B;
    return static_cast<std::int16_t>(bits >> 16) / Long{32768};
}

Long value_noise(const Long3& p) {
    const Long3 f = p - glm::floor(p);
    const Long3 s = f * f * (Long{3} - Long{2} * f);
    Long sum = 0;
    for (int i = 0; i < 8; ++i) {
        const Long3 corner(i & 1, i >> 1 & 1, i >> 2);
        const Long3 weights = corner * s + (Long{1} - corner) * (Long{1} - s);
        sum += weights.x * weights.y * weights.z * lattice_value(glm::floor(p) + corner);
    }
    return sum;
}

Long planet_distance(const Long3& p, Long pixel) {
    const glm::mat<3, 3, Long> nextOctave(2, 2, -1, -1, 2, 2, 2, -1, 2);
    const Long altitude = glm::length(p) - 6371000;
    Long ground = -900;
    float width = 3.2e6F;
    float height = 5000;
    for (Long3 place = p / Long{width}; width > std::max<Long>(2 * pixel, 1e-7);) {
        ground += height * value_noise(place);
        place = nextOctave * place + Long3(0.375, 0.71875, 0.15625);
        width *= 1.0F / 3;
        height = std::min(height * 0.66F, width * 0.13F);
    }
    return std::min(altitude, 0.5 * (altitude - ground));
}

}  // namespace

Long mandelbulb_entry(const Ray& ray, Long tolerance) {
    return sphere_trace(ray, tolerance, 3, mandelbulb_distance);
}

Long menger_entry(const Ray& ray, int levels) {
    SelfSimilar sponge{
        {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}, {}, Long{1} / 3};
    for (int i = 0; i < 27; ++i) {
        const glm::ivec3 index = glm::ivec3(i % 3, i / 3 % 3, i / 9) - 1;
        if (std::abs(index.x) + std::abs(index.y) + std::abs(index.z) >= 2)
            sponge.parts.push_back(Long3(index) * Long{2} / Long{3});
    }
    return sponge.entry(ray, -ray.origin, 1, levels, HUGE_VALL);
}

Long sierpinski_entry(const Ray& ray, int levels) {
    SelfSimilar gasket{{}, {}, 0.5};
    for (const Long3& corner :
         {Long3(1, 1, 1), Long3(1, -1, -1), Long3(-1, 1, -1), Long3(-1, -1, 1)}) {
        gasket.normals.push_back(-corner);
        gasket.parts.push_back(corner / Long{2});
    }
    return gasket.entry(ray, -ray.origin, 1, levels, HUGE_VALL);
}

Long planet_entry(const Ray& ray, Long tolerance) {
    return sphere_trace(ray, tolerance, 1e7, planet_distance);
}

}  // namespace test
