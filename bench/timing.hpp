#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <vector>

namespace bench {

inline double milliseconds(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
        .count();
}

/// The median time of work(1) to work(runs), after work(0) has warmed up.
inline double median_milliseconds(int runs, const std::function<void(int)>& work) {
    work(0);
    std::vector<double> times;
    for (int run = 1; run <= runs; ++run) times.push_back(milliseconds([&] { work(run); }));
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// The least time of `runs` runs: for short work, which other programs can only slow down.
inline double least_milliseconds(int runs, const std::function<void()>& work) {
    double least = milliseconds(work);
    for (int run = 1; run < runs; ++run) least = std::min(least, milliseconds(work));
    return least;
}

}  // namespace bench
