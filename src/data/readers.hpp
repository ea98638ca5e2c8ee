#pragma once

#include <stillpoint/data/point_cloud.hpp>

#include "common/file.hpp"

namespace stillpoint::detail {

// Each reads `file` from its first byte.
PointCloud read_las(InputFile& file);
PointCloud read_csv(InputFile& file);

}  // namespace stillpoint::detail
