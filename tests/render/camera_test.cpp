#include <limits>
#include <numbers>

#include "support/errors.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

TEST(Camera, RefusesDegenerateViews) {
    const glm::dvec3 eye(1, 2, 3);
    const glm::dvec3 target(4, 8, 12);
    const glm::dvec3 up(0, 0, 1);
    EXPECT_ERROR(Camera::perspective(eye, eye, up, 1), InvalidArgument, "eye and target",
                 "move one");
    EXPECT_ERROR(Camera::perspective(eye, target, {0, 0, 0}, 1), InvalidArgument,
                 "up vector is zero");
    EXPECT_ERROR(Camera::perspective(eye, target, {-0.1, -0.2, -0.3}, 1), InvalidArgument,
                 "parallel");
    EXPECT_ERROR(Camera::perspective({kNan, 0, 0}, target, up, 1), InvalidArgument, "eye",
                 "finite");
    EXPECT_ERROR(Camera::orthographic(eye, {0, kInfinity, 0}, up, 1), InvalidArgument, "target");
    for (const double fov : {0.0, -1.0, std::numbers::pi, 45.0, kNan}) {
        EXPECT_ERROR(Camera::perspective(eye, target, up, fov), InvalidArgument, "field of view");
    }
    for (const double height : {0.0, -1.0, kInfinity, kNan}) {
        EXPECT_ERROR(Camera::orthographic(eye, target, up, height), InvalidArgument, "height");
    }
    EXPECT_ERROR(Camera::framing({eye, target}, {.aspect = 0}), InvalidArgument, "aspect");
    EXPECT_ERROR(Camera::framing({eye, {kInfinity, 9, 9}}), InvalidArgument, "finite");
}

TEST(Camera, GivesTheHeightOfItsViewAtTheTarget) {
    const Camera camera =
        Camera::perspective({0, 3, 4}, {0, 0, 0}, {1, 0, 0}, std::numbers::pi / 2);
    EXPECT_DOUBLE_EQ(camera.viewHeight(), 10);
}

/// How much of the image the box spans, on the axis where that is more; 0 if a corner is outside.
double filled_share(const Camera& camera, const Bounds& box, glm::ivec2 size) {
    const Oracle oracle(camera, size);
    Bounds seen;
    for (int corner = 0; corner < 8; ++corner) {
        const auto side = [&](int axis) {
            return (corner >> axis & 1) != 0 ? box.max[axis] : box.min[axis];
        };
        const ScreenPoint p = oracle.project(Real3{side(0), side(1), side(2)});
        if (!(p.depth > 0 && p.x > 0 && p.y > 0 && p.x < size.x && p.y < size.y)) return 0;
        seen.extend({p.x / size.x, p.y / size.y, 0});
    }
    return std::max(seen.size().x, seen.size().y);
}

TEST(Framing, ShowsAnyBoxWholeAndLarge) {
    Random random(1);
    for (int i = 0; i < 3000; ++i) {
        const double magnitude = random.logUniform(1e-30, 1e100);
        const double share = random.logUniform(1e-15, 1);
        Bounds box;
        box.extend(magnitude * random.inCube());
        box.extend(box.min + magnitude * share * random.direction() * glm::dvec3(1, 1, i % 3 != 0));
        if (box.size() == glm::dvec3(0)) continue;

        const glm::ivec2 size(100 + random.below(900), 100 + random.below(900));
        FramingOptions options{.aspect = 1.0 * size.x / size.y};
        if (i % 5 == 0) options.forward = random.direction();
        if (i % 7 == 0) options.up = random.direction();
        if (i % 11 == 0) options.fovYRadians = random.uniform(0.01, 1.5);
        const double filled = filled_share(Camera::framing(box, options), box, size);
        EXPECT_GT(filled, share > 1e-9 ? 0.5 : 0) << "case " << i;
    }
}

TEST(Framing, LooksStraightDownOnFlatData) {
    const Camera camera = Camera::framing({{1.7e12, 0, 5}, {1.7e12 + 1000, 1, 5}});
    EXPECT_TRUE(camera.isOrthographic());
    EXPECT_EQ(glm::dvec2(camera.eye()), glm::dvec2(1.7e12 + 500, 0.5));
    EXPECT_GT(camera.eye().z, 5);
    EXPECT_EQ(camera.up(), glm::dvec3(0, 1, 0));
}

}  // namespace
}  // namespace test
