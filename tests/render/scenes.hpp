#pragma once

// Clouds and cameras that are hard on a renderer.

#include <functional>
#include <string>
#include <vector>

#include "support/oracle.hpp"
#include "support/random.hpp"

namespace test {

struct Scene {
    stillpoint::Camera camera;
    std::vector<glm::dvec3> positions;
};

/// A camera `distance` view heights from `center`, from a random side and rolled at random.
stillpoint::Camera random_camera(Random& random, const glm::dvec3& center, double viewHeight,
                                 double distance, bool perspective);

/// Points in and around the view, at depths from `nearest` to `farthest`. Most lie just over 1/64
/// pixel from an edge, and many have a twin at a depth just too different to be a tie.
std::vector<glm::dvec3> probing_points(Random& random, const Oracle& oracle, double nearest,
                                       double farthest, int count);

/// Such points around the target of a random camera, about a view height deep.
Scene probing_scene(Random& random, const glm::dvec3& center, double viewHeight, double distance,
                    bool perspective, glm::ivec2 imageSize, int count);

struct NamedScene {
    std::string name;
    std::function<Scene(Random&, bool perspective)> make;
    int leastPromised = 2000;
    bool defeatsFloats = true;
};

/// For images of kSize.
std::vector<NamedScene> promise_scenes();

}  // namespace test
