#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/views.hpp>
#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/precision.hpp>

namespace stillpoint {

/// Points to upload. Coordinates must be finite and at most 1e120 in magnitude.
struct PointData {
    Positions positions{};           ///< In 2D or 3D.
    Colors colors{};                 ///< One for each position, or none.
    std::vector<Scalars> scalars{};  ///< To colour by. Each has a number for each position.
};

/// How a PointBuffer stores its points.
struct PointBufferOptions {
    Precision precision = Precision::Auto;  ///< It cannot be changed later.
};

/// Points on the device, sorted in space so that drawing costs what is in view.
///
///     stillpoint::PointBuffer points(device, cloud.positions, cloud.colors);
///
/// The input is copied, and each point keeps its index. A frame holds on to what a buffer had when
/// it was drawn, so the buffer may be changed or destroyed at any time, even while the device is
/// still drawing. Input that is refused changes nothing. Without Capabilities::unifiedMemory, each
/// upload goes through Device::submit(), and so waits for what is on the queue.
class STILLPOINT_API PointBuffer {
public:
    /// No points yet.
    explicit PointBuffer(const Device& device, const PointBufferOptions& options = {});
    /// Points with no colours of their own.
    PointBuffer(const Device& device, Positions positions, const PointBufferOptions& options = {});
    /// Points with one colour each, or none if `colors` is empty.
    PointBuffer(const Device& device, Positions positions, Colors colors,
                const PointBufferOptions& options = {});
    /// Points with any of colours and scalars.
    PointBuffer(const Device& device, const PointData& data,
                const PointBufferOptions& options = {});

    /// It can be moved, but not copied.
    PointBuffer(PointBuffer&&) noexcept = default;
    PointBuffer& operator=(PointBuffer&&) noexcept = default;

    /// Adds points after the last, at a cost that does not depend on how many there are already.
    /// They must have colours and scalars as the first points did.
    void append(const PointData& data);
    /// The same, with no scalars.
    void append(Positions positions, Colors colors = {}) { append(PointData{positions, colors}); }

    /// Replaces the points from index `first` on, which must all exist.
    void replace(std::size_t first, const PointData& data);
    /// The same, with no scalars.
    void replace(std::size_t first, Positions positions, Colors colors = {}) {
        replace(first, PointData{positions, colors});
    }

    /// Removes all points.
    void clear();

    /// The number of points.
    [[nodiscard]] std::size_t size() const;
    /// The box around them.
    [[nodiscard]] Bounds bounds() const;
    /// How they are stored and drawn.
    [[nodiscard]] Precision precision() const;
    /// The device memory that they take.
    [[nodiscard]] std::uint64_t deviceBytes() const;
    /// What Pick::buffer calls it. It survives moves, and no other buffer has it while this one, or
    /// a frame that shows it, is there.
    [[nodiscard]] std::uintptr_t id() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
