#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include <stillpoint/data/image.hpp>
#include <stillpoint/render/draw_options.hpp>
#include <stillpoint/render/layer.hpp>
#include <stillpoint/render/mesh_buffer.hpp>
#include <stillpoint/render/point_buffer.hpp>

namespace stillpoint {

namespace detail {
struct FrameState;
}

/// What is left of a frame's points after culling.
struct FrameStatistics {
    std::uint64_t points = 0;       ///< In blocks that may be in view.
    std::uint64_t exactPoints = 0;  ///< Those of them for which floats would not do.
};

/// A point that a frame shows.
struct Pick {
    std::uintptr_t buffer = 0;  ///< The id() of its PointBuffer.
    std::size_t draw = 0;       ///< Which of the frame's draws it is from, counted from 0.
    std::size_t index = 0;      ///< Its index in that buffer.
    glm::dvec3 position{};      ///< The doubles that were given for it, bit for bit.
    glm::ivec2 pixel{};         ///< Where it was found.
};

/// One picture in the making, from a renderer's beginFrame(). It keeps all that it needs alive.
///
/// What is nearest in a pixel is seen. At equal depth, the later draw is. Drawing points, lines
/// and triangles only culls and takes notes; it does nothing on the device.
class STILLPOINT_API Frame {
public:
    /// It can be moved, but not copied.
    Frame(Frame&&) noexcept = default;
    Frame& operator=(Frame&&) noexcept = default;

    /// Adds the points that the buffer holds now.
    void drawPoints(const PointBuffer& points, const PointOptions& options = {});
    /// Adds a line for each two indices.
    void drawLines(const MeshBuffer& lines, const LineOptions& options = {});
    /// Adds a triangle for each three indices.
    void drawTriangles(const MeshBuffer& triangles, const TriangleOptions& options = {});

    /// Adds what readLayer() gave for a frame of the same camera, size and supersampling. It is
    /// copied through Device::submit().
    void drawLayer(const Layer& layer);

    /// Under FrameOptions::pointBudget, adds about a budget of the points that were left out, or
    /// returns false if the picture is whole. It is then the one that no budget gives.
    ///
    ///     do show(frame.readImage());
    ///     while (!cameraMoved() && frame.refine());
    ///
    /// readImage() and HostRenderer::prepare() draw only what is new, if this frame was the last
    /// that the renderer, or the slot, drew. A further draw starts the refining over.
    bool refine();

    // The next five each render all draws so far through Device::submit(), and wait.

    /// Keeps only the pixels of the draws so far, and lets go of their buffers. So a frame can take
    /// more points than the device holds:
    ///
    ///     while (const auto chunk = reader.next()) {
    ///         frame.drawPoints(stillpoint::PointBuffer(device, chunk->positions, chunk->colors));
    ///         frame.flush();
    ///     }
    ///
    /// The picture is the same as without it, once any point budget has been refined away. Flushed
    /// points hide others, but are not picked. If it throws, no draw is lost.
    void flush();

    /// The picture.
    [[nodiscard]] Image readImage();

    /// For each pixel, row after row from the top, the distance along the axis of view to what it
    /// shows, to about one part in a million. It is infinite where nothing was drawn.
    [[nodiscard]] std::vector<double> readDepth();

    /// The samples before lighting, for drawLayer() on another frame.
    [[nodiscard]] Layer readLayer();
    /// The point seen in pixel (i, j), or else the nearest on screen within `radius` pixels of it.
    /// Lines and triangles hide points, but are not picked.
    [[nodiscard]] std::optional<Pick> pick(int i, int j, int radius = 0);

    /// What the draws so far amount to. Under a point budget, an estimate until the first refine().
    [[nodiscard]] FrameStatistics statistics() const;
    /// How many of those points the picture has: all of them, but for a point budget.
    [[nodiscard]] std::uint64_t shownPoints() const;

private:
    friend struct detail::Access;
    explicit Frame(std::shared_ptr<detail::FrameState> state);

    std::shared_ptr<detail::FrameState> impl_;
};

}  // namespace stillpoint
