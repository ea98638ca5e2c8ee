#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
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

/// How many of a frame's points remain after frustum culling.
struct FrameStatistics {
    /// The number of points in blocks that may be visible. A block is a group of up to 4096
    /// neighbouring points that are culled together.
    std::uint64_t points = 0;
    /// How many of `points` need the slower exact arithmetic, because fp32 is not precise enough
    /// for their block.
    std::uint64_t exactPoints = 0;
};

/// A visible point, as found by Frame::pick().
struct Pick {
    std::uintptr_t buffer = 0;  ///< The PointBuffer::id() of the point's buffer.
    std::size_t draw = 0;       ///< The index of the point's draw within the frame, from 0.
    std::size_t index = 0;      ///< The point's index in its buffer.
    glm::dvec3 position{};      ///< The position that was uploaded, bit for bit.
    glm::ivec2 pixel{};         ///< The pixel in which the point was found.
};

/// How many of a frame's lines and triangles remain after frustum culling.
struct MeshStatistics {
    /// The number of primitives in meshlets that may be visible. A meshlet is a group of up to 256
    /// neighbouring primitives that are culled together.
    std::uint64_t primitives = 0;
    /// How many of `primitives` are drawn with the slower exact arithmetic.
    std::uint64_t exactPrimitives = 0;
};

/// A place on a visible line or triangle, as found by Frame::pickMesh().
struct MeshPick {
    std::uintptr_t buffer = 0;  ///< The MeshBuffer::id() of the mesh.
    std::size_t draw = 0;       ///< The index of the mesh's draw within the frame, from 0.
    std::size_t instance = 0;   ///< The index of the instance, or 0 if the draw has none.
    /// The index of the line segment or triangle in the mesh, counted through all strips. For an
    /// edge of a triangle mesh, this is the first triangle that has the edge.
    std::size_t primitive = 0;
    /// The indices of the primitive's vertices. For a line, the third repeats the second.
    std::array<std::size_t, 3> vertices{};
    glm::dvec3 weights{};  ///< The barycentric weight of each of `vertices` in `position`.
    /// The point of the primitive that is nearest on screen to the centre of `pixel`, in the
    /// buffer's coordinates. With supersampling, it is nearest to one of the pixel's samples.
    glm::dvec3 position{};
    glm::dvec3 worldPosition{};  ///< `position` after the instance's and the draw's transforms.
    glm::ivec2 pixel{};          ///< The pixel in which the primitive was found.
};

/// The draws that make up one image. A frame comes from a renderer's beginFrame(), and keeps
/// everything that it needs alive.
///
/// Each pixel shows the nearest surface. At equal depth, the later draw wins; for copies of a
/// sloping surface in different buffers, see Overlay::depthBias. The calls that draw
/// points, lines and triangles only cull and record the draw; they neither submit nor wait.
class STILLPOINT_API Frame {
public:
    /// A Frame can be moved, but not copied.
    Frame(Frame&&) noexcept = default;
    Frame& operator=(Frame&&) noexcept = default;

    /// Adds the points that the buffer holds now. Later changes to the buffer do not affect the
    /// frame.
    void drawPoints(const PointBuffer& points, const PointOptions& options = {});
    /// Adds the mesh's lines or, if its topology has triangles, their edges.
    void drawLines(const MeshBuffer& lines, const LineOptions& options = {});
    /// Adds the mesh's triangles. Throws if its topology has lines.
    void drawTriangles(const MeshBuffer& triangles, const TriangleOptions& options = {});
    /// Like drawLines(), with one copy of the mesh for each instance. The instances are copied.
    void drawLineInstances(const MeshBuffer& lines, std::span<const MeshInstance> instances,
                           const LineOptions& options = {});
    /// Like drawTriangles(), with one copy of the mesh for each instance. The instances are copied.
    void drawTriangleInstances(const MeshBuffer& triangles, std::span<const MeshInstance> instances,
                               const TriangleOptions& options = {});

    /// Adds a layer from readLayer() of a frame with the same camera, size and supersampling. The
    /// layer is uploaded through Device::submit().
    void drawLayer(const Layer& layer);

    /// Progressive refinement under FrameOptions::pointBudget: adds about one budget of the points
    /// that were left out. Returns false if none are left; the image then equals one rendered
    /// without a budget.
    ///
    ///     do show(frame.readImage());
    ///     while (!cameraMoved() && frame.refine());
    ///
    /// readImage() and HostRenderer::prepare() render only the new points, if this frame was the
    /// last one that the renderer, or the slot, rendered. Adding a draw restarts the refinement.
    bool refine();

    /// Renders the draws so far through Device::submit(), waits, keeps only their pixels, and
    /// releases their buffers. A frame can thus take more points than fit in device memory:
    ///
    ///     while (const auto chunk = reader.next()) {
    ///         frame.drawPoints(stillpoint::PointBuffer(device, chunk->positions, chunk->colors));
    ///         frame.flush();
    ///     }
    ///
    /// The image is the same as a fully refined one without flush(). Flushed points hide other
    /// points, but nothing that was flushed can be picked. Transparent draws keep their buffers,
    /// because they are blended last. If flush() throws, no draw is lost.
    void flush();

    /// Renders all draws so far through Device::submit(), waits, and returns the image.
    [[nodiscard]] Image readImage();

    /// Renders all draws so far through Device::submit(), waits, and returns each pixel's depth,
    /// row by row from the top. Depth is the distance along the view axis, accurate to about one
    /// part in a million, and infinite where nothing opaque was drawn. On a steep surface, it may
    /// be that of a spot up to 1/64 pixel from the pixel's centre. It includes the effect of an
    /// Overlay.
    [[nodiscard]] std::vector<double> readDepth();

    /// Renders all draws so far through Device::submit(), waits, and returns the samples before
    /// lighting, for drawLayer() on another frame. Throws if the frame has a transparent draw,
    /// which a layer cannot hold.
    [[nodiscard]] Layer readLayer();

    /// Returns the point that is visible in pixel (i, j), or else the nearest one on screen within
    /// `radius` pixels. Opaque lines and triangles hide points. Renders the draws so far through
    /// Device::submit(), and waits.
    [[nodiscard]] std::optional<Pick> pick(int i, int j, int radius = 0);
    /// Like pick(), for lines and triangles. Points hide them, and transparent ones count as
    /// opaque.
    [[nodiscard]] std::optional<MeshPick> pickMesh(int i, int j, int radius = 0);

    /// The point counts of the draws so far. Under a point budget they are estimates until the
    /// first refine().
    [[nodiscard]] FrameStatistics statistics() const;
    /// How many of statistics().points the image includes so far. Without a point budget, that is
    /// all of them.
    [[nodiscard]] std::uint64_t shownPoints() const;
    /// The primitive counts of the draws since the last flush().
    [[nodiscard]] MeshStatistics meshStatistics() const;

private:
    friend struct detail::Access;
    explicit Frame(std::shared_ptr<detail::FrameState> state);

    std::shared_ptr<detail::FrameState> impl_;
};

}  // namespace stillpoint
