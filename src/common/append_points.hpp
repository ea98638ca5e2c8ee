#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include <stillpoint/data/point_cloud.hpp>

namespace stillpoint::detail {

/// Calls `visit` for each per-point array of `cloud`: colours if present, attributes and positions.
template <class Cloud, class Visit>
void for_each_array(Cloud& cloud, Visit visit) {
    if (!cloud.colors.empty()) visit(cloud.colors);
    for (auto& attribute : cloud.attributes) visit(attribute.values);
    visit(cloud.positions);
}

/// Which parts of a chunk append_points() copies.
struct PointSelection {
    std::size_t first = 0;
    std::size_t end = SIZE_MAX;
    /// By default, every attribute is copied.
    std::function<bool(const Attribute&)> keepsAttribute{};
};

/// Appends the positions, colours and attributes of `chunk` to `cloud`, which is empty or holds
/// earlier chunks of the same file. Each array that grows reserves room for `expectedPoints`.
inline void append_points(PointCloud& cloud, const PointCloud& chunk,
                          std::size_t expectedPoints = 0, const PointSelection& selection = {}) {
    const auto extend = [&](auto& to, const auto& from) {
        if (from.empty()) return;
        // The estimate may rise with each chunk, so growth must stay geometric.
        if (to.capacity() < expectedPoints)
            to.reserve(std::max(expectedPoints, 3 * to.capacity() / 2));
        to.insert(to.end(), from.data() + selection.first,
                  from.data() + std::min(selection.end, from.size()));
    };
    extend(cloud.positions, chunk.positions);
    extend(cloud.colors, chunk.colors);
    std::size_t kept = 0;
    for (const Attribute& attribute : chunk.attributes) {
        if (selection.keepsAttribute && !selection.keepsAttribute(attribute)) continue;
        if (kept == cloud.attributes.size()) cloud.attributes.push_back({attribute.name});
        extend(cloud.attributes[kept++].values, attribute.values);
    }
}

}  // namespace stillpoint::detail
