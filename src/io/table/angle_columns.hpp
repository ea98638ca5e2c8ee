#pragma once

// Finds the cells that spell a table's latitude and longitude. One angle may take several cells,
// as in "33.8568,S" and "33,51,24.5,S".

#include "io/table/angles.hpp"
#include "io/table/sample.hpp"

namespace stillpoint::detail::table {

/// Two angles side by side, each of `size` cells.
struct AnglePair {
    std::size_t first = 0;  ///< The first column of the first angle.
    std::size_t size = 1;
    Axis firstAxis = Axis::Unknown;  ///< Unknown if the angles have no hemisphere letters.

    [[nodiscard]] std::size_t second() const { return first + size; }
    [[nodiscard]] std::size_t end() const { return first + 2 * size; }
};

/// The pairs of clear angles that most of the first rows have, the longest and then the leftmost
/// first. Pairs may overlap: "1,S,33.8,W,70.2" has one from column 0 and one from column 1.
std::vector<AnglePair> find_angle_pairs(SampleRows rows);

/// How to read a coordinate as an angle.
struct AngleCells {
    /// The columns that spell the angle, in order. Empty if the coordinate is only ever a number.
    std::vector<std::size_t> columns;
    /// The axis that the hemisphere letters of most sampled rows name. Every row then needs one.
    Axis lettersAxis = Axis::Unknown;
    bool isGeographic = false;  ///< Whether the coordinate is known to be in degrees.
};

/// Finds how x and y, which are in the columns `xy`, are spelled. `names` has each column's name.
std::array<AngleCells, 2> find_angle_cells(SampleRows rows, std::span<const AnglePair> pairs,
                                           std::span<const std::string> names,
                                           std::array<std::size_t, 2> xy);

/// The text of `columns` in a row, with spaces between the cells.
std::string joined_cells(const Cells& cells, std::span<const std::size_t> columns);

}  // namespace stillpoint::detail::table
