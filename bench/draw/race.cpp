#include "race.hpp"

#include <algorithm>

#include "data_sets.hpp"

namespace bench {

std::vector<FrameTimes> race(const std::vector<ContenderPtr>& contenders,
                             const stillpoint::Camera& start, int rounds) {
    constexpr double kTurnMilliseconds = 200;
    std::vector<std::vector<double>> times(contenders.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            for (double spent = 0; spent < kTurnMilliseconds; spent += times[i].back()) {
                times[i].push_back(contenders[i]->frame(
                    moving_camera(start, static_cast<int>(times[i].size()) + 1)));
            }
        }
    }
    std::vector<FrameTimes> results;
    for (std::vector<double>& each : times) {
        std::ranges::sort(each);
        results.push_back({0.5 * (each[(each.size() - 1) / 2] + each[each.size() / 2]),
                           each.front(), each.back(), each.size()});
    }
    return results;
}

}  // namespace bench
