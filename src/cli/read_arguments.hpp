#pragma once

#include <functional>

#include <stillpoint/data/read_points.hpp>

#include "values.hpp"

namespace stillpoint::cli {

/// The options of any command that reads point files, and the reading itself. What was dropped or
/// assumed goes to standard error.
struct ReadArguments {
    ReadOptions read;

    /// Options that write to this object, after `others`.
    std::vector<Option> optionsAfter(std::vector<Option> others);

    [[nodiscard]] PointCloud readWhole(const std::filesystem::path& file) const;
    /// Shows its progress on a terminal.
    ReadReport readChunks(const std::filesystem::path& file,
                          const std::function<void(const PointCloud&)>& use) const;
};

/// To standard error.
void print_report(const ReadReport& report);

/// A name that ends in .csv or .ply.
std::filesystem::path parse_point_output(const std::string& text);

}  // namespace stillpoint::cli
