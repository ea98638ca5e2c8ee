#pragma once

#include <algorithm>

#include "../device_name.hpp"
#include "data_sets.hpp"
#include "race.hpp"

namespace bench {

/// One contender on one data set. Times are in milliseconds.
struct Row {
    std::string contender;
    FrameTimes frame{};
    std::optional<double> deviceTime{};
    double uploadTime = 0;
    double firstFrameTime = 0;
    std::optional<double> bytesPerPoint{};
    double wrongAtOrigin = 0;
    double wrongAtEarthRadius = 0;
};

struct SetResult {
    DataSet set;
    std::vector<Row> rows{};

    [[nodiscard]] const Row* find(std::string_view contender) const {
        const auto found = std::ranges::find(rows, contender, &Row::contender);
        return found == rows.end() ? nullptr : &*found;
    }
};

/// A ratio within this run, and what it is held to.
struct Verdict {
    std::string what;
    double ratio = 0;
    double bound = 0;
    bool isUpperBound = false;

    [[nodiscard]] bool isMet() const { return isUpperBound ? ratio <= bound : ratio >= bound; }
};

struct Results {
    stillpoint::DeviceInfo device;
    bool isQuick = false;
    std::vector<SetResult> sets{};
    std::vector<Verdict> verdicts{};
};

std::string as_json(const Results& results);
/// Markdown.
std::string as_table(const SetResult& result);
std::string as_table(const std::vector<Verdict>& verdicts);
/// SVG.
std::string as_plot(const Results& results);

}  // namespace bench
