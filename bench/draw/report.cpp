#include <cstdio>

#include <nlohmann/json.hpp>

#include "results.hpp"

namespace bench {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

/// A table's cell, with its bar.
std::string cell(const std::optional<double>& value, int width, int decimals) {
    std::array<char, 64> text{};
    if (value) {
        std::snprintf(text.data(), text.size(), " %*.*f |", width, decimals, *value);
    } else {
        std::snprintf(text.data(), text.size(), " %*s |", width, "");
    }
    return text.data();
}

std::string first_cell(const std::string& text, std::size_t width) {
    return "| " + text + std::string(width - std::min(width, text.size()), ' ') + " |";
}

constexpr std::size_t kCaseWidth = 44;
constexpr std::size_t kTimeWidth = 12;

/// A table's first two lines. The columns after the first hold numbers, and are kTimeWidth wide.
std::string heading(const std::string& title, const std::vector<std::string>& columns) {
    std::string names = first_cell(title, kCaseWidth);
    std::string rule = "|" + std::string(kCaseWidth + 2, '-') + "|";
    for (const std::string& column : columns) {
        names +=
            std::string(kTimeWidth + 1 - std::min(kTimeWidth, column.size()), ' ') + column + " |";
        rule += std::string(kTimeWidth + 1, '-') + ":|";
    }
    return names + "\n" + rule + "\n";
}

/// The cells of the median, the least and the greatest time.
std::string time_cells(const std::optional<FrameTimes>& times) {
    std::string cells;
    for (const auto time : {&FrameTimes::median, &FrameTimes::least, &FrameTimes::greatest})
        cells += cell(times ? std::optional((*times).*time) : std::nullopt, kTimeWidth, 1);
    return cells;
}

/// The rows of "frames" that are hosted, or those that are not.
std::string frames_table(const FramesResult& result, bool isHosted) {
    std::string rows;
    for (const FramesRow& row : result.rows) {
        if (row.isHosted != isHosted) continue;
        rows += first_cell(row.name, kCaseWidth) + time_cells(row.frame) +
                time_cells(row.baseline) + cell(row.ratio(), kTimeWidth, 2) + "\n";
    }
    if (rows.empty()) return {};
    return heading("frames of " + result.set.name(),
                   {isHosted ? "hosted ms" : "our ms", "min", "max",
                    isHosted ? "offscreen ms" : "VTK ms", "min", "max", "ratio"}) +
           rows + "\n";
}

Json times_as_json(const FrameTimes& times) {
    return {{"frames", times.frames},
            {"medianMs", times.median},
            {"minMs", times.least},
            {"maxMs", times.greatest}};
}

Json frames_as_json(const FramesResult& result) {
    Json rows = Json::array();
    for (const FramesRow& row : result.rows) {
        rows.push_back({{"name", row.name},
                        {"set", result.set.kind},
                        {"points", result.set.points},
                        {row.isHosted ? "hosted" : "stillpoint", times_as_json(row.frame)},
                        {row.isHosted ? "offscreen" : "vtk",
                         row.baseline ? times_as_json(*row.baseline) : Json()},
                        {"ratio", or_null(row.ratio())}});
    }
    return rows;
}

Json recording_as_json(const RecordingResult& result) {
    Json rows = Json::array();
    for (const RecordingRow& row : result.rows) {
        Json clouds = Json::array();
        for (std::size_t i = 0; i < row.times.size(); ++i) {
            clouds.push_back({{"points", result.points[i]}});
            clouds.back().update(times_as_json(row.times[i]));
        }
        rows.push_back({{"view", row.view},
                        {"gpuChoices", row.withGpuChoices},
                        {"clouds", clouds},
                        {"largestOverSmallest", row.growth()}});
    }
    return rows;
}

}  // namespace

std::string as_json(const Results& results) {
    Json all{{"device", results.device.name},
             {"driver", results.device.driver},
             {"isCpu", results.device.type == VK_PHYSICAL_DEVICE_TYPE_CPU},
             {"width", kWidth},
             {"height", kHeight},
             {"quick", results.isQuick},
             {"results", Json::array()},
             {"frames", frames_as_json(results.frames)},
             {"meshes", frames_as_json(results.meshes)},
             {"recording", recording_as_json(results.recording)},
             {"targets", Json::array()}};
    for (const SetResult& result : results.sets) {
        for (const Row& row : result.rows) {
            all["results"].push_back({{"set", result.set.kind},
                                      {"points", result.set.points},
                                      {"renderer", row.contender},
                                      {"frames", row.frame.frames},
                                      {"medianMs", row.frame.median},
                                      {"minMs", row.frame.least},
                                      {"maxMs", row.frame.greatest},
                                      {"deviceMs", or_null(row.deviceTime)},
                                      {"uploadMs", row.uploadTime},
                                      {"firstFrameMs", row.firstFrameTime},
                                      {"bytesPerPoint", or_null(row.bytesPerPoint)},
                                      {"wrongAtOrigin", row.wrongAtOrigin},
                                      {"wrongAtEarthRadius", row.wrongAtEarthRadius}});
        }
    }
    for (const Verdict& verdict : results.verdicts) {
        all["targets"].push_back({{"what", verdict.what},
                                  {"ratio", verdict.ratio},
                                  {verdict.isUpperBound ? "atMost" : "atLeast", verdict.bound},
                                  {"met", verdict.isMet()}});
    }
    // A survey's file name need not be valid UTF-8.
    return all.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string as_table(const SetResult& result) {
    std::string table =
        first_cell(result.set.name(), 23) +
        " median ms |  min ms |  max ms | device ms | upload ms | bytes | % wrong | at Earth |\n"
        "|-------------------------|----------:|--------:|--------:|----------:|----------:|------:"
        "|--------:|---------:|\n";
    for (const Row& row : result.rows) {
        table += first_cell(row.contender, 23) + cell(row.frame.median, 9, 1) +
                 cell(row.frame.least, 7, 1) + cell(row.frame.greatest, 7, 1) +
                 cell(row.deviceTime, 9, 1) + cell(row.uploadTime, 9, 0) +
                 cell(row.bytesPerPoint, 5, 1) + cell(100 * row.wrongAtOrigin, 7, 3) +
                 cell(100 * row.wrongAtEarthRadius, 8, 3) + "\n";
    }
    return table + "\n";
}

std::string as_table(const FramesResult& result) {
    return frames_table(result, /*isHosted=*/false) + frames_table(result, /*isHosted=*/true);
}

std::string as_table(const RecordingResult& result) {
    if (result.rows.empty()) return {};
    std::vector<std::string> columns;
    columns.reserve(result.points.size() + 1);
    for (const std::size_t points : result.points) columns.push_back(std::to_string(points));
    columns.emplace_back("last / first");
    std::string table = heading("recording, median ms for this many points", columns);
    for (const RecordingRow& row : result.rows) {
        table += first_cell(row.view + (row.withGpuChoices ? ", GPU choices" : ", CPU choices"),
                            kCaseWidth);
        for (const FrameTimes& times : row.times) table += cell(times.median, kTimeWidth, 3);
        table += cell(row.growth(), kTimeWidth, 2) + "\n";
    }
    return table + "\n";
}

std::string as_table(const std::vector<Verdict>& verdicts) {
    if (verdicts.empty()) return {};
    constexpr std::size_t kWhatWidth = 68;
    std::string table =
        first_cell("Target", kWhatWidth) + "  ratio |          |  bound |        |\n|" +
        std::string(kWhatWidth + 2, '-') + "|-------:|----------|-------:|--------|\n";
    for (const Verdict& verdict : verdicts) {
        table += first_cell(verdict.what, kWhatWidth) + cell(verdict.ratio, 6, 2) +
                 (verdict.isUpperBound ? "  at most |" : " at least |") +
                 cell(verdict.bound, 6, 2) + (verdict.isMet() ? " met    |\n" : " MISSED |\n");
    }
    return table + "\n";
}

}  // namespace bench
