#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color.hpp>
#include <stillpoint/data/coordinate_system.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// A named scalar value per point, such as a lidar return's intensity.
struct Attribute {
    std::string name{};            ///< The name, as in the source file.
    std::vector<double> values{};  ///< One per point; NaN where a point has no value.
};

/// A point cloud or triangle mesh in host memory. Points keep the order of their file.
struct STILLPOINT_API PointCloud {
    std::vector<glm::dvec3> positions{};  ///< 2D data has z = 0.
    std::vector<Color> colors{};          ///< One per position, or empty.
    std::vector<Attribute> attributes{};  ///< Each has one value per position.
    /// A mesh's faces, as indices into `positions`.
    std::vector<glm::uvec3> triangles{};
    CoordinateSystem coordinateSystem{};  ///< As the file states it. No reader reprojects.
    /// The lattice on which the file stored the positions, if it has one. A LAS writer keeps this
    /// lattice if all positions are still on it.
    std::optional<PositionGrid> grid{};

    /// The bounding box of the positions, recomputed on each call.
    [[nodiscard]] Bounds bounds() const;

    /// The attribute with this name, or null. The pointer is valid until `attributes` changes.
    [[nodiscard]] const Attribute* findAttribute(std::string_view name) const;

    /// Supports structured bindings, so that `auto [positions, colors, attributes] = cloud` keeps
    /// compiling when fields are added.
    template <std::size_t I>
    [[nodiscard]] auto& get() & {
        return std::get<I>(std::tie(positions, colors, attributes));
    }
    template <std::size_t I>
    [[nodiscard]] const auto& get() const& {
        return std::get<I>(std::tie(positions, colors, attributes));
    }
    template <std::size_t I>
    [[nodiscard]] auto&& get() && {
        return std::move(get<I>());
    }
};

}  // namespace stillpoint

template <>
struct std::tuple_size<stillpoint::PointCloud> : std::integral_constant<std::size_t, 3> {};

template <std::size_t I>
struct std::tuple_element<I, stillpoint::PointCloud>
    : std::remove_reference<decltype(std::declval<stillpoint::PointCloud&>().get<I>())> {};
