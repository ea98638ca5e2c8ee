#include "io/model_from_cloud.hpp"

#include "common/finite.hpp"

namespace stillpoint::detail {
namespace {

std::vector<glm::vec3> normals_of(const PointCloud& cloud) {
    const Attribute* x = cloud.findAttribute("nx");
    const Attribute* y = cloud.findAttribute("ny");
    const Attribute* z = cloud.findAttribute("nz");
    if (x == nullptr || y == nullptr || z == nullptr) return {};
    std::vector<glm::vec3> normals(cloud.positions.size());
    for (std::size_t i = 0; i < normals.size(); ++i)
        normals[i] = to_normal({x->values[i], y->values[i], z->values[i]});
    return normals;
}

}  // namespace

Model model_from_cloud(PointCloud cloud) {
    Model model;
    if (cloud.positions.empty()) return model;
    ModelPart& part = model.parts.emplace_back();
    if (cloud.triangles.empty()) {
        part.kind = ModelPart::Kind::Points;
    } else {
        part.normals = normals_of(cloud);
    }
    part.indices.reserve(3 * cloud.triangles.size());
    for (const glm::uvec3& triangle : cloud.triangles)
        part.indices.insert(part.indices.end(), {triangle.x, triangle.y, triangle.z});
    part.positions = std::move(cloud.positions);
    part.colors = std::move(cloud.colors);
    return model;
}

glm::vec3 to_normal(const glm::dvec3& stored) {
    return is_within(stored, std::numeric_limits<float>::max()) ? glm::vec3(stored) : glm::vec3(0);
}

}  // namespace stillpoint::detail
