#pragma once

// The start of a table, from which its form is worked out.

#include <cmath>
#include <span>

#include "data/source.hpp"
#include "data/table/cells.hpp"
#include "data/table/records.hpp"

namespace stillpoint::detail::table {

/// A record that holds anything. It refers to the text that was sampled.
struct SampleRow {
    std::string_view text;
    Cells cells;
    std::size_t offset = 0;
    std::uint64_t line = 0;
    std::size_t numbers = 0;  ///< Of its cells. 0 for a comment.
    std::size_t width = 0;    ///< The number of cells up to its last number.
    bool isComment = false;
};
using SampleRows = std::span<const SampleRow>;

struct Sample {
    char delimiter = ',';
    std::vector<SampleRow> rows;
    /// Whether records such as "#A,3,4,5" were taken for rows, as there are no others.
    bool hashesAreLabels = false;
};

/// The first rows of `text`, which starts at line `firstLine`, split at the delimiter that makes
/// the most of them alike.
Sample take_sample(const Reading& reading, std::string_view text, std::uint64_t firstLine);

/// The commonest width of the rows that have two numbers or more, or 0.
std::size_t usual_width(SampleRows rows);

/// The decimal mark that `rows` show. Throws if their commas could as well group thousands.
Notation notation_of(const Reading& reading, SampleRows rows, char delimiter);

/// What one column of the sample holds.
struct ColumnFacts {
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t filled = 0;  ///< Cells with a number, text or a word for "missing".
    bool allWhole = true;
    bool rises = true;          ///< From each row to the next.
    bool counts = false;        ///< Whether it rises by 1.
    bool hidesNumbers = false;  ///< Whether any of its text is a number with something attached.
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
};

std::vector<ColumnFacts> facts_of(SampleRows rows, std::size_t columns, Notation notation);

}  // namespace stillpoint::detail::table
