#pragma once

#include "contender.hpp"

namespace bench {

struct FrameTimes {
    double median = 0;
    double least = 0;
    double greatest = 0;
    std::size_t frames = 0;
};

/// `times` must not be empty.
FrameTimes summarize(std::vector<double> times);

/// Contenders take turns of at least one frame, so that what else the machine does hits all alike.
/// Each must have drawn a frame already.
std::vector<FrameTimes> race(const std::vector<ContenderPtr>& contenders,
                             const stillpoint::Camera& start, int rounds);

/// The first contender's frame time over the second one's, after a first frame of each.
double ratio_in_race(const std::vector<ContenderPtr>& pair, const stillpoint::Camera& camera);

}  // namespace bench
