#pragma once

// Detects a table's delimiter from a sample: the first rows of the file.

#include <span>

#include "io/source.hpp"
#include "io/table/cells.hpp"
#include "io/table/records.hpp"

namespace stillpoint::detail::table {

/// A non-empty record of the sample. The views point into the sampled text.
struct SampleRow {
    std::string_view text;
    Cells cells;
    std::size_t offset = 0;  ///< The byte offset in the sampled text.
    std::uint64_t line = 0;
    std::size_t numbers = 0;  ///< The number of numeric cells; 0 for a comment.
    /// The number of cells up to and including the last numeric one.
    std::size_t width = 0;
    bool isComment = false;
    /// Whether `numbers` and `width` include two or more angles, such as 33.8568S.
    bool hasAngles = false;
};
using SampleRows = std::span<const SampleRow>;

struct Sample {
    char delimiter = ',';
    std::vector<SampleRow> rows;
    /// Whether records such as "#A,3,4,5" count as data rows instead of comments, because the
    /// sample has no other data rows.
    bool hashesAreLabels = false;
};

/// Samples the first rows of `text`, which starts at line `firstLine`. Unless the options specify a
/// delimiter, uses the one that splits the most rows consistently.
Sample take_sample(const ReadContext& context, std::string_view text, std::uint64_t firstLine);

/// The most common SampleRow::width among rows with at least two numbers, or 0 if there are none.
std::size_t most_common_width(SampleRows rows);

}  // namespace stillpoint::detail::table
