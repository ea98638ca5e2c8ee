#include "apps/viewer/points_content.hpp"

#include <utility>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "apps/viewer/command_text.hpp"
#include "apps/viewer/demo_cloud.hpp"

namespace stillpoint::viewer {
namespace {

using cli::format_number;

Content::Traits points_traits(const Device& device, const ViewOptions& options) {
    Content::Traits traits{
        .precisions = {Precision::Auto, Precision::Native, Precision::DoubleSingle,
                       Precision::SplitEye, Precision::Single},
        .isInMetres = options.inputs.empty(),
        .keys =
            "M\tpoints, faces or edges of a mesh\nC\tnext colouring\nL\tlighting\n-  =\tsmaller or "
            "larger points\nSpace\tturn "
            "or sway by itself\n"};
    if (!device.capabilities().nativeFp64) std::erase(traits.precisions, Precision::Native);
    traits.title = options.inputs.empty()
                       ? "On the surface of the Earth"
                       : cli::to_utf8(cli::path_from_utf8(options.inputs[0]).filename());
    if (options.inputs.size() > 1)
        traits.title += " and " + std::to_string(options.inputs.size() - 1) + " more";
    return traits;
}

}  // namespace

std::unique_ptr<Content> make_points_content(const Device& device, const ViewOptions& options,
                                             std::function<void()> wake) {
    return std::make_unique<PointsContent>(device, options, std::move(wake));
}

PointsContent::PointsContent(const Device& device, const ViewOptions& options,
                             std::function<void()> wake)
    : options_(options),
      traits_(points_traits(device, options)),
      style_(options.style),
      maxPointSize_(
          std::clamp(device.capabilities().maxPointSize / style_.frame.supersampling, 1, 16)),
      capabilities_(device.capabilities()),
      lightsFaces_(style_.shading != Shading::None),
      loader_(device, options, std::move(wake)) {
    if (isDemo() && style_.frame.background == Color()) style_.frame.background = {13, 16, 23};
}

double PointsContent::poll() {
    loader_.poll();
    if (!stats_ && loader_.clouds() != nullptr) onCloudsLoaded();
    return HUGE_VAL;
}

void PointsContent::onCloudsLoaded() {
    options_.view.isYUp = loader_.isYUp();
    if (!loader_.models().empty()) style_.draw = options_.drawMode();
    showsModels_ = !loader_.models().empty() && style_.draw != cli::DrawMode::Points;
    colorBy(style_.colorBy);
    if (stats_->bounds.empty())
        errorMessage =
            style_.clip ? "No point is within the clip box" : "There are no points to show";
    if (!style_.shape) style_.shape = style_.pointSize ? PointShape::Square : PointShape::Round;
    std::size_t points = stats_->points;
    if (showsModels_) {
        for (const auto& [file, model] : loader_.models())
            points += loader_.clouds()->at(file).positions.size();
    }
    if (!style_.pointSize && !style_.worldSize)
        style_.pointSize = isDemo() ? std::min(2, maxPointSize_)
                                    : std::round(cli::gap_filling_point_size(
                                          options_.view.size, points, maxPointSize_));
    if (!style_.shading) style_.shading = isPlanar() || isDemo() ? Shading::None : Shading::EyeDome;
}

std::vector<std::size_t> PointsContent::pointFiles() const {
    std::vector<std::size_t> files;
    for (std::size_t i = 0; i < loader_.clouds()->size(); ++i) {
        if (!showsModels_ || !loader_.models().contains(i)) files.push_back(i);
    }
    return files;
}

std::vector<std::string> PointsContent::commonColorSources() const {
    const std::vector<std::size_t> files = pointFiles();
    const auto allHave = [&](const auto& has) {
        return std::ranges::all_of(files, [&](std::size_t file) {
            const PointCloud& cloud = loader_.clouds()->at(file);
            return cloud.positions.empty() || has(cloud);
        });
    };
    std::vector<std::string> names;
    if (allHave([](const PointCloud& cloud) { return !cloud.colors.empty(); }))
        names.emplace_back("rgb");
    names.emplace_back("height");
    for (const std::size_t file : files) {
        for (const Attribute& each : loader_.clouds()->at(file).attributes) {
            if (std::ranges::count(names, each.name) == 0 && allHave([&](const PointCloud& other) {
                    return other.findAttribute(each.name) != nullptr;
                }))
                names.push_back(each.name);
        }
    }
    return names;
}

void PointsContent::colorBy(const std::optional<std::string>& name) {
    style_.colorBy = name;
    stats_.emplace();
    classes_.reset();
    colorSources_ = commonColorSources();
    if (showsModels_) {
        for (const auto& [file, model] : loader_.models())
            stats_->bounds.extend(model.buffer.bounds());
    }
    for (const std::size_t file : pointFiles()) {
        const PointCloud& cloud = loader_.clouds()->at(file);
        style_.accumulate(cloud, *stats_);
        const Attribute* attribute = style_.findColorAttribute(cloud);
        if (attribute == nullptr) continue;
        for (const double value : attribute->values) {
            if (value >= 0 && value < 256) classes_.set(static_cast<std::size_t>(value));
        }
    }
    invalidate();
}

std::optional<Camera> PointsContent::framingCamera(glm::ivec2 size) const {
    if (!stats_) return std::nullopt;
    const double aspect = 1.0 * size.x / size.y;
    FramingOptions framing = options_.view.framingOptions(stats_->bounds);
    framing.aspect = aspect;
    if (!isDemo()) return Camera::framing(stats_->bounds, framing);
    // Back away from the knots along the demo camera's axis, so that they stay centred and the user
    // can zoom back in.
    const Camera closeUp = demo_camera();
    return Camera::perspective(
        closeUp.target() + (closeUp.eye() - closeUp.target()) * (8e5 / std::min(aspect, 1.0)),
        closeUp.target(), closeUp.up(), closeUp.fovYRadians());
}

std::optional<Camera> PointsContent::initialCamera(glm::ivec2 size) const {
    if (!stats_) return std::nullopt;
    cli::ViewArguments view = options_.view;
    view.size = size;
    return isDemo() ? view.camera(demo_camera()) : view.camera(stats_->bounds);
}

void PointsContent::animate(double seconds, CameraRig& rig) {
    if (!isPlaying) return;
    const Camera& camera = rig.camera();
    const glm::dvec3 center = stats_->bounds.center();
    const bool isCenterNear = glm::distance(center, camera.target()) < camera.viewHeight() / 2;
    if (!isPlanar())
        return rig.orbit(isCenterNear ? center : glm::dvec3(camera.target()), {0.15 * seconds, 0});
    swayAngle_ += seconds;
    rig.pan(0.05 * seconds * ViewportCoord(std::cos(swayAngle_), std::sin(swayAngle_)));
}

PointOptions PointsContent::optionsFor(const PointCloud& cloud) const {
    const Attribute* attribute = style_.findColorAttribute(cloud);
    PointOptions options = style_.pointOptions(1);
    options.colorScale =
        style_.colorScale(!cloud.colors.empty(), attribute != nullptr, stats_->valueRange);
    if (options.colorScale && attribute != nullptr)
        options.colorScale->scalar = static_cast<std::size_t>(attribute - cloud.attributes.data());
    return options;
}

std::optional<ColorScale> PointsContent::colorScale() const {
    if (!stats_ || style_.color) return std::nullopt;
    for (const std::size_t file : pointFiles()) {
        const PointCloud& cloud = loader_.clouds()->at(file);
        if (const auto scale = optionsFor(cloud).colorScale; scale && !cloud.positions.empty())
            return scale;
    }
    return std::nullopt;
}

RenderStatus PointsContent::render(const ViewState& state, DisplayedFrames& displayed) {
    updateShowsModels(state);
    // While the requested precision is being uploaded, another is drawn instead, so that the view
    // still responds.
    const bool isReady = loader_.request({state.precision, state.precisionOf(0)});
    if (std::exchange(wasReady_, isReady) != isReady) drawn_.reset();
    if (!isReady && !loader_.availablePrecision(state.precision)) return RenderStatus::Waiting;
    if (drawn_ != state) {
        draw(state, style_.frame.supersampling, displayed);
    } else if (!isReady) {
        return RenderStatus::Waiting;
    } else if (!isComplete_) {
        if (sinceDrawn_.seconds() < kDebounceSeconds) return RenderStatus::Debouncing;
        const int supersampling = drawnStyle(state.viewports.size).frame.supersampling;
        if (supersampling != drawnSupersampling_) draw(state, supersampling, displayed);
        refine(displayed);
    }
    shownPoints_ = displayed.frames.empty() ? 0 : displayed.frames.back().shownPoints();
    return !isReady      ? RenderStatus::Waiting
           : isComplete_ ? RenderStatus::Complete
                         : RenderStatus::Refining;
}

void PointsContent::draw(const ViewState& state, int supersampling, DisplayedFrames& displayed) {
    const Timer timer;
    const cli::PointStyleArguments style = drawnStyle(state.viewports.size);
    const std::vector<std::size_t> files = pointFiles();
    FrameOptions options = style.frame;
    options.shading = style.shading.value_or(Shading::None);
    options.supersampling = supersampling;
    options.pointBudget = static_cast<std::uint64_t>(pointBudget_.amount());
    displayed.show(state, options, [&](Frame& frame, int viewport) {
        const std::vector<PointBuffer>& buffers =
            loader_.buffers(loader_.availablePrecision(state.precisionOf(viewport)).value());
        for (const std::size_t i : files)
            frame.drawPoints(buffers[i], optionsFor(loader_.clouds()->at(i)));
        if (!showsModels_) return;
        for (const auto& [file, model] : loader_.models())
            model.buffer.draw(frame, style.modelOptions(1));
    });
    drawnFiles_ = files;
    drawnSupersampling_ = supersampling;

    // A fast frame that had fewer points than the budget does not show that a larger budget would
    // be fast too.
    const bool isOverBudget = displayed.frames.back().statistics().points > options.pointBudget;
    if (supersampling == style_.frame.supersampling &&
        (isOverBudget || timer.seconds() > AdaptiveBudget::kTargetSeconds))
        pointBudget_.reportFrameTime(timer.seconds());
    drawn_ = state;
    sinceDrawn_ = {};
    isComplete_ = false;
}

void PointsContent::refine(DisplayedFrames& displayed) {
    // Do several refinement steps per presented frame, since presenting has a cost of its own.
    for (const Timer timer; !isComplete_ && timer.seconds() < 3 * AdaptiveBudget::kTargetSeconds;) {
        isComplete_ = true;
        for (Frame& frame : displayed.frames) isComplete_ = !frame.refine() && isComplete_;
        if (!isComplete_) displayed.prepare();
    }
}

std::optional<PickedPoint> PointsContent::pickPoint(ViewportCoord coord, int pixels,
                                                    DisplayedFrames& displayed) {
    if (displayed.frames.empty()) return std::nullopt;
    const glm::ivec2 pixel(glm::clamp(ViewportLayout{displayed.viewports.size}.pixelAt(coord, 0),
                                      glm::dvec2(0), glm::dvec2(displayed.viewports.size - 1)));
    Frame& frame = displayed.frames.back();
    const std::optional<Pick> pick = frame.pick(pixel.x, pixel.y, pixels);
    if (!pick) return pickSurface(frame, pixel, pixels);
    // The draws after those of the point files belong to models, whose points are in world space.
    if (pick->draw >= drawnFiles_.size()) return PickedPoint{pick->position};

    const std::size_t file = drawnFiles_[pick->draw];
    const PointCloud& cloud = loader_.clouds()->at(file);
    PickedPoint picked{pick->position, {{"index", std::to_string(pick->index)}}};
    if (options_.inputs.size() > 1)
        picked.properties.emplace_back("file", options_.inputs.at(file));
    if (!cloud.colors.empty())
        picked.properties.emplace_back("colour", cli::format_color(cloud.colors[pick->index]));
    for (const Attribute& attribute : cloud.attributes)
        picked.properties.emplace_back(attribute.name,
                                       format_number(attribute.values[pick->index]));
    return picked;
}

std::optional<glm::dvec3> PointsContent::pickPosition(ViewportCoord coord, int pixels,
                                                      DisplayedFrames& displayed) {
    // Ignore a point far behind the target. It is seen through gaps in the foreground, and is not
    // what the user is aiming at.
    constexpr double kMaxDepthRatio = 30;
    const std::optional<glm::dvec3> point = Content::pickPosition(coord, pixels, displayed);
    if (!point || !drawn_) return point;
    const Camera& camera = drawn_->camera;
    return depth_of(camera, *point) < kMaxDepthRatio * depth_of(camera, camera.target())
               ? point
               : std::nullopt;
}

std::vector<std::string> PointsContent::commandLine(const ViewState& state) const {
    // The demo has no file for `render` to read, so its command is `view`.
    CommandLine arguments{"stillpoint", isDemo() ? "view" : "render"};
    for (const std::string& input : options_.inputs) arguments.push_back(file_argument(input));
    if (!isDemo()) append(arguments, {"-o", "view.png"});
    for (const CommandLine& more :
         {image_arguments(state), camera_arguments(state.camera),
          drawnStyle(state.viewports.size).toCommandLine(), options_.readerArguments})
        append(arguments, more);
    return arguments;
}

std::string PointsContent::summary() const {
    if (!stats_) return "";
    if (showsOnlyModels()) return modelSummary();
    const std::string points = with_commas(std::min<std::uint64_t>(shownPoints_, stats_->points)) +
                               " of " + with_commas(stats_->points) + " points";
    return showsModels_ ? points + "\n" + modelSummary() : points;
}

}  // namespace stillpoint::viewer
