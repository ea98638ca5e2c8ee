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
    Positions positions{};  ///< The positions, in 2D or 3D.
    Colors colors{};        ///< One colour per position, or none.
    /// Attributes to colour by (see ColorScale). Each has one number per position, and is stored in
    /// the smallest type that holds all of its numbers exactly.
    std::vector<Scalars> scalars{};
};

/// When points or meshes are copied to the device's own memory. With Capabilities::unifiedMemory
/// there is no copy, and the choice has no effect.
enum class UploadMode {
    /// Before the call returns. The call submits to the queue, and waits.
    Immediate,
    /// In the commands of the first frame that shows them, so that making or changing the
    /// buffer neither submits nor waits. The buffer keeps a copy in host memory.
    Deferred,
};

/// How a PointBuffer stores its points.
struct PointBufferOptions {
    /// How positions are stored and projected. The precision cannot be changed later.
    Precision precision = Precision::Auto;
    UploadMode upload = UploadMode::Immediate;  ///< Applies to later changes of the buffer too.
};

/// Where the points of a PointBuffer are. With Capabilities::unifiedMemory, all bytes count as
/// device-local.
struct PointMemory {
    /// The bytes in the device's own memory: what every frame reads.
    std::uint64_t deviceLocalBytes = 0;
    /// The bytes in host memory that the device seldom reads, mostly the original doubles.
    std::uint64_t hostBytes = 0;
    /// The bytes that are in host memory because device-local memory was short. Their points are
    /// drawn just as exactly, but more slowly.
    std::uint64_t overflowBytes = 0;
};

/// A point cloud in device memory. The points are sorted spatially, so the cost of a draw depends
/// on what is in view.
///
///     stillpoint::PointBuffer points(device, cloud.positions, cloud.colors);
///
/// The input is copied, and each point keeps its index. A frame keeps a snapshot of the buffer from
/// the time of the draw, so the buffer may be changed or destroyed at any time, even while the
/// device is still rendering. A call that rejects its input leaves the buffer unchanged.
class STILLPOINT_API PointBuffer {
public:
    /// Creates an empty buffer.
    explicit PointBuffer(const Device& device, const PointBufferOptions& options = {});
    /// Uploads points without colours.
    PointBuffer(const Device& device, Positions positions, const PointBufferOptions& options = {});
    /// Uploads points with one colour each, or without colours if `colors` is empty.
    PointBuffer(const Device& device, Positions positions, Colors colors,
                const PointBufferOptions& options = {});
    /// Uploads points with optional colours and scalars.
    PointBuffer(const Device& device, const PointData& data,
                const PointBufferOptions& options = {});

    /// A PointBuffer can be moved, but not copied.
    PointBuffer(PointBuffer&&) noexcept = default;
    PointBuffer& operator=(PointBuffer&&) noexcept = default;

    /// Appends points, at a cost that does not depend on how many the buffer already holds. The new
    /// points must match the existing ones in having colours, and in their number of scalars.
    void append(const PointData& data);
    /// Appends points that have no scalars.
    void append(Positions positions, Colors colors = {}) { append(PointData{positions, colors}); }

    /// Replaces the points from index `first` on. All of the replaced points must already exist.
    void replace(std::size_t first, const PointData& data);
    /// Replaces the points from index `first` on with points that have no scalars.
    void replace(std::size_t first, Positions positions, Colors colors = {}) {
        replace(first, PointData{positions, colors});
    }

    /// Removes all points.
    void clear();

    /// The number of points.
    [[nodiscard]] std::size_t size() const;
    /// The bounding box of the points.
    [[nodiscard]] Bounds bounds() const;
    /// How the positions are stored and projected.
    [[nodiscard]] Precision precision() const;
    /// The Vulkan memory that the points take, in bytes: the sum of the parts of memory().
    [[nodiscard]] std::uint64_t deviceBytes() const;
    /// How the points' bytes are divided between the device's own memory and the host's.
    [[nodiscard]] PointMemory memory() const;
    /// The value by which Pick::buffer identifies this buffer. The ID survives moves, and no other
    /// buffer has it while this buffer, or a frame that draws it, exists.
    [[nodiscard]] std::uintptr_t id() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
