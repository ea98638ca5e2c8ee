#include "meshes.hpp"

#include <functional>
#include <random>

#include <glm/ext/matrix_transform.hpp>

#include "../timing.hpp"
#include "hills.hpp"
#include "vtk.hpp"

namespace bench {

using namespace stillpoint;

namespace {

/// Stillpoint offscreen, with any draws.
class MeshDrawer : public Contender {
public:
    MeshDrawer(const Device& device, std::function<void(Frame&)> draw)
        : renderer_(device, {kWidth, kHeight}), draw_(std::move(draw)) {
        name = kDefault;
    }

    double frame(const Camera& camera, Image* picture) override {
        return milliseconds([&] {
            Frame frame = renderer_.beginFrame(camera);
            draw_(frame);
            Image image = frame.readImage();
            if (picture != nullptr) *picture = std::move(image);
        });
    }

private:
    Renderer renderer_;
    std::function<void(Frame&)> draw_;
};

ContenderPtr drawing(const Device& device, std::function<void(Frame&)> draw) {
    return std::make_shared<MeshDrawer>(device, std::move(draw));
}

struct Terrain {
    explicit Terrain(std::size_t triangleCount)
        : side(static_cast<std::uint32_t>(
                   std::ceil(std::sqrt(0.5 * static_cast<double>(triangleCount)))) +
               1),
          vertices(make_hill_grid(side)) {
        const std::vector<glm::dvec3>& p = vertices.positions;
        for (std::uint32_t i = 0; i < p.size(); ++i) {
            const std::uint32_t x = i % side;
            const std::uint32_t y = i / side;
            const glm::dvec3 alongX = p[x + 1 < side ? i + 1 : i] - p[x > 0 ? i - 1 : i];
            const glm::dvec3 alongY = p[y + 1 < side ? i + side : i] - p[y > 0 ? i - side : i];
            normals.emplace_back(glm::normalize(glm::cross(alongX, alongY)));
            if (x + 1 == side) continue;
            lines.insert(lines.end(), {i, i + 1});
            if (y + 1 < side)
                triangles.insert(triangles.end(),
                                 {i, i + 1, i + side, i + 1, i + side + 1, i + side});
        }
    }

    [[nodiscard]] MeshBuffer upload(const Device& device,
                                    std::span<const std::uint32_t> someTriangles) const {
        return {device,
                {.positions = vertices.positions,
                 .colors = vertices.colors,
                 .indices = someTriangles,
                 .topology = Topology::Triangles,
                 .normals = normals}};
    }

    std::uint32_t side;
    PointCloud vertices;
    std::vector<glm::vec3> normals;
    std::vector<std::uint32_t> triangles;
    std::vector<std::uint32_t> lines;  ///< Along the rows of the grid: one for each two triangles.
};

/// A view from `height` above a point near one edge of the terrain, across the rest.
Camera view_across(const Bounds& bounds, double height) {
    const glm::dvec3 eye =
        glm::mix(bounds.min, bounds.max, glm::dvec3(0.5, 0.05, 1)) + glm::dvec3(0, 0, height);
    return Camera::perspective(eye, eye + glm::dvec3(0, 2.5, -1) * (height + 20), {0, 0, 1}, 0.8);
}

}  // namespace

FramesResult measure_meshes(const Device& device, std::size_t triangles,
                            const FramesOptions& options) {
    const Terrain terrain(triangles);
    const MeshBuffer faces = terrain.upload(device, terrain.triangles);
    const MeshBuffer lines(device, {terrain.vertices.positions, terrain.vertices.colors,
                                    terrain.lines, Topology::Segments});
    const Camera overview = framing_camera(terrain.vertices);
    const Camera low = view_across(faces.bounds(), 10);

    struct Case {
        std::string name;
        Camera camera;
        double target;
        int lineWidth = 0;  ///< 0 for triangles.
        bool lit = false;
    };
    FramesResult result{{"terrain", terrain.triangles.size() / 3}};
    for (const Case& each :
         {Case{"triangles, lit", overview, 1.5, 0, true}, Case{"triangles, unlit", overview, 1.5},
          Case{"triangles, lit, from the ground", low, 1, 0, true}, Case{"lines", overview, 1.5, 1},
          Case{"lines of 3 px", overview, 1, 3}, Case{"lines, from the ground", low, 1, 1}}) {
        std::vector contenders{drawing(device, [&](Frame& frame) {
            if (each.lineWidth == 0) return frame.drawTriangles(faces, {.lit = each.lit});
            frame.drawLines(lines, {.width = 1.0 * each.lineWidth});
        })};
        const VtkCells cells{
            each.lineWidth > 0 ? terrain.lines : terrain.triangles,
            std::span(terrain.normals).first(each.lit ? terrain.normals.size() : 0)};
        const VtkMapper mapper = each.lineWidth > 0 ? VtkMapper::Lines : VtkMapper::Triangles;
        if (const auto process =
                options.withVtk ? start_vtk(device, terrain.vertices, mapper, cells) : nullptr)
            contenders.push_back(
                vtk(process, {.points = {.size = std::max(1.0, 1.0 * each.lineWidth)}}));
        result.rows.push_back(race_for_row({.name = each.name, .target = each.target}, contenders,
                                           each.camera, options));
    }
    return result;
}

namespace {

Verdict cost_of_the_unseen_mesh(const Device& device, const Terrain& terrain,
                                const MeshBuffer& whole) {
    const Bounds bounds = whole.bounds();
    const glm::dvec3 middle = glm::mix(bounds.min, bounds.max, glm::dvec3(0.65, 0.37, 1));
    const double height = bounds.size().y * std::sqrt(0.01 * kHeight / kWidth);
    std::vector<std::uint32_t> seen;
    for (std::size_t i = 0; i < terrain.triangles.size(); i += 3) {
        const glm::dvec3 offset =
            glm::abs(terrain.vertices.positions[terrain.triangles[i]] - middle);
        if (2 * offset.x <= height * kWidth / kHeight && 2 * offset.y <= height)
            std::copy_n(&terrain.triangles[i], 3, std::back_inserter(seen));
    }
    const MeshBuffer part = terrain.upload(device, seen);
    const double ratio = ratio_in_race(
        {drawing(device, [&](Frame& frame) { frame.drawTriangles(whole); }),
         drawing(device, [&](Frame& frame) { frame.drawTriangles(part); })},
        Camera::orthographic(middle + glm::dvec3(0, 0, 100), middle, {0, 1, 0}, height));
    return {"time of a view of 1% of the terrain over that part alone", ratio, 2, true};
}

/// Turned and coloured cubes on the terrain, as instances and as one mesh.
Verdict cost_of_instances(const Device& device, const Terrain& terrain, std::size_t count) {
    constexpr std::array<std::uint32_t, 14> kCubeStrip{3, 2, 7, 6, 4, 2, 0, 3, 1, 7, 5, 4, 1, 0};
    std::array<glm::dvec3, kCubeStrip.size()> cube{};
    std::ranges::transform(kCubeStrip, cube.begin(), [](std::uint32_t corner) {
        return 3.0 * glm::dvec3(corner & 1U, corner >> 1U & 1U, corner >> 2U);
    });

    std::mt19937_64 random(1);
    std::vector<MeshInstance> instances(count);
    PointCloud merged;
    for (MeshInstance& instance : instances) {
        const std::size_t vertex = random() % terrain.normals.size();
        instance = {glm::rotate(glm::translate(glm::dmat4(1), terrain.vertices.positions[vertex]),
                                static_cast<double>(random() % 360), {1, 2, 3}),
                    terrain.vertices.colors[vertex]};
        for (const glm::dvec3& corner : cube) {
            merged.positions.emplace_back(instance.transform * glm::dvec4(corner, 1));
            merged.colors.push_back(instance.color);
        }
    }
    const std::vector<std::size_t> lengths(count, cube.size());
    const MeshBuffer one(device, {.positions = cube, .topology = Topology::TriangleStrip});
    const MeshBuffer all(device, {.positions = merged.positions,
                                  .colors = merged.colors,
                                  .topology = Topology::TriangleStrip,
                                  .stripLengths = lengths});
    const double ratio = ratio_in_race(
        {drawing(device, [&](Frame& frame) { frame.drawTriangleInstances(one, instances); }),
         drawing(device, [&](Frame& frame) { frame.drawTriangles(all); })},
        framing_camera(terrain.vertices));
    return {"time of " + std::to_string(count) + " instances of a cube over one mesh of them",
            ratio, 2, true};
}

}  // namespace

std::vector<Verdict> cost_of_mesh_features(const Device& device, std::size_t triangles) {
    const Terrain terrain(triangles);
    const MeshBuffer mesh = terrain.upload(device, terrain.triangles);
    const double bytes =
        3 * static_cast<double>(mesh.deviceBytes()) / static_cast<double>(terrain.triangles.size());
    return {cost_of_the_unseen_mesh(device, terrain, mesh),
            {"device bytes for each triangle, with colours and normals", bytes, 40, true},
            cost_of_instances(device, terrain, triangles / 100)};
}

}  // namespace bench
