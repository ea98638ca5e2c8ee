#pragma once

#include <functional>

#include <stillpoint/data/read_points.hpp>

#include "apps/common/option_values.hpp"

namespace stillpoint::cli {

/// The settings for one pass over a file's chunks.
struct ReadPass {
    std::string label = "reading";  ///< Shown on the progress line.
    FilePart part{};
    bool printsReport = true;  ///< Set to false if a later pass will print the same ReadReport.
};

/// The command-line options of every command that reads point files, and functions that read with
/// them. Skipped rows and the reader's assumptions are reported on standard error.
struct ReadArguments {
    ReadOptions read;

    /// Returns `others` followed by the reader's options, which store their values in this object.
    std::vector<Option> appendOptionsTo(std::vector<Option> others);

    /// A copy for a pass that ignores colours. The copy has a fixed `colorMax`, so the reader need
    /// not go through the file twice to find the scale of its colours.
    [[nodiscard]] ReadArguments withoutColorScan() const;

    /// `paths`, with each folder replaced by the point files in it.
    [[nodiscard]] std::vector<std::filesystem::path> expandFolders(
        const std::vector<std::filesystem::path>& paths, bool printsNotes = true) const;

    [[nodiscard]] PointCloud readAll(const std::filesystem::path& file) const;
    /// Streams the file and calls `consume` for each chunk. Shows progress if standard error is a
    /// terminal.
    ReadReport readChunks(const std::filesystem::path& file,
                          const std::function<void(const PointCloud&)>& consume,
                          const ReadPass& pass = {}) const;
};

/// Like ReadArguments::readChunks(), for a reader that is already open for `pass.part`.
ReadReport read_chunks(PointReader& reader, const std::function<void(const PointCloud&)>& consume,
                       const ReadPass& pass = {});

/// The size in bytes of a regular file, which can be read more than once. Returns nullopt for
/// anything else, such as a pipe or "-".
std::optional<std::uint64_t> regular_file_size(const std::filesystem::path& file);

/// Prints the reader's notes and the number of skipped rows to standard error.
void print_report(const ReadReport& report);

/// Splits a list of names at its commas.
std::vector<std::string> parse_names(const std::string& text);

/// Parses an output file name. Throws UsageError unless the name ends in .laz, .las, .ply or .csv.
std::filesystem::path parse_point_output(const std::string& text);

}  // namespace stillpoint::cli
