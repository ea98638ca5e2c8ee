#pragma once

#include <memory>
#include <vector>

#include "render/live_segment.hpp"

namespace stillpoint {

namespace detail {

/// What stands behind a PointBuffer.
///
/// Nothing on the device is ever overwritten, so frames in flight need no care. New points, even
/// replacements, go into a new segment, and replaced ones are marked on the host. Runs of small
/// segments, and segments that are mostly marks, are then rebuilt as one.
class PointStore {
public:
    PointStore(Device owner, Precision mode, std::uintptr_t name)
        : device(std::move(owner)), precision(mode), id(name) {}

    /// Sets the points from index `first` on, whether they exist yet or not. They must be valid.
    void write(std::size_t first, const PointData& data);

    [[nodiscard]] Bounds bounds() const;

    Device device;
    Precision precision;
    std::uintptr_t id;
    std::size_t size = 0;
    bool hasColors = false;
    std::size_t scalarCount = 0;
    std::vector<LiveSegment> segments;

private:
    void tidy();
    void rebuild(std::size_t firstSegment, std::size_t count);
};

}  // namespace detail

struct PointBuffer::Impl : detail::PointStore {
    using PointStore::PointStore;
};

}  // namespace stillpoint
