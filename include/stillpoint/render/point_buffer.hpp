#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color.hpp>
#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/positions.hpp>
#include <stillpoint/render/precision.hpp>

namespace stillpoint {

/// How a PointBuffer stores its points.
struct PointBufferOptions {
    Precision precision = Precision::Auto;
};

/// Points on the device, sorted in space so that drawing costs what is in view.
///
///     stillpoint::PointBuffer points(device, cloud.positions, cloud.colors);
///
/// The input is copied. Coordinates must be finite and at most 1e120 in magnitude. A frame keeps
/// what it draws alive, so the buffer may be destroyed at any time.
class STILLPOINT_API PointBuffer {
public:
    /// Points with no colours of their own.
    PointBuffer(const Device& device, Positions positions, const PointBufferOptions& options = {});
    /// Points with one colour each, or none if `colors` is empty. Alpha is ignored.
    PointBuffer(const Device& device, Positions positions, std::span<const Color> colors,
                const PointBufferOptions& options = {});

    PointBuffer(PointBuffer&&) noexcept = default;
    PointBuffer& operator=(PointBuffer&&) noexcept = default;

    /// The number of points.
    [[nodiscard]] std::size_t size() const;
    /// The box around them.
    [[nodiscard]] Bounds bounds() const;
    /// How they are stored and drawn.
    [[nodiscard]] Precision precision() const;
    /// The device memory that they take.
    [[nodiscard]] std::uint64_t deviceBytes() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
