#pragma once

#include <memory>

#include "apps/common/point_style_arguments.hpp"
#include "apps/common/read_arguments.hpp"
#include "apps/common/scene_arguments.hpp"
#include "apps/common/view_arguments.hpp"
#include "apps/viewer/content.hpp"

namespace stillpoint::viewer {

/// The parsed command line of `stillpoint view`.
struct ViewOptions {
    std::vector<std::string> inputs;
    cli::ViewArguments view{.size = {1280, 720}};
    cli::PointStyleArguments style;
    cli::ReadArguments reading;
    /// The options of `reading` as they were given, for the command that the viewer prints.
    std::vector<std::string> readerArguments;
    cli::SceneArguments scene;
    /// Whether --iterations was given.
    bool hasIterations = false;
    bool isSplit = false;
    bool startsPlaying = false;
    double sensitivity = 1;
    std::optional<double> uiScale;

    /// What is drawn at first of a file that has faces.
    [[nodiscard]] cli::DrawMode drawMode() const {
        return style.drawMode(isSplit || scene.precision != Precision::Auto);
    }
    /// Whether faces are loaded. An option about points, without --draw, treats a mesh like any
    /// other point file.
    [[nodiscard]] bool loadsFaces() const {
        return style.draw || drawMode() != cli::DrawMode::Points;
    }
};

/// Creates the content, once the viewer has opened a device.
using ContentFactory = std::function<std::unique_ptr<Content>(const Device&)>;

/// Creates point cloud content, or the demo if there are no inputs. `wake` wakes the event loop,
/// and may be called from any thread.
std::unique_ptr<Content> make_points_content(const Device& device, const ViewOptions& options,
                                             std::function<void()> wake);
std::unique_ptr<Content> make_scene_content(const Device& device, const ViewOptions& options,
                                            const Scene& scene);
std::unique_ptr<Content> make_mandelbrot_content(const Device& device, const ViewOptions& options);

/// Opens a window, and returns when it has been closed.
void run_viewer(const ViewOptions& options, const ContentFactory& makeContent);

}  // namespace stillpoint::viewer
