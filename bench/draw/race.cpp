#include "race.hpp"

#include <algorithm>

#include "data_sets.hpp"

namespace bench {

FrameTimes summarize(std::vector<double> times) {
    std::ranges::sort(times);
    return {0.5 * (times[(times.size() - 1) / 2] + times[times.size() / 2]), times.front(),
            times.back(), times.size()};
}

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
    std::vector<FrameTimes> results(times.size());
    std::ranges::transform(times, results.begin(), summarize);
    return results;
}

double ratio_in_race(const std::vector<ContenderPtr>& pair, const stillpoint::Camera& camera) {
    constexpr int kRounds = 7;
    for (const ContenderPtr& contender : pair) contender->frame(camera);
    const std::vector<FrameTimes> times = race(pair, camera, kRounds);
    return times[0].median / times[1].median;
}

}  // namespace bench
