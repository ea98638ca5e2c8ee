#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <stillpoint/data/image.hpp>
#include <stillpoint/render/point_buffer.hpp>

namespace stillpoint {

/// How one drawPoints() call looks.
struct PointOptions {
    /// The side of each point's square, rounded to whole pixels, from 1 to 64.
    double size = 1;
    /// One colour for all. Without it, points have their own colours, or else are white.
    std::optional<Color> color{};
};

/// What is left of a frame's draws after culling.
struct FrameStatistics {
    std::uint64_t points = 0;       ///< In blocks that may be in view.
    std::uint64_t exactPoints = 0;  ///< Those of them for which floats would not do.
};

/// One picture in the making, from Renderer::beginFrame(). It keeps all that it needs alive.
///
/// The nearest point in a pixel is seen. At equal depth, the later draw is.
class STILLPOINT_API Frame {
public:
    Frame(Frame&&) noexcept = default;
    Frame& operator=(Frame&&) noexcept = default;

    /// Adds `points` to the picture. This culls them, and does no work on the device yet.
    void drawPoints(const PointBuffer& points, const PointOptions& options = {});

    /// Renders all draws so far, waits, and returns the picture.
    [[nodiscard]] Image readImage();

    /// What the draws so far amount to.
    [[nodiscard]] FrameStatistics statistics() const;

private:
    friend struct detail::Access;
    struct Impl;
    explicit Frame(std::shared_ptr<Impl> impl);
    friend class Renderer;

    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
