// Topologies, input types, replacing vertices, memory, culling and picking.

#include "render/mesh_shapes.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

using IndexList = std::vector<std::uint32_t>;

class MeshBuffers : public PathTest {
protected:
    static Image lines(const MeshBuffer& mesh) {
        Frame frame = renderer().beginFrame(pixel_camera());
        frame.drawLines(mesh);
        return frame.readImage();
    }
    static Image triangles(const MeshBuffer& mesh) {
        Frame frame = renderer().beginFrame(pixel_camera());
        frame.drawTriangles(mesh);
        return frame.readImage();
    }
    /// Rolling hills under pixel_camera(), of several pages.
    static Shape hills(double phase) {
        return sheet({150, 90}, [&](int i, int j) {
            return glm::dvec3(2.0 * i + 5.3, -2.0 * j - 5.3,
                              9 * std::sin(0.1 * i + phase) * std::cos(0.13 * j) - 1000);
        });
    }
};

TEST_P(MeshBuffers, EachTopologyEqualsItsListOfPrimitives) {
    const std::array<glm::vec2, 7> p{
        {{10, -10}, {60, -15}, {20, -50}, {70, -60}, {100, -10}, {150, -20}, {120, -70}}};
    const IndexList lengths{4, 3};
    const auto typed = [&](Topology topology) {
        return MeshBuffer(device(),
                          {.positions = p, .topology = topology, .stripLengths = lengths});
    };
    const auto listed = [&](const IndexList& indices) {
        return MeshBuffer(device(), {.positions = p, .indices = indices});
    };
    EXPECT_TRUE(lines(typed(Topology::LineStrip)) == lines(listed({0, 1, 1, 2, 2, 3, 4, 5, 5, 6})));
    EXPECT_TRUE(lines(typed(Topology::LineLoop)) ==
                lines(listed({0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 4})));
    EXPECT_TRUE(triangles(typed(Topology::TriangleStrip)) ==
                triangles(listed({0, 1, 2, 1, 3, 2, 4, 5, 6})));
    EXPECT_TRUE(lines(typed(Topology::TriangleStrip)) ==
                lines(listed({0, 1, 0, 2, 1, 2, 1, 3, 2, 3, 4, 5, 4, 6, 5, 6})));

    // Untyped indices serve both draws, and are paired up for lines.
    const MeshBuffer untyped = listed({0, 1, 2, 4, 5, 6});
    EXPECT_TRUE(lines(untyped) ==
                lines(MeshBuffer(device(), {.positions = p,
                                            .indices = IndexList{0, 1, 2, 4, 5, 6},
                                            .topology = Topology::Segments})));
    EXPECT_NEAR(static_cast<double>(kSize.x * kSize.y - count(triangles(untyped), {})), 975 + 1400,
                30);
    EXPECT_NEAR(static_cast<double>(count(lines(untyped), kWhite)), 50 + 80 + 50, 6);
}

TEST_P(MeshBuffers, BadTopologiesAndAttributesAreRefused) {
    const std::vector<glm::dvec3> p(5);
    const auto make = [&](MeshData data) {
        data.positions = p;
        return MeshBuffer(device(), data);
    };
    EXPECT_ERROR(make({.topology = Topology::Triangles}), InvalidArgument, "5 indices",
                 "triangles");
    EXPECT_ERROR(make({.topology = Topology::LineStrip, .stripLengths = IndexList{4, 1}}),
                 InvalidArgument, "strip 1 has 1");
    EXPECT_ERROR(make({.topology = Topology::LineLoop, .stripLengths = IndexList{3}}),
                 InvalidArgument, "add up to 3");
    EXPECT_ERROR(make({.stripLengths = IndexList{5}}), InvalidArgument, "needs the topology");
    EXPECT_ERROR(make({.indices = std::vector{0, 1, -1}}), InvalidArgument, "index 2 is -1");
    EXPECT_ERROR(make({.topology = Topology::LineStrip, .computeNormals = true}), InvalidArgument,
                 "not lit");
    EXPECT_ERROR(make({.topology = Topology::TriangleStrip, .normals = std::span(p).first(2)}),
                 InvalidArgument, "2 normals for 5");
    EXPECT_ERROR(triangles(make({.topology = Topology::LineStrip})), InvalidArgument,
                 "drawLines()");
    EXPECT_EQ(make({.topology = Topology::TriangleStrip}).degeneratePrimitives(), 3);

    MeshBuffer strip = make({.topology = Topology::LineStrip});
    EXPECT_ERROR(strip.replace(1, {p}), InvalidArgument, "5 vertices from index 1", "only 5");
    EXPECT_ERROR(strip.replace(0, {.colors = std::array{kRed}}), InvalidArgument, "no colours");
    EXPECT_ERROR(strip.replace(0, {std::array{glm::dvec3(NAN)}}), InvalidArgument, "vertex 0");
}

/// The number of pixels in which a channel differs by more than rounding.
std::ptrdiff_t count_different(const Image& a, const Image& b) {
    std::ptrdiff_t different = 0;
    for (std::size_t i = 0; i < a.pixels().size(); ++i)
        different += std::abs(a.pixels()[i].r - b.pixels()[i].r) > 1 ||
                     std::abs(a.pixels()[i].g - b.pixels()[i].g) > 1;
    return different;
}

TEST_P(MeshBuffers, ReplacedVerticesDrawAsANewMeshDoesAndEarlierFramesKeepTheOld) {
    const auto upload = [&](const Shape& shape, const std::vector<Color>& colors, UploadMode mode) {
        MeshData data = shape.data();
        data.colors = colors;
        data.computeNormals = true;
        return MeshBuffer(device(), data, mode);
    };
    Shape shape = hills(0);
    std::vector colors(shape.positions.size(), kWhite);
    MeshBuffer mesh = upload(shape, colors, UploadMode::Deferred);
    const Image before = triangles(mesh);
    const Image edgesBefore = lines(mesh);
    Frame earlier = renderer().beginFrame(pixel_camera());
    earlier.drawTriangles(mesh);

    const Shape other = hills(2);
    const auto moved = std::span(other.positions).subspan(3000, 2000);
    const std::vector red(500, kRed);
    mesh.replace(3000, {moved});
    mesh.replace(9000, {.colors = red});
    std::ranges::copy(moved, shape.positions.begin() + 3000);
    std::ranges::copy(red, colors.begin() + 9000);
    const MeshBuffer fresh = upload(shape, colors, UploadMode::Immediate);
    EXPECT_EQ(count_different(triangles(mesh), triangles(fresh)), 0);
    EXPECT_GT(count_different(triangles(mesh), before), 8000);
    EXPECT_GT(count_different(lines(mesh), edgesBefore), 1000);
    EXPECT_TRUE(earlier.readImage() == before);

    mesh.replace(0, {std::array{glm::dvec3(-7, 9, 0)}});
    EXPECT_EQ(mesh.bounds().min.x, -7);
}

TEST_P(MeshBuffers, AnIndexedMeshIsSmallAndOnlyWhatIsInViewIsDrawn) {
    const Shape shape = sheet(
        {300, 300}, [](int i, int j) { return kEarthSite + glm::dvec3(i, j, std::sin(i + j)); });
    const std::vector colors(shape.positions.size(), kRed);
    MeshData data = shape.data();
    data.colors = colors;
    data.computeNormals = true;
    data.textureCoordinates = shape.positions;
    const MeshBuffer mesh(device(), data);
    EXPECT_LE(mesh.deviceBytes(), 40 * 180000);
    EXPECT_GE(mesh.deviceBytes(), 24 * shape.positions.size());

    const glm::dvec3 middle = kEarthSite + glm::dvec3(140, 170, 0);
    Frame frame = renderer().beginFrame(
        Camera::orthographic(middle + glm::dvec3(0, 0, 99), middle, {0, 1, 0}, 24));
    frame.drawTriangles(mesh, {.lit = false});
    EXPECT_EQ(count(frame.readImage(), kRed), kSize.x * kSize.y);
    EXPECT_LT(frame.meshStatistics().primitives, 180000 / 30);
    EXPECT_EQ(frame.meshStatistics().exactPrimitives, 0);
}

TEST_P(MeshBuffers, InstancesThatMissEveryPixelCentreAreCulled) {
    std::vector<MeshInstance> instances(1000);
    for (int i = 0; MeshInstance & each : instances) {
        const auto [row, column] = std::div(i++, 100);
        each.transform = translation({column + (column % 10 == 0 ? 0.5 : 0.2), -row - 0.5, 0});
    }
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawTriangleInstances(MeshBuffer(device(), panel({-0.1, -0.1}, {0.1, 0.1}, 0, 1).data()),
                                instances, {.lit = false});
    EXPECT_EQ(frame.meshStatistics().primitives, 200);
    EXPECT_EQ(count(frame.readImage(), kWhite), 100);
}

TEST_P(MeshBuffers, APickOfATriangleIsWhereThePixelsRayMeetsIt) {
    const Shape ball = sphere({0, 0, 0}, 1, 24);
    const MeshBuffer mesh(device(), ball.data());
    Random random(2);
    std::vector<MeshInstance> instances(40);
    for (MeshInstance& each : instances)
        each.transform =
            glm::scale(glm::rotate(translation(0.2 * random.inCube()), 1.0, random.direction()),
                       {0.03, -0.02, 0.025});
    const glm::dmat4 toWorld = translation(kEarthSite);
    const Camera camera = random_camera(random, kEarthSite, 0.3, 2, true);
    const Oracle oracle(camera, kSize);
    Frame frame = renderer().beginFrame(camera);
    frame.drawLines(MeshBuffer(device(), {}));
    frame.drawTriangleInstances(mesh, instances, {.transform = toWorld});
    const std::vector<double> depths = frame.readDepth();

    int hits = 0;
    for (int trial = 0; trial < 80; ++trial) {
        const int pixel = random.below(kSize.x * kSize.y);
        const auto [j, i] = std::div(pixel, kSize.x);
        const std::optional<MeshPick> pick = frame.pickMesh(i, j);
        ASSERT_EQ(pick.has_value(), std::isfinite(depths[static_cast<std::size_t>(pixel)]));
        if (!pick) continue;
        ++hits;
        EXPECT_EQ(std::tuple(pick->buffer, pick->draw, pick->pixel),
                  std::tuple(mesh.id(), 1U, glm::ivec2(i, j)));
        glm::dvec3 mixed(0);
        for (std::size_t k = 0; k < 3; ++k) {
            EXPECT_EQ(pick->vertices.at(k), ball.indices.at(3 * pick->primitive + k));
            EXPECT_GE(pick->weights[static_cast<int>(k)], 0);
            mixed += pick->weights[static_cast<int>(k)] * ball.positions.at(pick->vertices.at(k));
        }
        EXPECT_LT(glm::distance(mixed, pick->position), 1e-14);
        const glm::dvec3 placed(instances.at(pick->instance).transform * glm::dvec4(mixed, 1));
        EXPECT_LT(glm::distance(placed, pick->worldPosition - kEarthSite), 1e-9);
        const ScreenPoint seen = oracle.project(Real3::from(pick->worldPosition));
        EXPECT_LT(std::hypot(seen.x - i - 0.5, seen.y - j - 0.5), 1e-5);
        EXPECT_NEAR(seen.depth / depths[static_cast<std::size_t>(pixel)], 1, 1e-5);
    }
    EXPECT_GT(hits, 10);
}

TEST_P(MeshBuffers, APickOnAHugePrimitiveIsAsPreciseAsTheView) {
    const std::array<glm::dvec3, 3> corners{{{-1e12, 1e12, 0}, {1e12, 1e12, 0}, {0, -1e12, 0}}};
    const std::array<glm::dvec3, 4> strip{
        {{0, 9, 1}, {-1e12, -50.25, 1}, {1e12, -50.25, 1}, {0, 9, 1}}};
    Frame frame = renderer().beginFrame(pixel_camera());
    frame.drawTriangles(MeshBuffer(device(), {corners}));
    frame.drawLines(MeshBuffer(device(), {.positions = strip, .topology = Topology::LineStrip}));
    EXPECT_LT(glm::distance(frame.pickMesh(7, 9).value().position, {7.5, -9.5, 0}), 1e-12);
    const MeshPick line = frame.pickMesh(7, 50).value();
    EXPECT_LT(glm::distance(line.position, {7.5, -50.25, 1}), 1e-12);
    EXPECT_EQ(std::tuple(line.draw, line.primitive, line.vertices),
              std::tuple(1U, 1U, std::array<std::size_t, 3>{1, 2, 2}));
}

TEST_P(MeshBuffers, PointsAndMeshesHideEachOtherFromPicksButGlassHidesNoPoint) {
    const std::array<glm::dvec3, 2> points{{{10.5, -10.5, 0}, {40.5, -10.5, 0}}};
    const MeshBuffer wall(device(), panel({0, 0}, {20, 20}, 1, 16).data());
    Frame frame = renderer().beginFrame(pixel_camera(), {.supersampling = 2});
    frame.drawPoints(PointBuffer(device(), points), {.size = 3});
    frame.drawTriangles(wall,
                        {.transform = translation({30, 0, 0}), .transparency = Transparency{0.5}});
    frame.drawTriangles(wall);
    frame.drawPoints(PointBuffer(device(), std::array{glm::dvec3(5.5, -5.5, 2)}));
    EXPECT_FALSE(frame.pick(10, 10));
    EXPECT_EQ(frame.pickMesh(10, 10).value().draw, 2);
    EXPECT_EQ(frame.pick(40, 10).value().index, 1);
    EXPECT_EQ(frame.pickMesh(40, 10).value().draw, 1);
    EXPECT_EQ(frame.pick(5, 5).value().draw, 3);
    EXPECT_FALSE(frame.pickMesh(5, 5));
    EXPECT_EQ(frame.pickMesh(10, 25, 6).value().pixel, glm::ivec2(10, 19));

    frame.flush();
    EXPECT_FALSE(frame.pickMesh(10, 10) || frame.pickMesh(40, 10));
    frame.drawLines(wall, {.transform = translation({60, 0, 0})});
    EXPECT_EQ(frame.pickMesh(70, 10, 2).value().draw, 4);
}

ON_MESH_PATHS(MeshBuffers);

}  // namespace
}  // namespace test
