#pragma once

#include "apps/common/point_style_arguments.hpp"
#include "apps/common/read_arguments.hpp"
#include "apps/common/view_arguments.hpp"

namespace stillpoint::cli {

/// The parsed command line of `render`.
struct RenderArguments {
    std::vector<std::filesystem::path> files;
    ViewArguments view;
    PointStyleArguments style;
    ReadArguments reading;
    Precision precision = Precision::Auto;
    Rasterizer rasterizer = Rasterizer::Auto;
    std::optional<glm::ivec2> pick;
    int pickRadius = 0;
    std::optional<double> memoryLimit;  ///< In MiB.

    /// The returned options store their values in this object, which must outlive them.
    std::vector<Option> options();

    /// Throws UsageError if the options contradict each other.
    void validate() const;

    /// Whether files with faces are drawn as faces or edges, and not as points.
    [[nodiscard]] bool drawsFaces() const;
    /// Whether meshes are drawn as points only because of an option that does not clearly ask for
    /// that.
    [[nodiscard]] bool hidesFacesUnasked() const;
};

}  // namespace stillpoint::cli
