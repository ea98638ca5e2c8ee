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

}  // namespace

std::string as_json(const Results& results) {
    Json all{{"device", results.device.name},
             {"driver", results.device.driver},
             {"isCpu", results.device.type == VK_PHYSICAL_DEVICE_TYPE_CPU},
             {"width", kWidth},
             {"height", kHeight},
             {"quick", results.isQuick},
             {"results", Json::array()},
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
    return all.dump(1) + "\n";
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

std::string as_table(const std::vector<Verdict>& verdicts) {
    constexpr std::size_t kWhatWidth = 66;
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
