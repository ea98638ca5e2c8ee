#pragma once

#include <cmath>
#include <optional>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/render/model_buffer.hpp>

#include "apps/common/option_values.hpp"

namespace stillpoint::cli {

/// The command-line names of ColorMap's values, in the enumeration's order.
constexpr std::array<std::string_view, 6> kColorMapNames{"viridis", "magma", "plasma",
                                                         "cividis", "gray",  "classes"};

/// What is drawn of a file that has faces.
enum class DrawMode { Points, Faces, Edges };
constexpr std::array<std::string_view, 3> kDrawModeNames{"points", "faces", "edges"};

/// The count, bounds and value range of the points inside the clip box, accumulated over any number
/// of clouds.
struct PointStatistics {
    std::size_t points = 0;
    Bounds bounds;
    /// The minimum and maximum of the attribute to colour by, or of the height if there is none.
    glm::dvec2 valueRange{HUGE_VAL, -HUGE_VAL};

    void merge(const PointStatistics& other) {
        points += other.points;
        bounds.extend(other.bounds);
        valueRange = {std::min(valueRange[0], other.valueRange[0]),
                      std::max(valueRange[1], other.valueRange[1])};
    }
};

/// The point size in pixels, at most `limit`, that roughly closes the gaps between the points of a
/// surface that fills the image.
double gap_filling_point_size(glm::ivec2 image, std::size_t points, int limit);

/// The command-line options for the appearance of files: what is drawn of a mesh, point size and
/// shape, colour, clipping and shading.
struct PointStyleArguments {
    std::optional<DrawMode> draw;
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
    bool hasSupersampling = false;  ///< Whether --supersample was given.

    /// The returned options store their values in this object, which must outlive them.
    std::vector<Option> options();
    Option backgroundOption();
    /// The command-line arguments that reproduce every value that is set in this object.
    [[nodiscard]] std::vector<std::string> toCommandLine() const;

    /// Throws UsageError if the options contradict each other.
    void validate() const;

    /// The value of --draw. By default that is faces, or points if an option that is about points
    /// was given: one of this object's, or another if `hasOtherPointOption` is set.
    [[nodiscard]] DrawMode drawMode(bool hasOtherPointOption) const;
    /// Throws UsageError if --draw asks for faces or edges, which `option` cannot work with.
    void requireVerticesFor(const std::string& option) const;
    /// The draw options for a file with faces. `defaultPointSize` is as for pointOptions().
    [[nodiscard]] ModelOptions modelOptions(double defaultPointSize) const;

    /// Whether --color-by may name an attribute.
    [[nodiscard]] bool colorsByAttribute() const;
    /// The attribute of `cloud` that --color-by names, or null if the cloud is not coloured by an
    /// attribute. Throws if the cloud lacks the named attribute.
    [[nodiscard]] const Attribute* findColorAttribute(const PointCloud& cloud) const;

    /// Adds the points of `cloud` that are inside the clip box to `stats`.
    void accumulate(const PointCloud& cloud, PointStatistics& stats) const;

    /// The draw options, except for `colorScale`. `defaultSize`, in pixels, applies if no size was
    /// given.
    [[nodiscard]] PointOptions pointOptions(double defaultSize) const;

    /// The colour scale for one cloud, or nullopt if it is drawn without one. `hasColors` and
    /// `hasAttribute` say whether that cloud has RGB colours and the attribute to colour by.
    /// `valueRange` is PointStatistics::valueRange over all clouds.
    [[nodiscard]] std::optional<ColorScale> colorScale(bool hasColors, bool hasAttribute,
                                                       glm::dvec2 valueRange) const;
};

}  // namespace stillpoint::cli
