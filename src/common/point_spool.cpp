#include "common/point_spool.hpp"

#include "common/append_points.hpp"

namespace stillpoint::detail {

void PointSpool::add(const PointCloud& chunk) {
    if (chunk.positions.empty()) return;
    if (counts_.empty()) append_points(prototype_, chunk, 0, {.end = 1});
    counts_.push_back(chunk.positions.size());
    for_each_array(chunk, [&](const auto& array) { file_.write(std::as_bytes(std::span(array))); });
}

void PointSpool::replay(const std::function<void(const PointCloud&)>& visit) {
    file_.rewind();
    PointCloud chunk = prototype_;
    for (const std::size_t count : counts_) {
        for_each_array(chunk, [&](auto& array) {
            array.resize(count);
            file_.read(std::as_writable_bytes(std::span(array)));
        });
        visit(chunk);
    }
}

}  // namespace stillpoint::detail
