#pragma once

#include <optional>

#include <stillpoint/data/point_cloud.hpp>

#include "values.hpp"

namespace stillpoint::cli {

/// The options that say how points look.
struct LookArguments {
    std::optional<double> pointSize;
    std::optional<double> worldSize;
    std::optional<PointShape> shape;
    std::optional<Color> color;
    std::optional<std::string> colorBy;
    std::optional<ColorMap> colorMap;
    std::optional<glm::dvec2> colorRange;
    std::optional<Bounds> clip;
    std::optional<Shading> shading;
    FrameOptions frame;

    /// Options that write to this object.
    std::vector<Option> options();

    /// Throws if the options contradict each other.
    void check() const;

    /// The attribute of `cloud` to colour by, if it is to be coloured by one. Throws if it lacks
    /// what was asked for.
    [[nodiscard]] const Attribute* attributeOf(const PointCloud& cloud) const;

    /// For a cloud with or without colours and that attribute, when the numbers of all clouds span
    /// `range`.
    [[nodiscard]] std::optional<ColorScale> colorScale(bool hasColors, bool hasAttribute,
                                                       glm::dvec2 range) const;
};

}  // namespace stillpoint::cli
