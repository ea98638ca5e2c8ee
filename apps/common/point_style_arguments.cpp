#include "apps/common/point_style_arguments.hpp"

#include <algorithm>
#include <cctype>

#include <stillpoint/error.hpp>

#include "common/column_names.hpp"

namespace stillpoint::cli {
namespace {

constexpr std::array<std::string_view, 2> kShapeNames{"square", "round"};
constexpr std::array<std::string_view, 2> kShadingNames{"none", "edl"};
constexpr std::array<std::string_view, 4> kSampleCounts{"1", "2", "3", "4"};

double parse_point_size(const std::string& text) {
    const double size = parse_number(text);
    if (size <= 0 || size > 64) throw UsageError("expected 1 to 64 pixels, not \"" + text + "\"");
    return size;
}

Color parse_background(const std::string& text) {
    return text == "transparent" ? Color{0, 0, 0, 0} : parse_color(text);
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

bool is_height(std::string_view name) {
    return name == "height" || name == "z";
}

}  // namespace

std::vector<Option> PointStyleArguments::options() {
    const auto parseSamples = [this](const std::string& text) {
        hasSupersampling = true;
        return static_cast<int>(parse_choice(text, kSampleCounts)) + 1;
    };
    return {
        choice_option("--draw", kDrawModeNames,
                      "Of a mesh; faces, unless another option is about points", draw),
        value_option("--point-size", "PX", "1 with a camera; without, enough to close the gaps",
                     pointSize, parse_point_size),
        value_option("--world-size", "UNITS", "A point size in the file's units instead", worldSize,
                     parse_positive),
        choice_option("--point-shape", kShapeNames, "Round unless --point-size is given", shape),
        value_option("--color", "RRGGBB", "One colour for everything", color, parse_color),
        value_option("--color-by", "NAME",
                     "rgb, height or an attribute; by default rgb, or else height", colorBy,
                     std::identity()),
        choice_option("--color-map", kColorMapNames,
                      "By default classes for classification, else viridis", colorMap),
        value_option("--color-range", "LOW,HIGH", "The numbers at the ends of the map", colorRange,
                     parse_pair),
        value_option("--clip", "X,Y,Z,X,Y,Z", "Draw only the box between two corners", clip,
                     parse_box),
        choice_option(
            "--shading", kShadingNames,
            "Points get eye-dome lighting unless a camera is given; none also leaves faces unlit",
            shading),
        value_option("--supersample", "1|2|3|4", "Samples along each side of a pixel",
                     frame.supersampling, parseSamples),
    };
}

Option PointStyleArguments::backgroundOption() {
    return value_option("--background", "RRGGBB|transparent", "Black by default", frame.background,
                        parse_background);
}

std::vector<std::string> PointStyleArguments::toCommandLine() const {
    std::vector<std::string> all;
    const auto add = [&](const char* name, std::string_view value) {
        all.insert(all.end(), {name, std::string(value)});
    };
    const auto numbers = [](std::initializer_list<double> values) {
        std::string text;
        for (const double value : values)
            text.append(text.empty() ? "" : ",").append(format_number(value));
        return text;
    };
    if (draw) add("--draw", kDrawModeNames.at(static_cast<std::size_t>(*draw)));
    if (pointSize) add("--point-size", numbers({*pointSize}));
    if (worldSize) add("--world-size", numbers({*worldSize}));
    if (shape) add("--point-shape", kShapeNames.at(static_cast<std::size_t>(*shape)));
    if (color) add("--color", format_color(*color));
    if (colorBy) add("--color-by", *colorBy);
    if (colorMap) add("--color-map", kColorMapNames.at(static_cast<std::size_t>(*colorMap)));
    if (colorRange) add("--color-range", numbers({colorRange->x, colorRange->y}));
    if (clip)
        add("--clip", numbers({clip->min.x, clip->min.y, clip->min.z, clip->max.x, clip->max.y,
                               clip->max.z}));
    if (shading) add("--shading", kShadingNames.at(static_cast<std::size_t>(*shading)));
    if (frame.supersampling != 1) add("--supersample", std::to_string(frame.supersampling));
    if (frame.background != Color())
        add("--background",
            frame.background.a == 0 ? "transparent" : format_color(frame.background));
    return all;
}

double gap_filling_point_size(glm::ivec2 image, std::size_t points, int limit) {
    const double pixelsPerPoint =
        1.1 * image.x * image.y / static_cast<double>(std::max<std::size_t>(points, 1));
    return std::clamp<double>(std::sqrt(pixelsPerPoint), 1,
                              std::max(1, std::min({image.y / 200, 8, limit})));
}

void PointStyleArguments::accumulate(const PointCloud& cloud, PointStatistics& stats) const {
    const Attribute* attribute = findColorAttribute(cloud);
    for (std::size_t i = 0; i < cloud.positions.size(); ++i) {
        const glm::dvec3& position = cloud.positions[i];
        if (clip && !clip->contains({position, position})) continue;
        ++stats.points;
        stats.bounds.extend(position);
        const double value = attribute != nullptr ? attribute->values[i] : position.z;
        if (std::isfinite(value))
            stats.valueRange = {std::min(stats.valueRange[0], value),
                                std::max(stats.valueRange[1], value)};
    }
}

PointOptions PointStyleArguments::pointOptions(double defaultSize) const {
    return {.size = worldSize.value_or(pointSize.value_or(defaultSize)),
            .color = color,
            .sizeUnit = worldSize ? SizeUnit::World : SizeUnit::Pixels,
            .shape = shape.value_or(pointSize ? PointShape::Square : PointShape::Round),
            .clip = clip};
}

void PointStyleArguments::validate() const {
    if (pointSize && worldSize) throw UsageError("give --point-size or --world-size, not both");
    if (color && colorBy) throw UsageError("give --color or --color-by, not both");
    if (clip) requireVerticesFor("--clip");
}

DrawMode PointStyleArguments::drawMode(bool hasOtherPointOption) const {
    const bool isAboutPoints = hasOtherPointOption || pointSize || worldSize || shape || colorBy ||
                               colorMap || colorRange || clip || shading == Shading::EyeDome;
    return draw.value_or(isAboutPoints ? DrawMode::Points : DrawMode::Faces);
}

void PointStyleArguments::requireVerticesFor(const std::string& option) const {
    if (draw.value_or(DrawMode::Points) == DrawMode::Points) return;
    throw UsageError(option + " works only on points; leave it out, or give --draw points");
}

ModelOptions PointStyleArguments::modelOptions(double defaultPointSize) const {
    return {.edges = draw == DrawMode::Edges,
            .color = color,
            .lit = shading != Shading::None,
            .pointSize = pointSize.value_or(defaultPointSize)};
}

bool PointStyleArguments::colorsByAttribute() const {
    return colorBy && !is_height(*colorBy);
}

const Attribute* PointStyleArguments::findColorAttribute(const PointCloud& cloud) const {
    if (!colorsByAttribute() || cloud.positions.empty()) return nullptr;
    if (*colorBy == "rgb" && !cloud.colors.empty()) return nullptr;
    if (const Attribute* exact = cloud.findAttribute(*colorBy)) return exact;
    std::string names = cloud.colors.empty() ? "height" : "rgb, height";
    for (const Attribute& attribute : cloud.attributes) {
        if (equal_ignoring_case(attribute.name, *colorBy)) return &attribute;
        names.append(", ").append(attribute.name);
    }
    if (detail::is_name_of_z(*colorBy)) return nullptr;
    throw Error(ErrorCode::InvalidArgument,
                "there is no \"" + *colorBy + "\" to colour by; choose one of " + names);
}

std::optional<ColorScale> PointStyleArguments::colorScale(bool hasColors, bool hasAttribute,
                                                          glm::dvec2 valueRange) const {
    if (colorBy ? *colorBy == "rgb" && hasColors : hasColors || valueRange[0] >= valueRange[1])
        return std::nullopt;
    const bool byClass = colorBy && equal_ignoring_case(*colorBy, "classification");
    const glm::dvec2 limits =
        colorRange.value_or(valueRange[0] <= valueRange[1] ? valueRange : glm::dvec2(0));
    return ColorScale{
        .scalar = hasAttribute ? std::optional<std::size_t>(0) : std::nullopt,
        .map = colorMap.value_or(byClass ? ColorMap::LidarClasses : ColorMap::Viridis),
        .low = limits[0],
        .high = limits[1]};
}

}  // namespace stillpoint::cli
