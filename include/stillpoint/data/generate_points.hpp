#pragma once

#include <cstddef>
#include <cstdint>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// Sets of points to test and measure with. docs/generating.md defines each.
enum class PointSet {
    Uniform2d,   ///< The open square from -1 to 1, at z = 0.
    Mandelbulb,  ///< The surface of the bulb of power 8.
    Julia,       ///< The surface of a slice of a quaternion Julia set.
    Menger,      ///< The sponge in the cube from -1 to 1.
    Sierpinski,  ///< The tetrahedron on four corners of that cube.
};

/// How generate_points() samples.
struct GenerateOptions {
    std::uint64_t seed = 1;  ///< The same seed gives the same points.
    glm::dvec3 offset{0.0};  ///< Added to each position.
    unsigned threads = 0;    ///< 0 for one on each core. The result does not depend on it.
};

/// Exactly `count` distinct points of a set, in random order, coloured by noise. Throws if the
/// doubles around the offset are too far apart to hold that many.
[[nodiscard]] STILLPOINT_API PointCloud generate_points(PointSet set, std::size_t count,
                                                        const GenerateOptions& options = {});

}  // namespace stillpoint
