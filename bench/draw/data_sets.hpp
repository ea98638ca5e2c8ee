#pragma once

#include "contender.hpp"

namespace bench {

struct DataSet {
    std::string kind;
    std::size_t points;

    [[nodiscard]] std::string name() const { return kind + " " + std::to_string(points); }
};

/// The study's thirteen, and ten million points that fill a cube.
std::vector<DataSet> all_data_sets();

/// Where on the Earth's surface the sets are moved to, in metres from its centre.
constexpr glm::dvec3 kEarthSite{4.1e6, -3.3e6, 3.6e6};

/// Each point's colour is its number, counted from 1, so that a picture tells which it shows.
stillpoint::PointCloud make_cloud(const DataSet& set);
std::size_t number_of(stillpoint::Color color);

/// A camera that sways around `start` by a few pixels a frame, and never stands in one place twice.
stillpoint::Camera moving_camera(const stillpoint::Camera& start, int frame);
stillpoint::Camera framing_camera(const stillpoint::PointCloud& cloud);

}  // namespace bench
