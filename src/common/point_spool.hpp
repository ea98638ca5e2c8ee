#pragma once

#include <functional>

#include <stillpoint/data/point_cloud.hpp>

#include "common/temporary_file.hpp"

namespace stillpoint::detail {

/// Keeps chunks of points in a temporary file, so that they can be gone through several times.
class PointSpool {
public:
    /// All chunks with points must have the same attributes, and all or none must have colours.
    void add(const PointCloud& chunk);
    /// Calls `visit` with each chunk that has points. No chunk can be added afterwards.
    void replay(const std::function<void(const PointCloud&)>& visit);

private:
    TemporaryFile file_;
    PointCloud prototype_;  ///< One point with the arrays of every chunk.
    std::vector<std::size_t> counts_;
};

}  // namespace stillpoint::detail
