#pragma once

#include <memory>
#include <vector>

#include "render/storage/buffer_id.hpp"
#include "render/storage/live_segment.hpp"

namespace stillpoint {

namespace detail {

/// The implementation of PointBuffer.
///
/// Device memory is never overwritten, so frames in flight need no synchronization. New points,
/// including replacements, go into a new segment, and the replaced points are marked as removed in
/// host memory. Compaction then merges runs of small segments, and rebuilds segments in which most
/// points are removed.
class PointStore {
public:
    PointStore(Device owner, const PointBufferOptions& given, BufferId name = {})
        : device(std::move(owner)), options(given), id(std::move(name)) {}

    /// Appends or replaces the points from index `first` on. `data` must already be validated.
    void write(std::size_t first, const PointData& data);

    [[nodiscard]] Bounds bounds() const;

    Device device;
    PointBufferOptions options;
    BufferId id;
    std::size_t size = 0;
    bool hasColors = false;
    std::size_t scalarCount = 0;
    std::vector<LiveSegment> segments;

private:
    void compact();
    /// Replaces `count` consecutive segments with one that holds their live points.
    void rebuild(std::size_t firstSegment, std::size_t count);
};

}  // namespace detail

struct PointBuffer::Impl : detail::PointStore {
    using PointStore::PointStore;
};

}  // namespace stillpoint
