#include "render/scenes.hpp"

#include <glm/common.hpp>

#include "render/paths.hpp"

namespace test {

using stillpoint::Camera;

namespace {

constexpr double kEarthRadius = 6378137;
constexpr int kCount = 14000;  // Several blocks.

Camera camera_at(const glm::dvec3& eye, const glm::dvec3& target, const glm::dvec3& up,
                 double viewHeight, bool perspective) {
    const glm::dvec3 offset = target - eye;
    const double fov = 2 * std::atan(0.5 * viewHeight / std::hypot(offset.x, offset.y, offset.z));
    return perspective ? Camera::perspective(eye, target, up, fov)
                       : Camera::orthographic(eye, target, up, viewHeight);
}

NamedScene at_scale(std::string name, glm::dvec3 center, double viewHeight, double distance) {
    return {std::move(name), [=](Random& random, bool perspective) {
                return probing_scene(random, center, viewHeight, distance, perspective, kSize,
                                     kCount);
            }};
}

/// A year of samples, of which a third of a second is in view.
Scene timestamps(Random& random, bool perspective) {
    constexpr double kNow = 1.7e12;
    const glm::dvec3 target(kNow + 0.37, 0.21, 0);
    Scene scene{camera_at(target + glm::dvec3(0, 0, 300), target, {0, 1, 0}, 200, perspective), {}};
    for (int i = 0; i < kCount; ++i) {
        const double range = i % 2 == 0 ? 200 : 1.5e10;
        scene.positions.emplace_back(kNow + std::round(random.uniform(-range, range)),
                                     random.uniform(-100, 100), 0);
    }
    return scene;
}

/// Points all over the Earth, and some in a view a millimetre high that looks right through it.
Scene planet(Random& random, bool perspective) {
    const glm::dvec3 up = random.direction();
    const glm::dvec3 site = kEarthRadius * up;
    const glm::dvec3 eye = site + 0.002 * (up + 0.4 * random.direction());
    Scene scene{camera_at(eye, site, random.direction(), 0.001, perspective), {}};
    const Oracle oracle(scene.camera, kSize);
    scene.positions = probing_points(random, oracle, 0.001, 0.003, 3000);
    for (const glm::dvec3& p : probing_points(random, oracle, 0.003, 2 * kEarthRadius, 3000)) {
        scene.positions.push_back(p);
    }
    for (int i = 0; i < kCount; ++i) scene.positions.push_back(kEarthRadius * random.direction());
    return scene;
}

/// Neighbouring doubles, in a view that is `steps` of them high.
Scene last_bits(Random& random, bool perspective, double magnitude, int steps) {
    const double spacing = std::ldexp(1.0, std::ilogb(magnitude) - 52);
    const glm::dvec3 center = glm::dvec3(1, -1, 1) * magnitude;
    Scene scene{random_camera(random, center, steps * spacing, 12, perspective), {}};
    for (int i = 0; i < kCount; ++i) {
        scene.positions.push_back(center + spacing * glm::round(random.inCube() * (1.0 * steps)));
    }
    return scene;
}

/// The camera is inside a cloud that goes on from 1e-30 to 1e100.
Scene all_depths(Random& random, bool perspective) {
    const glm::dvec3 forward = perspective ? random.direction() : glm::dvec3(0, -1, 0);
    Scene scene{camera_at({0, 0, 0}, forward, random.direction(), 1, perspective), {}};
    scene.positions = probing_points(random, Oracle(scene.camera, kSize), 1e-30, 1e100, 3 * kCount);
    for (int i = 0; i < 2000; ++i) {
        scene.positions.push_back(random.direction() * random.logUniform(1e-30, 1e100));
    }
    return scene;
}

/// A map whose eye is nothing like as high as the view is wide.
Scene low_eye(Random& random, bool /*perspective*/) {
    const glm::dvec3 target(3e99, -7e99, 0);
    Scene scene{Camera::orthographic(target + glm::dvec3(0, 0, 1), target, {0, 1, 0}, 1e90), {}};
    scene.positions = probing_points(random, Oracle(scene.camera, kSize), 1e-3, 1e3, kCount);
    return scene;
}

}  // namespace

Camera random_camera(Random& random, const glm::dvec3& center, double viewHeight, double distance,
                     bool perspective) {
    const glm::dvec3 eye = center + random.direction() * (distance * viewHeight);
    return camera_at(eye, center, random.direction(), viewHeight, perspective);
}

std::vector<glm::dvec3> probing_points(Random& random, const Oracle& oracle, double nearest,
                                       double farthest, int count) {
    const auto coordinate = [&](int side) {
        const double inset = random.below(4) == 0 ? random.uniform(0, 1) : 1.001 / 64;
        return random.below(side + 20) - 10 + (random.below(2) == 0 ? inset : 1 - inset);
    };
    std::vector<glm::dvec3> positions;
    while (std::ssize(positions) < count) {
        ScreenPoint point{coordinate(oracle.imageSize().x), coordinate(oracle.imageSize().y),
                          random.logUniform(nearest, farthest)};
        positions.push_back(oracle.unproject(point));
        if (random.below(2) == 0) {
            point.depth *= 1 + random.sign() * 1.01 * kDepthTolerance;
            positions.push_back(oracle.unproject(point));
        }
    }
    return positions;
}

Scene probing_scene(Random& random, const glm::dvec3& center, double viewHeight, double distance,
                    bool perspective, glm::ivec2 imageSize, int count) {
    const Camera camera = random_camera(random, center, viewHeight, distance, perspective);
    const double nearest = std::max(distance - 0.5, 0.5 * distance) * viewHeight;
    return {camera, probing_points(random, Oracle(camera, imageSize), nearest,
                                   (distance + 0.5) * viewHeight, count)};
}

std::vector<NamedScene> promise_scenes() {
    const glm::dvec3 earth(4.1e6, -3.3e6, 3.6e6);
    const glm::dvec3 mixed(0.8, -0.5, 0.33);
    const auto lastBits = [](double magnitude, int steps) {
        return [=](Random& random, bool perspective) {
            return last_bits(random, perspective, magnitude, steps);
        };
    };
    NamedScene unit = at_scale("Origin", {0, 0, 0}, 1, 2);
    NamedScene wide = at_scale("WideAngle", earth, 50, 0.01);
    unit.defeatsFloats = false;
    return {unit,
            wide,
            at_scale("Utm", {493994.87, 4877429.62, 123.93}, 5, 3),
            at_scale("EarthCentred", earth, 0.5, 2),
            at_scale("OneAu", 1.495978707e11 * mixed, 1, 4),
            at_scale("Galaxy1e21", 1e21 * mixed, 1e10, 2),
            at_scale("Huge1e100", 1e100 * mixed, 1e89, 3),
            at_scale("Tiny1em30", 1e-30 * mixed, 1e-38, 2),
            at_scale("Telephoto1e5", earth, 1, 1e5),
            at_scale("Telephoto1e9", earth, 0.01, 1e9),
            at_scale("Telephoto1e9At1e100", 1e100 * mixed, 1e90, 1e9),
            {"Timestamps", timestamps},
            {"PlanetAtAMillimetre", planet},
            {"LastBitsOfEarth", lastBits(kEarthRadius, 40), 1000},
            {"LastBitsOf1e100", lastBits(1e100, 40), 1000},
            {"LastBitsOf1em30", lastBits(1e-30, 40), 1000},
            {"ThreeSpacingsHigh", lastBits(kEarthRadius, 3), 40},
            {"AllDepths", all_depths},
            {"LowEye", low_eye}};
}

}  // namespace test
