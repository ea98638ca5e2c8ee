#pragma once

#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// A named number for each point, such as a lidar return's intensity.
struct Attribute {
    std::string name{};            ///< As its file has it.
    std::vector<double> values{};  ///< NaN where a point has none.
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

    /// So that `auto [positions, colors, attributes] = cloud` holds as fields are added.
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
