#include <stillpoint/data/read_points.hpp>

#include "render/paths.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;

class RealScan : public PathTest {};

TEST_P(RealScan, IsDrawnExactlyFromAfarAndFromWithin) {
    const auto folder = real_data();
    if (!folder) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    const PointCloud scan = read_points(*folder / "las/autzen_trim.las");
    const glm::dvec3 inside = scan.positions[50000] + glm::dvec3(0.3, 0.1, 12);
    for (const Camera& camera :
         {Camera::framing(scan.bounds(), {.aspect = 1.6}),
          Camera::perspective(inside, inside + glm::dvec3(-9, 1, -2), {0, 0, 1}, 1)}) {
        const Image image = draw(GetParam(), camera, scan.positions);
        EXPECT_TRUE(
            keeps_promise(judge(image, Oracle(camera, kSize).project(scan.positions)), 3000));
    }
}

ON_ALL_PATHS(RealScan);

}  // namespace
}  // namespace test
