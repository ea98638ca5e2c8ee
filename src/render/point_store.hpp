#pragma once

#include <memory>
#include <vector>

#include <stillpoint/render/point_buffer.hpp>

#include "render/point_segment.hpp"

namespace stillpoint {

namespace detail {

/// What stands behind a PointBuffer.
struct PointStore {
    Device device;
    Precision precision = Precision::Auto;
    std::size_t size = 0;
    bool hasColors = false;
    std::vector<std::shared_ptr<const PointSegment>> segments{};
};

}  // namespace detail

struct PointBuffer::Impl : detail::PointStore {};

}  // namespace stillpoint
