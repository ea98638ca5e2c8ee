#pragma once

#include <bitset>

#include "apps/viewer/frame_pacing.hpp"
#include "apps/viewer/point_loader.hpp"

namespace stillpoint::viewer {

/// Point clouds and meshes as the viewer's content. While the camera moves, a point budget keeps
/// the frame rate smooth. Once the camera is still, the frame is progressively refined until it has
/// all points, and faces are supersampled.
class PointsContent final : public Content {
public:
    PointsContent(const Device& device, const ViewOptions& options, std::function<void()> wake);

    [[nodiscard]] const Traits& traits() const override { return traits_; }
    [[nodiscard]] std::optional<Camera> framingCamera(glm::ivec2 size) const override;
    [[nodiscard]] std::optional<Camera> initialCamera(glm::ivec2 size) const override;
    [[nodiscard]] bool isPlanar() const override { return stats_ && stats_->bounds.size().z == 0; }
    [[nodiscard]] Color background() const override { return style_.frame.background; }

    double poll() override;
    bool stop() override { return loader_.stop(); }
    void animate(double seconds, CameraRig& rig) override;
    void discardWork() override { invalidate(); }
    RenderStatus render(const ViewState& state, DisplayedFrames& displayed) override;

    [[nodiscard]] std::optional<PickedPoint> pickPoint(ViewportCoord coord, int pixels,
                                                       DisplayedFrames& displayed) override;
    [[nodiscard]] std::optional<glm::dvec3> pickPosition(ViewportCoord coord, int pixels,
                                                         DisplayedFrames& displayed) override;
    [[nodiscard]] std::vector<std::string> commandLine(const ViewState& state) const override;
    [[nodiscard]] std::string summary() const override;

    // onKey(), showControls() and showOverlays() are defined in points_panel.cpp.
    void onKey(int key) override;
    void showControls() override;
    void showOverlays() override;

private:
    [[nodiscard]] bool isDemo() const { return options_.inputs.empty(); }
    /// Call after any change to `style_`, so that the frames are drawn again.
    void invalidate() {
        drawn_.reset();
        ++version;
    }
    void colorBy(const std::optional<std::string>& name);
    void onCloudsLoaded();
    /// The indices of the inputs that are drawn as points, in the order of their draws.
    [[nodiscard]] std::vector<std::size_t> pointFiles() const;
    /// The colour sources that all of pointFiles() have.
    [[nodiscard]] std::vector<std::string> commonColorSources() const;
    [[nodiscard]] PointOptions optionsFor(const PointCloud& cloud) const;
    /// The colour scale of the first cloud that has one, for the legend.
    [[nodiscard]] std::optional<ColorScale> colorScale() const;
    void draw(const ViewState& state, int supersampling, DisplayedFrames& displayed);
    void refine(DisplayedFrames& displayed);

    // The members for files with faces are defined in points_models.cpp.
    /// Sets `showsModels_`. Only points have other precisions, so with one of those, or in a split
    /// view, meshes are drawn as points whatever `style_.draw` says.
    void updateShowsModels(const ViewState& state);
    [[nodiscard]] bool showsOnlyModels() const { return showsModels_ && pointFiles().empty(); }
    /// The style with which `render` draws the image that the viewer shows once it is still.
    [[nodiscard]] cli::PointStyleArguments drawnStyle(glm::ivec2 size) const;
    void chooseDrawMode(cli::DrawMode mode);
    [[nodiscard]] std::optional<PickedPoint> pickSurface(Frame& frame, glm::ivec2 pixel,
                                                         int radius) const;
    [[nodiscard]] std::string modelSummary() const;

    // Used by both the panel and the keyboard shortcuts. A colour source is "rgb", "height" or the
    // name of an attribute.
    [[nodiscard]] std::string colorSource() const;
    void chooseColorSource(const std::string& name);
    void setPointSize(double pixels);
    void showPointControls();

    ViewOptions options_;
    Traits traits_;
    cli::PointStyleArguments style_;
    int maxPointSize_;
    Capabilities capabilities_;
    bool showsModels_ = false;  ///< Whether there are files with faces, drawn as faces or edges.
    bool lightsFaces_;
    std::optional<cli::PointStatistics> stats_;  ///< Empty until the clouds are loaded.
    std::vector<std::string> colorSources_;      ///< The colour sources of pointFiles().
    /// Which class numbers (integer parts) occur in the attribute to colour by, for the legend.
    std::bitset<256> classes_;

    AdaptiveBudget pointBudget_{3e5, 2e6, 4e9};
    /// The view of the displayed frames. Empty if they are out of date, as after a change of style.
    std::optional<ViewState> drawn_;
    int drawnSupersampling_ = 1;
    std::vector<std::size_t> drawnFiles_;  ///< pointFiles() of the displayed frames.
    Timer sinceDrawn_;
    bool wasReady_ = false;
    bool isComplete_ = false;
    std::uint64_t shownPoints_ = 0;
    double swayAngle_ = 0;

    PointLoader loader_;
};

}  // namespace stillpoint::viewer
