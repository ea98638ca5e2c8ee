#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// A named number for each point, such as a lidar return's intensity.
struct Attribute {
    std::string name{};
    std::vector<double> values{};
};

/// Points in host memory, in the order of their file.
struct STILLPOINT_API PointCloud {
    std::vector<glm::dvec3> positions{};  ///< 2D data has z = 0.
    std::vector<Color> colors{};          ///< One for each position, or none.
    std::vector<Attribute> attributes{};  ///< Each has one value for each position.
    std::vector<glm::uvec3> triangles{};  ///< A mesh's faces, as indices of positions.

    /// The box around the positions, computed on each call.
    [[nodiscard]] Bounds bounds() const;

    /// The attribute with this name, or null. It lives until `attributes` changes.
    [[nodiscard]] const Attribute* findAttribute(std::string_view name) const;
};

}  // namespace stillpoint
