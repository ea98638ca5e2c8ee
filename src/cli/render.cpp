#include <algorithm>
#include <cmath>

#include <stillpoint/data/read_points.hpp>
#include <stillpoint/error.hpp>

#include "view_arguments.hpp"

namespace stillpoint::cli {
namespace {

struct RenderArguments {
    std::vector<std::filesystem::path> files;
    ViewArguments view;
    Precision precision = Precision::Auto;
    Rasterizer rasterizer = Rasterizer::Auto;
    std::optional<double> pointSize;
    std::optional<Color> color;
    Color background;
};

double parse_point_size(const std::string& text) {
    const double size = parse_number(text);
    if (size <= 0 || size > 64) throw UsageError("expected 1 to 64 pixels, not \"" + text + "\"");
    return size;
}

PointBuffer load(const Device& device, const std::filesystem::path& file, Precision precision) {
    const PointCloud cloud = read_points(file);
    try {
        return {device, cloud.positions, cloud.colors, {.precision = precision}};
    } catch (const Error& error) {
        throw Error(error.code(), file.string() + ": " + error.what());
    }
}

/// A size at which the points of a framed surface roughly close up.
double filling_point_size(const Device& device, glm::ivec2 image, std::size_t points) {
    constexpr double kCoveredShare = 0.8;
    const double pixelsEach = kCoveredShare * image.x * image.y / static_cast<double>(points);
    const int most = std::clamp(image.y / 200, 1, std::min(8, device.capabilities().maxPointSize));
    return std::clamp<double>(std::sqrt(pixelsEach), 1, most);
}

void render(const RenderArguments& arguments) {
    const ViewArguments& view = arguments.view;
    view.check(arguments.files);
    const Device device({.select = view.device});
    Renderer renderer(device, {view.size.x, view.size.y, arguments.rasterizer});

    std::vector<PointBuffer> buffers;
    Bounds bounds;
    std::size_t points = 0;
    for (const std::filesystem::path& file : arguments.files) {
        buffers.push_back(load(device, file, arguments.precision));
        bounds.extend(buffers.back().bounds());
        points += buffers.back().size();
    }

    const double pointSize = arguments.pointSize.value_or(
        view.hasCamera() ? 1
                         : filling_point_size(device, view.size, std::max<std::size_t>(points, 1)));
    Frame frame = renderer.beginFrame(view.camera(bounds), {.background = arguments.background});
    for (const PointBuffer& buffer : buffers) {
        frame.drawPoints(buffer, {.size = pointSize, .color = arguments.color});
    }
    view.write(frame.readImage());
}

}  // namespace

Command render_command() {
    const auto arguments = std::make_shared<RenderArguments>();
    RenderArguments& a = *arguments;
    std::vector<Option> options = a.view.options();
    options.insert(
        options.end(),
        {required(list_option("files", "FILE", "Point files", a.files)),
         choice_option("--precision", kPrecisionNames, "Only auto, the default, is always exact",
                       a.precision),
         choice_option("--rasterizer", kRasterizerNames, "All give the same picture", a.rasterizer),
         value_option("--point-size", "PX", "1 with a camera; without, enough to close the gaps",
                      a.pointSize, parse_point_size),
         value_option("--color", "RRGGBB", "One colour for all points", a.color, parse_color),
         value_option("--background", "RRGGBB", "Black by default", a.background, parse_color)});
    return {"render", "Draw point files into a picture, framed unless a camera is given", options,
            [arguments] { render(*arguments); }};
}

}  // namespace stillpoint::cli
