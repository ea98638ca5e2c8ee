#pragma once

#include <cmath>
#include <cstdint>

#include <glm/vec3.hpp>

namespace test {

/// SplitMix64: the same numbers with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
        z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9U;
        z = (z ^ z >> 27U) * 0x94D049BB133111EBU;
        return z ^ z >> 31U;
    }

    int below(int end) { return static_cast<int>(bits() % static_cast<std::uint64_t>(end)); }
    double sign() { return below(2) == 0 ? 1 : -1; }
    double uniform(double low, double high) {
        return low + (high - low) * std::ldexp(static_cast<double>(bits() >> 11U), -53);
    }
    /// Positive, and as likely in one binade as in another.
    double logUniform(double low, double high) {
        return std::exp(uniform(std::log(low), std::log(high)));
    }
    glm::dvec3 inCube() { return glm::dvec3{uniform(-1, 1), uniform(-1, 1), uniform(-1, 1)}; }
    glm::dvec3 direction() {
        const glm::dvec3 v = inCube();
        return v / std::hypot(v.x, v.y, v.z);
    }

private:
    std::uint64_t state_;
};

}  // namespace test
