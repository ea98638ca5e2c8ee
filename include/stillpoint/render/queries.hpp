#pragma once

// The results of HostRenderer::recordPick(), recordMeshPick() and recordDepth(), which arrive once
// the host application's commands have run. Asking for them never waits.

#include <memory>
#include <optional>
#include <vector>

#include <stillpoint/render/frame.hpp>

namespace stillpoint {

namespace detail {
struct PendingPickState;
struct PendingDepthState;
}  // namespace detail

/// A pick that was recorded into a command buffer. Copies refer to the same pick, and may outlive
/// the frame and the renderer.
class STILLPOINT_API PendingPick {
public:
    /// Whether the commands have run. That is certain once their fence has been waited for.
    [[nodiscard]] bool isReady() const;
    /// What Frame::pick() would have returned. Throws unless isReady().
    [[nodiscard]] std::optional<Pick> get() const;

private:
    friend struct detail::Access;
    explicit PendingPick(std::shared_ptr<const detail::PendingPickState> state);

    std::shared_ptr<const detail::PendingPickState> impl_;
};

/// A pick of a line or triangle that was recorded into a command buffer. Copies refer to the same
/// pick, and may outlive the frame and the renderer.
class STILLPOINT_API PendingMeshPick {
public:
    /// Whether the commands have run. That is certain once their fence has been waited for.
    [[nodiscard]] bool isReady() const;
    /// What Frame::pickMesh() would have returned. Throws unless isReady().
    [[nodiscard]] std::optional<MeshPick> get() const;

private:
    friend struct detail::Access;
    explicit PendingMeshPick(std::shared_ptr<const detail::PendingPickState> state);

    std::shared_ptr<const detail::PendingPickState> impl_;
};

/// The depths of a rectangle of pixels, recorded into a command buffer. Copies refer to the same
/// depths, and may outlive the frame and the renderer.
class STILLPOINT_API PendingDepth {
public:
    /// Whether the commands have run. That is certain once their fence has been waited for.
    [[nodiscard]] bool isReady() const;
    /// The rectangle's part of Frame::readDepth(), row by row from the top. Throws unless
    /// isReady().
    [[nodiscard]] std::vector<double> get() const;

private:
    friend struct detail::Access;
    explicit PendingDepth(std::shared_ptr<const detail::PendingDepthState> state);

    std::shared_ptr<const detail::PendingDepthState> impl_;
};

}  // namespace stillpoint
