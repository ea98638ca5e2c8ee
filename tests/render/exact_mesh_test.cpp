// Single lines and triangles of any size, which take the exact path, against rays cast in 512-bit
// arithmetic.

#include <glm/ext/matrix_transform.hpp>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr glm::ivec2 kMeshSize{64, 48};

/// An affine function of the pixel, from its exact values at three.
struct Affine {
    double x = 0;
    double y = 0;
    double constant = 0;

    template <class Function>
    static Affine of(Function f) {
        const Real origin = f(0, 0);
        return {(f(1, 0) - origin).toDouble(), (f(0, 1) - origin).toDouble(), origin.toDouble()};
    }
    [[nodiscard]] double at(int i, int j) const { return x * (i + 0.5) + y * (j + 0.5) + constant; }
    [[nodiscard]] double distance(int i, int j) const { return at(i, j) / std::hypot(x, y); }
};

/// The ray of a pixel reaches depth d at start + d * direction.
std::pair<Real3, Real3> ray_of(const Oracle& oracle, double x, double y) {
    const Real3 start = oracle.positionOf({x, y, 0});
    return {start, oracle.positionOf({x, y, 1}) - start};
}

/// On which side of the line from a to b each pixel's ray passes.
Affine side_of(const Oracle& oracle, const Real3& a, const Real3& b) {
    return Affine::of([&](double x, double y) {
        const auto [start, direction] = ray_of(oracle, x, y);
        return dot(cross(a - start, b - start), direction);
    });
}

/// The depth at which each pixel's ray meets a plane.
auto depth_of_plane(const Oracle& oracle, const Real3& point, const Real3& normal) {
    const Affine above = Affine::of(
        [&](double x, double y) { return dot(point - ray_of(oracle, x, y).first, normal); });
    const Affine closing =
        Affine::of([&](double x, double y) { return dot(ray_of(oracle, x, y).second, normal); });
    return [=](int i, int j) { return above.at(i, j) / closing.at(i, j); };
}

class ExactMeshes : public DriverTest {
protected:
    static Frame begin(const Camera& camera) {
        return renderer_of(
                   GetParam() == Driver::Lavapipe ? all_paths().front() : all_paths().back(),
                   kMeshSize)
            .beginFrame(camera);
    }

    /// Somewhere near the image, or as often far outside it or behind the eye.
    static glm::dvec3 corner(Random& random, const Camera& camera, const Oracle& oracle,
                             double distance) {
        if (random.below(3) == 0)
            return camera.eye() + random.direction() * distance * random.logUniform(1, 1e6);
        return oracle.unproject({random.uniform(-10, 74), random.uniform(-10, 58),
                                 distance + camera.viewHeight() * random.uniform(-0.5, 0.5)});
    }

    static Camera camera_for(Random& random, int trial) {
        const std::array magnitudes{6e6, 1e30, 1e-20};
        const double magnitude = magnitudes.at(static_cast<std::size_t>(trial % 3));
        return random_camera(random, magnitude * random.direction(), magnitude * 1e-9,
                             trial % 5 == 0 ? 1e8 : 1.5, trial % 2 == 0);
    }
};

TEST_P(ExactMeshes, TrianglesCoverExactlyTheirPixelsAtTheirDepth) {
    int covered = 0;
    for (int trial = 0; trial < 150; ++trial) {
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = camera_for(random, trial);
        const Oracle oracle(camera, kMeshSize);
        const double distance = oracle.project(Real3::from(camera.target())).depth;
        const std::array corners{corner(random, camera, oracle, distance),
                                 corner(random, camera, oracle, distance),
                                 corner(random, camera, oracle, distance)};
        Frame frame = begin(camera);
        frame.drawTriangles(MeshBuffer(device(), {corners}));
        const std::vector<double> depths = frame.readDepth();

        const Real3 a = Real3::from(corners[0]);
        const Real3 b = Real3::from(corners[1]);
        const Real3 c = Real3::from(corners[2]);
        const std::array sides{side_of(oracle, a, b), side_of(oracle, b, c), side_of(oracle, c, a)};
        const auto depthAt = depth_of_plane(oracle, a, cross(b - a, c - a));
        for (int pixel = 0; const double drawn : depths) {
            const auto [j, i] = std::div(pixel++, kMeshSize.x);
            const auto [least, most] = std::minmax(
                {sides[0].distance(i, j), sides[1].distance(i, j), sides[2].distance(i, j)});
            const double inside = std::max(least, -most);
            // As much as depth changes over 1/1000 pixel, which is a lot where a plane is edge-on.
            const double depth = depthAt(i, j);
            const double slack =
                1e-6 * std::abs(depth) +
                1e-3 * (std::abs(depthAt(i + 1, j) - depth) + std::abs(depthAt(i, j + 1) - depth));
            if (std::abs(inside) < 1.0 / 64 || std::abs(depth) < slack) continue;
            ASSERT_EQ(std::isfinite(drawn), inside > 0 && depth > 0)
                << "trial " << trial << " at " << i << ", " << j;
            if (!std::isfinite(drawn)) continue;
            ASSERT_NEAR(drawn, depth, slack) << "trial " << trial << " at " << i << ", " << j;
            ++covered;
        }
    }
    EXPECT_GT(covered, 20000);
}

TEST_P(ExactMeshes, SharedEdgesLeaveNoCrackEvenThroughPixelCentres) {
    std::vector<glm::dvec2> vertices;
    std::vector<std::uint32_t> indices;
    constexpr std::uint32_t kSide = 90;  // Two pages of a megabyte.
    for (std::uint32_t j = 0; j < kSide; ++j) {
        for (std::uint32_t i = 0; i < kSide; ++i) {
            vertices.emplace_back(i * 1.5 - 60.5, j * 1.5 - 60.5);
            const std::uint32_t here = j * kSide + i;
            if (i + 1 < kSide && j + 1 < kSide)
                indices.insert(indices.end(), {here, here + 1, here + kSide, here + 1, here + kSide,
                                               here + kSide + 1});
        }
    }
    const Device paged(options_for(GetParam(), {.maxBufferBytes = 1 << 20}));
    Renderer renderer(paged, {kMeshSize.x, kMeshSize.y});
    const MeshBuffer mesh(paged, {.positions = vertices, .indices = indices});
    for (const Camera& camera :
         {Camera::orthographic(kEarthSite + glm::dvec3(0, 40, 9), kEarthSite + glm::dvec3(0, 40, 0),
                               {0, 1, 0}, 48),
          Camera::perspective(kEarthSite + glm::dvec3(9, -20, 30), kEarthSite, {0, 0, 1}, 0.9)}) {
        Frame frame = renderer.beginFrame(camera);
        frame.drawTriangles(mesh,
                            {.lit = false, .transform = glm::translate(glm::dmat4(1), kEarthSite)});
        EXPECT_TRUE(frame.readImage() == Image(kMeshSize.x, kMeshSize.y, kWhite));
    }
}

/// Checks a line of width 1, and returns how many pixels it has.
int expect_line(const Camera& camera, const std::array<glm::dvec3, 2>& ends,
                const std::vector<double>& depths) {
    const Oracle oracle(camera, kMeshSize);
    const Real3 a = Real3::from(ends[0]);
    const Real3 b = Real3::from(ends[1]);
    const Affine side = side_of(oracle, a, b);
    const bool alongX = std::abs(side.y) >= std::abs(side.x);
    const std::array onScreen{oracle.project(a), oracle.project(b)};
    int lit = 0;
    for (int pixel = 0; const double drawn : depths) {
        const int i = pixel % kMeshSize.x;
        const int j = pixel++ / kMeshSize.x;
        lit += std::isfinite(drawn) ? 1 : 0;
        double toEnd = HUGE_VAL;
        for (const ScreenPoint& end : onScreen) {
            if (end.depth > 0)
                toEnd =
                    std::min(toEnd, std::max(std::abs(end.x - i - 0.5), std::abs(end.y - j - 0.5)));
        }
        EXPECT_TRUE(std::isfinite(drawn) || toEnd > 0.5 - 1.0 / 64)
            << "an end is missing at " << i << ", " << j;
        const double off = side.at(i, j) / (alongX ? side.y : side.x);
        if (toEnd < 1.5 || std::abs(std::abs(off) - 0.5) < 1.0 / 64) continue;
        if (std::abs(off) > 0.5) {
            EXPECT_FALSE(std::isfinite(drawn)) << i << ", " << j;
            continue;
        }
        // Where the line meets the plane of this column's, or row's, rays.
        const auto [start, direction] = ray_of(oracle, i + 0.5, j + 0.5);
        const Real3 normal = cross(
            direction,
            oracle.positionOf({i + (alongX ? 0.5 : 1.5), j + (alongX ? 1.5 : 0.5), 1}) - start);
        const Real share = dot(start - a, normal) / dot(b - a, normal);
        const double depth = oracle.project(a + (b - a) * share).depth;
        const bool onSegment = Real(0) < share && share < 1 && depth > 0;
        EXPECT_EQ(std::isfinite(drawn), onSegment) << i << ", " << j;
        EXPECT_TRUE(!onSegment || std::abs(drawn / depth - 1) < 1e-4)
            << drawn << " for " << depth << " at " << i << ", " << j;
    }
    return lit;
}

TEST_P(ExactMeshes, LinesLightExactlyTheirPixelsAndTheirEnds) {
    int lit = 0;
    for (int trial = 0; trial < 150 && !HasFailure(); ++trial) {
        SCOPED_TRACE(trial);
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = camera_for(random, trial);
        const Oracle oracle(camera, kMeshSize);
        const double distance = oracle.project(Real3::from(camera.target())).depth;
        const std::array ends{corner(random, camera, oracle, distance),
                              corner(random, camera, oracle, distance)};
        Frame frame = begin(camera);
        frame.drawLines(MeshBuffer(device(), {ends}));
        lit += expect_line(camera, ends, frame.readDepth());
    }
    EXPECT_GT(lit, 2000);
}

TEST_P(ExactMeshes, ALineOfTenThousandKilometresStaysStillACentimetreAway) {
    const glm::dvec3 along(0.48, 0.6, 0.64);
    const glm::dvec3 across(0.8, 0, -0.6);
    const std::array ends{kEarthSite - 5e6 * along, kEarthSite + 5e6 * along};
    const MeshBuffer line(device(), {ends});
    for (int step = 0; step < 20; ++step) {
        const glm::dvec3 eye = kEarthSite + 0.01 * across + 1e-5 * step * glm::cross(along, across);
        const Camera camera =
            Camera::perspective(eye, eye - across + 0.05 * step * along, {0.1, 1, 0}, 1);
        Frame frame = begin(camera);
        frame.drawLines(line);
        EXPECT_GE(expect_line(camera, ends, frame.readDepth()), kMeshSize.y);
    }
}

TEST_P(ExactMeshes, FacesACentimetreApartDoNotFightBeforeAPlanet) {
    const auto face = [&](double distance, double size) {
        const glm::dvec3 center = kEarthSite + glm::dvec3(distance, 0, 0);
        return MeshBuffer(device(), {std::array{center + size * glm::dvec3(0.5, -1, -1),
                                                center + size * glm::dvec3(-0.5, 1, -1),
                                                center + size * glm::dvec3(0, 0, 1)}});
    };
    const Camera camera =
        Camera::perspective(kEarthSite, kEarthSite + glm::dvec3(1, 0, 0), {0, 0, 1}, 0.5);
    Frame frame = begin(camera);
    frame.drawTriangles(face(10, 2), {.color = kGreen, .lit = false});
    const std::ptrdiff_t area = count(frame.readImage(), kGreen);
    EXPECT_GT(area, 500);
    frame.drawTriangles(face(10.01, 2), {.color = kRed, .lit = false});
    frame.drawTriangles(face(1e11, 1.8e11), {.lit = false});
    const std::array points{kEarthSite + glm::dvec3(9.95, 0.01, 0.01),
                            kEarthSite + glm::dvec3(10.005, 0.01, 0.51)};
    frame.drawPoints(PointBuffer(device(), points), {.color = Color{0, 0, 255}});
    const Image image = frame.readImage();
    EXPECT_EQ(count(image, {0, 0, 255}), 1);
    EXPECT_EQ(count(image, kGreen), area - 1);
    EXPECT_EQ(count(image, {}), 0);
}

TEST_P(ExactMeshes, ColoursMixInLinearLightAndFacesFollowLambert) {
    const Camera camera = Camera::perspective({0, 0, 0}, {0, 0, -1}, {0, 1, 0},
                                              2 * std::atan(0.75));  // 32 pixels a unit.
    const std::array<glm::dvec3, 3> corners{
        {{-0.5, 1.0 / 64, -1}, {1.5, 3.0 / 64, -3}, {-0.5, -1, -1}}};
    const std::array colors{Color{}, kWhite, Color{}};
    const auto encoded = [](double light) {
        return 255 * (1.055 * std::pow(light, 1 / 2.4) - 0.055);
    };
    const double x = 0.5 / 32;  // Column 32 meets both primitives this far along them.
    const double share = (0.5 + x) / (2 - 2 * x);

    Frame lines = begin(camera);
    lines.drawLines(MeshBuffer(device(), {std::span(corners).first(2), std::span(colors).first(2)}),
                    {.width = 5});
    const Image wide = lines.readImage();
    for (int j = 20; j < 27; ++j)
        EXPECT_NEAR(wide.at(32, j).r, j > 20 && j < 26 ? encoded(share) : 0, 1) << j;

    for (const bool lit : {false, true}) {
        Frame frame = begin(camera);
        frame.drawTriangles(MeshBuffer(device(), {corners, colors}), {.lit = lit});
        const double cosine = glm::dot(glm::normalize(glm::dvec3(1, 0, 1)),
                                       glm::normalize(glm::dvec3(-0.35, 0.5, 0.8)));
        EXPECT_NEAR(frame.readImage().at(32, 27).r,
                    encoded(share * (lit ? 0.15 + 0.85 * cosine : 1)), 1);
    }
}

TEST_P(ExactMeshes, DegenerateOnesAreHarmlessAndBadOnesAreRefused) {
    const std::vector<glm::dvec3> same(6, {0.01, 0.01, -1});
    Frame frame = begin(Camera::perspective({0, 0, 0}, {0, 0, -1}, {0, 1, 0}, 1));
    frame.drawTriangles(MeshBuffer(device(), {same}));
    frame.drawLines(
        MeshBuffer(device(), {.positions = same, .indices = std::span<const std::uint32_t>()}));
    EXPECT_EQ(count(frame.readImage(), {}), kMeshSize.x * kMeshSize.y);
    frame.drawLines(MeshBuffer(device(), {same}));
    EXPECT_EQ(count(frame.readImage(), kWhite), 1);

    const std::vector<std::uint32_t> indices{0, 1, 2, 6};
    EXPECT_ERROR(MeshBuffer(device(), {.positions = same, .indices = indices}), InvalidArgument,
                 "index 3 is 6", "only 6");
    EXPECT_ERROR(frame.drawTriangles(MeshBuffer(device(), {std::span(same).first(4)})),
                 InvalidArgument, "4 indices", "triangles");
    EXPECT_ERROR(frame.drawLines(MeshBuffer(device(), {same}), {.width = 0}), InvalidArgument,
                 "line width");
    EXPECT_ERROR(frame.drawLines(MeshBuffer(Device(options_for(GetParam())), {same})),
                 InvalidArgument, "another Device");
}

ON_BOTH_DRIVERS(ExactMeshes);

}  // namespace
}  // namespace test
