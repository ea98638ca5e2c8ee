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

/// One case of the "frames" or "meshes" measurement. Times are in milliseconds.
struct FramesRow {
    std::string name;
    bool isHosted = false;
    double target = 0;  ///< The bound on ratio(): an upper one for a hosted frame, or else a lower.
    FrameTimes frame{};
    /// The offscreen frame's times for a hosted frame, or else VTK's, if it ran.
    std::optional<FrameTimes> baseline{};

    /// The hosted time over the offscreen time, or else VTK's time over Stillpoint's.
    [[nodiscard]] std::optional<double> ratio() const {
        if (!baseline) return std::nullopt;
        return isHosted ? frame.median / baseline->median : baseline->median / frame.median;
    }
};

struct FramesResult {
    DataSet set{};
    std::vector<FramesRow> rows{};
};

/// One view of the "recording" measurement. Times are in milliseconds.
struct RecordingRow {
    std::string view;
    bool withGpuChoices = false;      ///< Whether the library took the device for a GPU.
    std::vector<FrameTimes> times{};  ///< One for each of RecordingResult::points.

    /// The time for the largest cloud over the time for the smallest.
    [[nodiscard]] double growth() const { return times.back().median / times.front().median; }
};

struct RecordingResult {
    std::vector<std::size_t> points{};  ///< The sizes of the clouds, in ascending order.
    std::vector<RecordingRow> rows{};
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
    FramesResult frames{};
    FramesResult meshes{};
    RecordingResult recording{};
    std::vector<Verdict> verdicts{};
};

std::string as_json(const Results& results);
/// Markdown. A table without rows is an empty string.
std::string as_table(const SetResult& result);
std::string as_table(const FramesResult& result);
std::string as_table(const RecordingResult& result);
std::string as_table(const std::vector<Verdict>& verdicts);
/// SVG.
std::string as_plot(const Results& results);

}  // namespace bench
