#include <algorithm>

#include <stillpoint/data/point_cloud.hpp>

namespace stillpoint {

Bounds PointCloud::bounds() const {
    Bounds box;
    for (const glm::dvec3& position : positions) box.extend(position);
    return box;
}

const Attribute* PointCloud::findAttribute(std::string_view name) const {
    const auto found = std::ranges::find(attributes, name, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace stillpoint
