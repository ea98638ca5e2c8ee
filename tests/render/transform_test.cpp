#include <glm/ext/matrix_transform.hpp>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

Real3 transformed(const glm::dmat4& m, const glm::dvec3& p) {
    return Real3::from(m[0]) * p.x + Real3::from(m[1]) * p.y + Real3::from(m[2]) * p.z +
           Real3::from(m[3]);
}

class Transform : public PathTest {};

TEST_P(Transform, KeepsThePromiseForItsExactProduct) {
    struct Case {
        glm::dvec3 scale;
        double translation;
        double viewHeight;
        double shear = 0;
    };
    const std::vector<Case> cases{
        {{1, 1, 1}, 1.5e11, 1e-2},         // A planet that has turned, at 1 AU.
        {{1, 1, 1}, 0, 3e-8},              // The same at the spacing of its doubles.
        {{1e-3, 7, -0.5}, 6e6, 0.1, 0.9},  // Stretched, mirrored and sheared.
        {{1, 1, 0}, 6e6, 1e-4},            // Flattened.
        {{1e80, 1e80, 1e80}, 1e88, 1e76}};
    for (std::uint64_t seed = 0; seed < 2 * cases.size(); ++seed) {
        Random random(seed);
        const Case& each = cases[seed / 2];
        glm::dmat4 model = glm::scale(
            glm::rotate(glm::translate(glm::dmat4(1), each.translation * random.direction()), 1.0,
                        random.direction()),
            each.scale);
        model[1] += each.shear * model[2];
        const glm::dvec3 reach = each.viewHeight / glm::max(glm::abs(each.scale), 1e-3);
        std::vector<glm::dvec3> positions(12000);
        for (glm::dvec3& p : positions) p = kEarthSite + reach * random.inCube();

        const Camera camera =
            random_camera(random, transformed(model, kEarthSite).toDouble(), each.viewHeight,
                          seed % 4 == 0 ? 1 : 1e6, seed % 2 == 0);
        const Oracle oracle(camera, kSize);
        std::vector<ScreenPoint> exact;
        exact.reserve(positions.size());
        for (const glm::dvec3& p : positions)
            exact.push_back(oracle.project(transformed(model, p)));
        const Image image =
            draw(GetParam(), camera, positions, kSize, Precision::Auto, {.transform = model});
        EXPECT_TRUE(keeps_promise(judge(image, exact), 1000)) << "seed " << seed;
    }
}

TEST_P(Transform, MovesEachPrecisionAndMustBeAffine) {
    const std::vector<glm::dvec3> positions{{1, -1, 0}};
    glm::dmat4 model = glm::scale(glm::translate(glm::dmat4(1), {100.5, -50.5, 0}), glm::dvec3(3));
    for (const Precision precision :
         {Precision::DoubleSingle, Precision::SplitEye, Precision::Single}) {
        EXPECT_EQ(index_of(draw(GetParam(), pixel_camera(), positions, kSize, precision,
                                {.transform = model})
                               .at(103, 53)),
                  0);
    }
    for (const auto& [row, value] : {std::pair(3, 0.1), {0, std::nan("")}}) {
        model[2][row] = value;
        EXPECT_ERROR(draw(GetParam(), pixel_camera(), positions, kSize, Precision::Auto,
                          {.transform = model}),
                     InvalidArgument, "column 2", "last row");
    }
}

ON_ALL_PATHS(Transform);

}  // namespace
}  // namespace test
