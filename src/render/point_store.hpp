#pragma once

#include <memory>
#include <vector>

#include "render/point_segment.hpp"

namespace stillpoint {

namespace detail {

/// A segment, less the points that have been replaced since it was made.
struct LiveSegment {
    std::shared_ptr<const PointSegment> points;
    std::vector<std::uint32_t> removedBits{};  ///< One for each slot, or empty if none is set.
    std::size_t removed = 0;

    [[nodiscard]] std::size_t live() const { return points->indices.size() - removed; }
    [[nodiscard]] bool isRemoved(std::size_t slot) const {
        return removed > 0 && (removedBits[slot / 32] >> slot % 32 & 1U) != 0;
    }
    /// The words that hold the bits of a block, or none if they are all 0.
    [[nodiscard]] std::span<const std::uint32_t> removedWords(const Node& block) const;
};

/// What stands behind a PointBuffer.
///
/// Nothing on the device is ever overwritten, so frames in flight need no care. New points, even
/// replacements, go into a new segment, and replaced ones are marked on the host. Runs of small
/// segments, and segments that are mostly marks, are then rebuilt as one.
class PointStore {
public:
    PointStore(Device owner, Precision mode) : device(std::move(owner)), precision(mode) {}

    /// Sets the points from index `first` on, whether they exist yet or not. They must be valid.
    void write(std::size_t first, const PointData& data);

    [[nodiscard]] Bounds bounds() const;

    Device device;
    Precision precision;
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
