#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <stillpoint/render/frame.hpp>
#include <stillpoint/render/precision.hpp>

namespace stillpoint {

namespace detail {
struct SceneFrameState;
}

/// For SceneFrame::drawInto().
struct SceneDrawOptions {
    /// Whether the scene's background is drawn too, behind all else.
    bool background = true;
};

/// One picture of a scene in the making, from SceneRenderer::beginFrame(). It keeps all that it
/// needs alive.
///
/// The work goes through Device::submit() in pieces of about a tenth of a second, however large the
/// picture is, so that a GPU's watchdog does not take it for a hang. One ray is never cut up.
class STILLPOINT_API SceneFrame {
public:
    /// It can be moved, but not copied.
    SceneFrame(SceneFrame&&) noexcept = default;
    SceneFrame& operator=(SceneFrame&&) noexcept = default;

    /// Works on the picture for about this long, and returns whether any work is left.
    ///
    ///     while (frame.refine(0.03) && !cameraMoved()) {
    ///         if (frame.samples() > 0) show(frame.readImage());  // with SceneOptions::progressive
    ///     }
    bool refine(double seconds);
    /// How many samples every pixel has so far.
    [[nodiscard]] int samples() const;
    /// The share of the work that is done, from 0 to 1.
    [[nodiscard]] double progress() const;

    /// The columns and rows that are computed: those of the picture, but for a render scale.
    [[nodiscard]] glm::ivec2 size() const;
    /// The arithmetic in use: Single, DoubleSingle or Native.
    [[nodiscard]] Precision precision() const;
    /// Whether that tells neighbouring pixels apart, on the nearest surface in view. It does not
    /// for an eye within a solid.
    [[nodiscard]] bool isSharp() const;

    // The next two first finish the picture or, if it is progressive, its first sample.

    /// The picture.
    [[nodiscard]] Image readImage();
    /// Adds the picture to `frame`, where it hides and is hidden by the other draws. The frame
    /// needs the same camera and shape, but may have more pixels. It shows the picture as it is by
    /// the time that the frame is rendered.
    void drawInto(Frame& frame, const SceneDrawOptions& options = {});

    // The next two are of the centre of each of size()'s pixels, row after row from the top.

    /// The distance along the axis of view to the surface, or infinity.
    [[nodiscard]] std::vector<double> readDepth();
    /// The steps that the ray took, or for the Mandelbrot set the escape count.
    [[nodiscard]] std::vector<std::uint32_t> readCounts();

private:
    friend struct detail::Access;
    explicit SceneFrame(std::shared_ptr<detail::SceneFrameState> state);

    std::shared_ptr<detail::SceneFrameState> impl_;
};

}  // namespace stillpoint
