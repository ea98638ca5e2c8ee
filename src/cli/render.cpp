#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include <stillpoint/error.hpp>

#include "json.hpp"
#include "look_arguments.hpp"
#include "read_arguments.hpp"
#include "view_arguments.hpp"

namespace stillpoint::cli {
namespace {

struct RenderArguments {
    std::vector<std::filesystem::path> files;
    ViewArguments view;
    LookArguments look;
    ReadArguments reading;
    Precision precision = Precision::Auto;
    Rasterizer rasterizer = Rasterizer::Auto;
    std::optional<glm::ivec2> pick;
    int pickRadius = 0;
};

/// The files on the device, and what they have in common.
struct Uploads {
    std::vector<PointBuffer> buffers;
    std::vector<bool> hasColors;
    std::vector<bool> hasAttribute;
    Extent extent;

    void add(const Device& device, const PointCloud& cloud, const RenderArguments& arguments) {
        const Attribute* attribute = arguments.look.attributeOf(cloud);
        PointData data{cloud.positions, cloud.colors};
        if (attribute != nullptr) data.scalars.emplace_back(attribute->values);
        buffers.emplace_back(device, data, PointBufferOptions{arguments.precision});
        hasColors.push_back(!cloud.colors.empty());
        hasAttribute.push_back(attribute != nullptr);
        arguments.look.measure(cloud, extent);
    }
};

Uploads upload_files(const Device& device, const RenderArguments& arguments) {
    Uploads uploads;
    for (const std::filesystem::path& file : arguments.files) {
        const PointCloud cloud = arguments.reading.readWhole(file);
        try {
            uploads.add(device, cloud, arguments);
        } catch (const Error& error) {
            throw Error(error.code(), file.string() + ": " + error.what());
        }
    }
    return uploads;
}

Json to_json(const std::optional<Pick>& pick, const RenderArguments& arguments) {
    if (!pick) return Json::object({{"index", {}}, {"position", {}}, {"file", {}}, {"pixel", {}}});
    return Json::object({{"index", pick->index},
                         {"position", pick->position},
                         {"file", arguments.files[pick->draw].string()},
                         {"pixel", Json::array({pick->pixel.x, pick->pixel.y})}});
}

void check_usage(const RenderArguments& arguments) {
    const ViewArguments& view = arguments.view;
    view.check(arguments.files);
    arguments.look.check();
    if (view.output.empty() && !arguments.pick)
        throw UsageError("give --output, or --pick, or both");
    if (arguments.pick && (arguments.pick->x >= view.size.x || arguments.pick->y >= view.size.y)) {
        throw UsageError("--pick: that pixel is outside the image, whose first is 0,0");
    }
    if (arguments.look.frame.background.a != 255 && is_ppm(view.output)) {
        throw UsageError("a PPM file cannot be transparent; write a .png");
    }
}

void render(const RenderArguments& arguments) {
    check_usage(arguments);
    const ViewArguments& view = arguments.view;
    const Device device({.select = view.device});
    Renderer renderer(device, {view.size.x, view.size.y, arguments.rasterizer});
    const Uploads uploads = upload_files(device, arguments);

    FrameOptions frameOptions = arguments.look.frame;
    frameOptions.shading =
        arguments.look.shading.value_or(view.hasCamera() ? Shading::None : Shading::EyeDome);
    Frame frame = renderer.beginFrame(view.camera(uploads.extent.bounds), frameOptions);
    const int largest = device.capabilities().maxPointSize / frameOptions.supersampling;
    PointOptions options = arguments.look.pointOptions(
        view.hasCamera() ? 1 : filling_point_size(view.size, uploads.extent.points, largest));
    for (std::size_t i = 0; i < uploads.buffers.size(); ++i) {
        options.colorScale = arguments.look.colorScale(
            uploads.hasColors[i], uploads.hasAttribute[i], uploads.extent.range);
        frame.drawPoints(uploads.buffers[i], options);
    }
    if (!view.output.empty()) write_picture(view.output, frame.readImage());
    if (arguments.pick)
        to_json(frame.pick(arguments.pick->x, arguments.pick->y, arguments.pickRadius), arguments)
            .print();
}

}  // namespace

Command render_command() {
    const auto arguments = std::make_shared<RenderArguments>();
    RenderArguments& a = *arguments;
    std::vector<Option> options =
        joined({{a.view.outputOption(), a.view.sizeOption(), a.view.deviceOption()},
                a.view.cameraOptions(),
                a.look.options(),
                {a.look.backgroundOption()}});
    options.insert(
        options.end(),
        {required(list_option("files", "FILE", "Point files, or - for standard input", a.files)),
         choice_option("--precision", kPrecisionNames, "Only auto, the default, is always exact",
                       a.precision),
         choice_option("--rasterizer", kRasterizerNames, "All give the same picture", a.rasterizer),
         value_option("--pick", "I,J", "Print the point in this pixel as JSON", a.pick,
                      parse_pixel),
         value_option("--pick-radius", "PX", "Or the nearest within this many pixels", a.pickRadius,
                      parse_count)});
    return {"render", "Draw point files into a picture, framed unless a camera is given",
            a.reading.optionsAfter(options), [arguments] { render(*arguments); }};
}

}  // namespace stillpoint::cli
