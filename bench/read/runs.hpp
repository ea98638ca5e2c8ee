#pragma once

// Each measurement runs in a process of its own, with its file in the page cache.

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include <unistd.h>

#include "../process.hpp"

namespace bench {

/// A path in the temporary folder, whose file is removed with this object.
class ScratchFile {
public:
    explicit ScratchFile(const std::string& name)
        : path((std::filesystem::temp_directory_path() /
                ("stillpoint-" + std::to_string(getpid()) + "-" + name))
                   .string()) {}
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile() { std::remove(path.c_str()); }

    std::string path;
};

/// A program that prints its milliseconds and the number of points that it handled.
struct Run {
    std::string name;
    std::vector<std::string> command;
};

/// Runs the programs in turn, `rounds` times over. Prints a row for each, and returns their median
/// times. Throws if one fails, or does not handle `points` points.
inline std::vector<double> measure(const std::vector<Run>& runs, std::size_t points,
                                   std::size_t rounds = 3) {
    std::vector<std::vector<double>> times(runs.size());
    std::vector<double> megabytes(runs.size());
    for (std::size_t turn = 0; turn < rounds * runs.size(); ++turn) {
        const std::size_t i = turn % runs.size();
        Process process(runs[i].command);
        const std::string line = process.readLine();
        const std::optional<double> peak = process.finish();
        if (!peak || std::stoul(line.substr(line.find(' '))) != points)
            throw std::runtime_error(runs[i].name + " failed");
        times[i].push_back(std::stod(line));
        megabytes[i] = std::max(megabytes[i], *peak);
    }
    std::vector<double> medians(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i) {
        std::ranges::sort(times[i]);
        medians[i] = times[i][rounds / 2];
        std::printf("%-34s %10zu %8.0f %13.1f %8.0f\n", runs[i].name.c_str(), points, medians[i],
                    1e6 * medians[i] / static_cast<double>(points), megabytes[i]);
    }
    std::fflush(stdout);
    return medians;
}

}  // namespace bench
