#include <algorithm>
#include <set>

#include "apps/cli/commands.hpp"
#include "apps/viewer/view_options.hpp"
#include "apps/viewer/window.hpp"

namespace stillpoint::viewer {
namespace {

using namespace cli;

enum class ContentKind { Points, Scene, Mandelbrot };
constexpr std::array kKindNames{"point files", "scenes", "the Mandelbrot set"};

/// The parsed command line. `given` holds the name of each restricted option that was used, and the
/// kinds of content that the option applies to.
struct Arguments {
    ViewOptions options;
    std::vector<std::pair<std::string, std::set<ContentKind>>> given;

    [[nodiscard]] bool has(const std::string& name) const {
        return std::ranges::any_of(given, [&](const auto& each) { return each.first == name; });
    }

    /// Wraps the options in `all`, which apply only to `kinds`, so that each use is noted in
    /// `given`. If `recorded` is not null, each use is also appended to it as a command-line
    /// argument.
    std::vector<Option> restrictTo(const std::set<ContentKind>& kinds, std::vector<Option> all,
                                   std::vector<std::string>* recorded = nullptr) {
        for (Option& option : all) {
            option.onValue = [=, this, original = option](const std::string& text) {
                original.onValue(text);
                given.emplace_back(original.names, kinds);
                if (recorded != nullptr)
                    recorded->push_back(original.valueName.empty() ? original.names
                                                                   : original.names + "=" + text);
            };
        }
        return all;
    }
};

ContentKind kind_of(const std::string& input) {
    if (input == "mandelbrot") return ContentKind::Mandelbrot;
    const std::string extension = extension_of(cli::path_from_utf8(input));
    return is_built_in_scene(input) || extension == ".glsl" ? ContentKind::Scene
                                                            : ContentKind::Points;
}

ContentKind checked_kind(const Arguments& arguments) {
    const std::vector<std::string>& inputs = arguments.options.inputs;
    const ContentKind kind = inputs.empty() ? ContentKind::Points : kind_of(inputs.front());
    for (const std::string& input : inputs) {
        if (inputs.size() > 1 && kind_of(input) != ContentKind::Points)
            throw UsageError(input + " can only be viewed by itself");
    }
    for (const auto& [name, kinds] : arguments.given) {
        if (!kinds.contains(kind))
            throw UsageError(name + " is not for " + kKindNames.at(static_cast<std::size_t>(kind)));
    }
    return kind;
}

void view(Arguments& arguments) {
    ViewOptions& options = arguments.options;
    const ContentKind kind = checked_kind(arguments);
    options.view.validate({});
    options.style.validate();
    if (options.isSplit) options.style.requireVerticesFor("--split");
    if (options.scene.precision != Precision::Auto) options.style.requireVerticesFor("--precision");
    options.isSplit = options.isSplit || (options.inputs.empty() && !options.view.hasCamera());
    options.hasIterations = arguments.has("--iterations");

    // Report every error that needs no window before opening one.
    if (kind == ContentKind::Mandelbrot)
        return run_viewer(options, [&](const Device& device) {
            return make_mandelbrot_content(device, options);
        });
    if (kind == ContentKind::Scene) {
        if (arguments.has("--background"))
            options.scene.setBackground(options.style.frame.background);
        const Scene scene = open_scene(options.inputs.front());
        return run_viewer(options, [&](const Device& device) {
            return make_scene_content(device, options, scene);
        });
    }
    for (const std::string& input : options.inputs) {
        std::error_code statusError;
        if (input != "-" && !std::filesystem::exists(cli::path_from_utf8(input), statusError) &&
            !statusError)
            throw std::runtime_error(
                input + ": there is no such file, and `stillpoint scene --list` has no such scene");
    }
    for (const std::string& input : std::exchange(options.inputs, {})) {
        for (const std::filesystem::path& file :
             options.reading.expandFolders({cli::path_from_utf8(input)}))
            options.inputs.push_back(cli::to_utf8(file));
    }
    if (options.style.colorBy) options.reading.read.attributes.push_back(*options.style.colorBy);
    run_viewer(options, [&](const Device& device) {
        return make_points_content(device, options, Window::wake);
    });
}

}  // namespace
}  // namespace stillpoint::viewer

stillpoint::cli::Command stillpoint::cli::view_command() {
    using namespace viewer;
    const auto arguments = std::make_shared<Arguments>();
    Arguments& a = *arguments;
    ViewOptions& o = a.options;
    return {
        "view", "Open point or mesh files, a scene or the Mandelbrot set in a window",
        concat_options(
            {{list_option(
                  "inputs", "FILE...|SCENE|mandelbrot",
                  "A scene is a built-in one or a .glsl file. With nothing, a demonstration",
                  o.inputs),
              o.view.sizeOption(), o.view.deviceOption(),
              choice_option("--precision", kPrecisionNames, "auto by default", o.scene.precision),
              flag_option("--split", "Show floats beside it", o.isSplit),
              flag_option("--play",
                          "Start in motion: along a scene's camera path, or around points",
                          o.startsPlaying),
              value_option("--sensitivity", "FACTOR", "Of the mouse; 1 by default", o.sensitivity,
                           number_in_range(0.1, 10)),
              value_option("--ui-scale", "FACTOR", "Of the panels; by default the screen's",
                           o.uiScale, number_in_range(0.5, 4))},
             a.restrictTo({ContentKind::Points, ContentKind::Scene},
                          concat_options({o.view.cameraOptions(), {o.style.backgroundOption()}})),
             a.restrictTo({ContentKind::Points}, o.style.options()),
             a.restrictTo({ContentKind::Points}, o.reading.appendOptionsTo({}), &o.readerArguments),
             a.restrictTo({ContentKind::Scene}, o.scene.sceneOptions()),
             a.restrictTo({ContentKind::Mandelbrot}, o.scene.mandelbrotOptions())}),
        [arguments] { view(*arguments); }};
}
