// The precision promise for large meshes, whose meshlets take the fast paths, and the seams between
// those meshlets.

#include <numbers>

#include "render/mesh_shapes.hpp"
#include "render/scenes.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr double kPromisedDistance = 1.0 / 64;

class MeshPromise : public PathTest {
protected:
    static Camera camera_for(Random& random, int trial) {
        const std::array magnitudes{6e6, 1e30, 1e-20};
        const double magnitude = magnitudes.at(static_cast<std::size_t>(trial % 3));
        return random_camera(random, magnitude * random.direction(), magnitude * 1e-9,
                             trial % 5 == 0 ? 1e8 : 5, trial % 2 == 0);
    }

    static double distance_of(const Camera& camera) {
        return Oracle(camera, kSize).project(Real3::from(camera.target())).depth;
    }

    /// One primitive of `corners` random vertices in each cell of a grid over the image, so that no
    /// two overlap. The vertices keep `gap` pixels from the sides of their cell.
    static std::vector<glm::dvec3> one_in_each_cell(Random& random, const Camera& camera, int cell,
                                                    int corners, double gap) {
        const Oracle oracle(camera, kSize);
        const double distance = distance_of(camera);
        std::vector<glm::dvec3> positions;
        for (int y = 0; y < kSize.y; y += cell) {
            for (int x = 0; x < kSize.x * corners; x += cell * corners) {
                for (int i = 0; i < corners; ++i) {
                    positions.push_back(oracle.unproject(
                        {1.0 * x / corners + random.uniform(gap, cell - gap),
                         y + random.uniform(gap, cell - gap),
                         distance + camera.viewHeight() * random.uniform(-0.02, 0.02)}));
                }
            }
        }
        return positions;
    }

    /// The index of the first vertex of the primitive in the cell of pixel (i, j).
    static std::size_t first_vertex(int i, int j, int cell, int corners) {
        const int index = (j / cell * ((kSize.x + cell - 1) / cell) + i / cell) * corners;
        return static_cast<std::size_t>(index);
    }
};

/// Twice the signed area of the triangle from `a` and `b` to `p`.
double twice_area(const ScreenPoint& a, const ScreenPoint& b, glm::dvec2 p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

double distance_to_segment(const ScreenPoint& a, const ScreenPoint& b, glm::dvec2 p) {
    const glm::dvec2 along(b.x - a.x, b.y - a.y);
    const glm::dvec2 offset = p - glm::dvec2(a.x, a.y);
    return glm::length(
        offset - along * std::clamp(glm::dot(offset, along) / glm::dot(along, along), 0.0, 1.0));
}

double depth_in_plane(std::span<const ScreenPoint> v, glm::dvec2 p, bool isPerspective) {
    const glm::dvec3 areas(twice_area(v[1], v[2], p), twice_area(v[2], v[0], p),
                           twice_area(v[0], v[1], p));
    const glm::dvec3 weights = areas / (areas.x + areas.y + areas.z);
    const glm::dvec3 depths(v[0].depth, v[1].depth, v[2].depth);
    return isPerspective ? 1 / glm::dot(weights, 1.0 / depths) : glm::dot(weights, depths);
}

/// Checks each pixel against the one triangle that `cornersAt` says may cover it, and adds the
/// covered pixels to `covered`.
void expect_triangles(const std::vector<double>& depths, const Camera& camera,
                      const std::function<std::span<const ScreenPoint>(int, int)>& cornersAt,
                      int& covered) {
    for (int pixel = 0; const double drawn : depths) {
        const auto [j, i] = std::div(pixel++, kSize.x);
        const glm::dvec2 p(i + 0.5, j + 0.5);
        const std::span<const ScreenPoint> v = cornersAt(i, j);
        const double toEdge =
            std::min({distance_to_segment(v[0], v[1], p), distance_to_segment(v[1], v[2], p),
                      distance_to_segment(v[2], v[0], p)});
        if (toEdge < kPromisedDistance) continue;
        const auto [least, most] = std::minmax(
            {twice_area(v[0], v[1], p), twice_area(v[1], v[2], p), twice_area(v[2], v[0], p)});
        ASSERT_EQ(std::isfinite(drawn), least > 0 || most < 0) << i << ", " << j;
        if (!std::isfinite(drawn)) continue;
        const auto depthAt = [&](glm::dvec2 offset) {
            return depth_in_plane(v, p + offset, !camera.isOrthographic());
        };
        const double depth = depthAt({0, 0});
        const double slack = kDepthTolerance * depth + std::abs(depthAt({1e-3, 0}) - depth) +
                             std::abs(depthAt({0, 1e-3}) - depth);
        ASSERT_NEAR(drawn, depth, slack) << i << ", " << j;
        ++covered;
    }
}

TEST_P(MeshPromise, TrianglesCoverExactlyTheirPixelsAtTheirDepth) {
    int covered = 0;
    for (int trial = 0; trial < 12; ++trial) {
        SCOPED_TRACE(trial);
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = camera_for(random, trial);
        const int cell = std::array{3, 8, 20}.at(static_cast<std::size_t>(trial / 4));
        const std::vector<glm::dvec3> positions = one_in_each_cell(random, camera, cell, 3, 0);
        const std::vector<ScreenPoint> exact = Oracle(camera, kSize).project(positions);
        Frame frame = renderer().beginFrame(camera);
        frame.drawTriangles(
            MeshBuffer(device(), {.positions = positions, .topology = Topology::Triangles}));
        EXPECT_TRUE(cell == 20 || frame.meshStatistics().exactPrimitives == 0);
        const auto cornersAt = [&](int i, int j) {
            return std::span(exact).subspan(first_vertex(i, j, cell, 3), 3);
        };
        expect_triangles(frame.readDepth(), camera, cornersAt, covered);
    }
    EXPECT_GT(covered, 40000);
}

TEST_P(MeshPromise, TheErrorBoundHoldsForTrianglesFarLargerThanTheImage) {
    int covered = 0;
    std::array<int, 2> framesOfPath{};
    for (int trial = 0; trial < 24; ++trial) {
        SCOPED_TRACE(trial);
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = random_camera(random, kEarthSite, 1, 1e5, trial % 2 == 0);
        const Oracle oracle(camera, kSize);
        // One edge passes through the image.
        const glm::dvec2 along =
            100 * std::pow(1.5, trial) * glm::normalize(glm::dvec2(random.direction()));
        const auto at = [&](glm::dvec2 offset) {
            return oracle.unproject({160 + offset.x, 100 + offset.y, distance_of(camera)});
        };
        std::vector corners{at(along), at(-0.7 * along), at({along.y, -along.x})};
        const std::vector<ScreenPoint> exact = oracle.project(corners);
        // A draw of only a few triangles would always be exact.
        corners.resize(300, corners.back());
        Frame frame = renderer().beginFrame(camera);
        frame.drawTriangles(
            MeshBuffer(device(), {.positions = corners, .topology = Topology::Triangles}));
        ++framesOfPath.at(frame.meshStatistics().exactPrimitives == 0 ? 0 : 1);
        expect_triangles(
            frame.readDepth(), camera, [&](int, int) { return std::span(exact); }, covered);
    }
    EXPECT_GT(covered, 500000);
    EXPECT_GE(std::ranges::min(framesOfPath), 3);
}

/// Whether the pixel at `p` belongs to the body of a line, or nothing if that is not promised.
std::optional<bool> is_on_line(const ScreenPoint& a, const ScreenPoint& b, glm::dvec2 p,
                               int width) {
    const glm::dvec2 along(b.x - a.x, b.y - a.y);
    const double length = glm::length(along);
    const double fromStart = glm::dot(p - glm::dvec2(a.x, a.y), along) / length;
    // A thin line has one pixel in each column or row, and a wide one its true width.
    const double across = std::abs(twice_area(a, b, p)) /
                          (width == 1 ? std::max(std::abs(along.x), std::abs(along.y)) : length);
    const double toEnd =
        std::min(std::hypot(p.x - a.x, p.y - a.y), std::hypot(p.x - b.x, p.y - b.y));
    if (toEnd < 0.5 * width + 0.75 || std::abs(across - 0.5 * width) < kPromisedDistance)
        return std::nullopt;
    return across < 0.5 * width && fromStart > 0 && fromStart < length;
}

TEST_P(MeshPromise, LinesLightExactlyTheirPixelsAndTheirEnds) {
    int lit = 0;
    for (int trial = 0; trial < 12; ++trial) {
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = camera_for(random, trial);
        const int width = std::array{1, 1, 3}.at(static_cast<std::size_t>(trial / 4));
        const int cell = trial < 4 ? 6 : 16;
        const std::vector<glm::dvec3> positions =
            one_in_each_cell(random, camera, cell, 2, 0.5 * width + 0.5);
        const std::vector<ScreenPoint> exact = Oracle(camera, kSize).project(positions);
        Frame frame = renderer().beginFrame(camera);
        frame.drawLines(
            MeshBuffer(device(), {.positions = positions, .topology = Topology::Segments}),
            {.width = 1.0 * width});
        EXPECT_TRUE(cell == 16 || frame.meshStatistics().exactPrimitives == 0) << trial;

        for (int pixel = 0; const double drawn : frame.readDepth()) {
            const auto [j, i] = std::div(pixel++, kSize.x);
            const glm::dvec2 p(i + 0.5, j + 0.5);
            const auto ends = std::span(exact).subspan(first_vertex(i, j, cell, 2), 2);
            const auto holds = [&](const ScreenPoint& end) {
                return std::max(std::abs(end.x - p.x), std::abs(end.y - p.y)) <
                       0.5 - kPromisedDistance;
            };
            const std::optional<bool> expected =
                holds(ends[0]) || holds(ends[1]) ? true : is_on_line(ends[0], ends[1], p, width);
            if (!expected) continue;
            ASSERT_EQ(std::isfinite(drawn), *expected)
                << "trial " << trial << " at " << i << ", " << j;
            if (!*expected) continue;
            const auto [nearest, farthest] = std::minmax(ends[0].depth, ends[1].depth);
            ASSERT_GE(drawn, nearest * (1 - kDepthTolerance));
            ASSERT_LE(drawn, farthest * (1 + kDepthTolerance));
            ++lit;
        }
    }
    EXPECT_GT(lit, 20000);
}

// Rounding can only open a crack at a pixel centre that is almost on an edge. So the front of this
// closed mesh has every vertex on a pixel centre. Its deep pits force the exact path.
TEST_P(MeshPromise, NoCrackOpensBetweenMeshletsOrPathsWhereEdgesMeetPixelCentres) {
    int mixedFrames = 0;
    for (int trial = 0; trial < 12; ++trial) {
        Random random(static_cast<std::uint64_t>(100 + trial));
        const Camera camera = camera_for(random, trial);
        const Oracle oracle(camera, kSize);
        const double distance = distance_of(camera);
        const int step = std::array{2, 4, 7}.at(static_cast<std::size_t>(trial / 4));
        const glm::ivec2 cells = kSize / step + 6;
        const glm::dvec3 back = oracle.unproject({0.5 * kSize.x, 0.5 * kSize.y, 4 * distance});
        const Shape pillow = sheet(cells, [&](int i, int j) {
            if (i % cells.x == 0 || j % cells.y == 0) return back;
            const bool isPit = random.below(1000) == 0;
            return oracle.unproject(
                {(i - 2) * step + 0.5, (j - 2) * step + 0.5,
                 isPit ? 2 * distance : distance + camera.viewHeight() * random.uniform(0, 0.01)});
        });
        Frame frame = renderer().beginFrame(camera);
        frame.drawTriangles(MeshBuffer(device(), pillow.data()));
        const MeshStatistics statistics = frame.meshStatistics();
        mixedFrames +=
            statistics.exactPrimitives > 0 && statistics.exactPrimitives < statistics.primitives;
        // The back is a fan of triangles from the rim to one far point.
        const std::vector<double> depths = frame.readDepth();
        for (int pixel = 0; const double depth : depths) {
            const auto [j, i] = std::div(pixel++, kSize.x);
            const bool isNearRim = std::min({i, j, kSize.x - i, kSize.y - j}) < 30;
            ASSERT_LT(depth, isNearRim ? HUGE_VAL : 2.01 * distance)
                << "trial " << trial << " at " << i << ", " << j;
        }
    }
    EXPECT_GE(mixedFrames, 8);
}

TEST_P(MeshPromise, APlanetIsClosedFromAMillimetreAboveItToFarAway) {
    constexpr double kRadius = 6378137;
    constexpr int kRings = 100;
    const glm::dvec3 center(1.5e11, -2e10, 3e9);
    const Shape shape = sphere(center, kRadius, kRings);
    const MeshBuffer planet(device(), shape.data());
    // No face is further inside the sphere than this.
    const double innerRadius = kRadius * std::cos(std::numbers::pi / kRings);
    Random random(5);
    for (double height = 1e-3; height < 1e9; height *= 9) {
        const glm::dvec3 vertex = shape.positions.at(static_cast<std::size_t>(random.below(20000)));
        const glm::dvec3 up = glm::normalize(vertex - center);
        const glm::dvec3 eye = vertex + height * up;
        const Camera camera = Camera::perspective(
            eye, eye - kRadius * (up + 0.3 * random.direction()), random.direction(), 1);
        Frame frame = renderer().beginFrame(camera);
        frame.drawTriangles(planet);

        const Oracle oracle(camera, kSize);
        const auto rayThrough = [&](double x, double y) {
            return (oracle.positionOf({x, y, 1}) - Real3::from(eye)).toDouble();
        };
        const glm::dvec3 corner = rayThrough(0.5, 0.5);
        const glm::dvec3 right = rayThrough(1.5, 0.5) - corner;
        const glm::dvec3 down = rayThrough(0.5, 1.5) - corner;
        for (int pixel = 0; const double depth : frame.readDepth()) {
            const auto [j, i] = std::div(pixel++, kSize.x);
            const glm::dvec3 ray = corner + 1.0 * i * right + 1.0 * j * down;
            const double closest = glm::dot(center - eye, ray) / glm::dot(ray, ray);
            if (closest < 0 || glm::distance(closest * ray, center - eye) > innerRadius) continue;
            ASSERT_LT(depth, closest) << "from " << height << " m at " << i << ", " << j;
        }
    }
}

TEST_P(MeshPromise, InstancesLandWhereTheirExactTransformsPutThem) {
    for (int trial = 0; trial < 6; ++trial) {
        Random random(static_cast<std::uint64_t>(trial));
        const Camera camera = camera_for(random, trial);
        const Oracle oracle(camera, kSize);
        const double distance = distance_of(camera);
        const std::vector<glm::dvec3> origins =
            probing_points(random, oracle, 0.9 * distance, distance, 3000);
        const std::vector<Color> colors = index_colors(origins.size());
        const double scale = 0.01 * camera.viewHeight();

        // A line of length 0 is a dot, which lands where a point would.
        for (const glm::dvec3 p : {glm::dvec3(0), {1, 2, 3}}) {
            std::vector<MeshInstance> instances;
            std::vector<ScreenPoint> exact;
            for (const glm::dvec3& origin : origins) {
                const glm::dmat4 m = glm::scale(
                    glm::rotate(translation(origin), random.uniform(0, 6), random.direction()),
                    scale * random.inCube());
                instances.push_back({m, colors[exact.size()]});
                exact.push_back(oracle.project(Real3::from(m[0]) * p.x + Real3::from(m[1]) * p.y +
                                               Real3::from(m[2]) * p.z + Real3::from(m[3])));
            }
            Frame frame = renderer().beginFrame(camera);
            frame.drawLineInstances(MeshBuffer(device(), {std::array{p, p}}), instances);
            EXPECT_TRUE(keeps_promise(judge(frame.readImage(), exact), 500)) << trial;
            EXPECT_EQ(frame.meshStatistics().exactPrimitives, 0);
        }
    }
}

TEST_P(MeshPromise, TheLaterOfCoplanarDrawsWinsWhateverTheirPaths) {
    Random random(3);
    for (int trial = 0; trial < 20; ++trial) {
        const double z = random.uniform(-1000, 9);
        Frame frame = renderer().beginFrame(pixel_camera());
        for (int i = 0; i < 8; ++i) {
            const Color color{255, static_cast<std::uint8_t>(i), 0};
            const int cells = std::array{1, 16, 40}.at(static_cast<std::size_t>(random.below(3)));
            if (random.below(4) == 0)
                frame.drawPoints(PointBuffer(device(), std::array{glm::dvec3(10 * i + 5, -25, z)}));
            frame.drawTriangles(MeshBuffer(device(), panel({10 * i, 0}, {80, 50}, z, cells).data()),
                                {.color = color, .lit = false});
        }
        const Image image = frame.readImage();
        for (std::uint8_t i = 0; i < 8; ++i)
            ASSERT_EQ(count(image, {255, i, 0}), 500) << "at z = " << z;
    }
}

TEST_P(MeshPromise, MapsInstancesAndHundredsOfDrawsKeepTheirOrderAtEqualDepth) {
    // Each of these overlaps all that follow it, except in its first column.
    constexpr int kCount = 300;
    std::vector<Color> colors = index_colors(kCount);
    std::ranges::reverse(colors);  // The greater colour must not win.
    std::vector<MeshInstance> instances;
    Frame draws = renderer().beginFrame(pixel_camera());
    std::vector<glm::dvec3> positions;
    std::vector<Color> vertexColors;
    for (int i = 0; i < kCount; ++i) {
        instances.push_back({translation({i, 0, 0}), colors.at(static_cast<std::size_t>(i))});
        const Shape strip = panel({i, 0}, {i + 12, 12}, 0, 6);
        draws.drawTriangles(MeshBuffer(device(), strip.data()),
                            {.color = colors.at(static_cast<std::size_t>(i)), .lit = false});
        for (const std::uint32_t index : strip.indices) positions.push_back(strip.positions[index]);
        vertexColors.resize(positions.size(), colors.at(static_cast<std::size_t>(i)));
    }
    Frame map = renderer().beginFrame(pixel_camera());
    map.drawTriangles(MeshBuffer(device(), {positions, vertexColors}), {.lit = false});
    Frame typed = renderer().beginFrame(pixel_camera());
    typed.drawTriangles(MeshBuffer(device(), {.positions = positions,
                                              .colors = vertexColors,
                                              .topology = Topology::Triangles,
                                              .keepOrder = true}),
                        {.lit = false});
    Frame markers = renderer().beginFrame(pixel_camera());
    markers.drawTriangleInstances(MeshBuffer(device(), panel({0, 0}, {12, 12}, 0, 6).data()),
                                  instances, {.lit = false});
    for (const Image& image :
         {draws.readImage(), map.readImage(), typed.readImage(), markers.readImage()}) {
        for (int i = 0; i < kCount; ++i) ASSERT_EQ(index_of(image.at(i, 7)), kCount - 1 - i);
    }
}

ON_ALL_PATHS(MeshPromise);

}  // namespace
}  // namespace test
