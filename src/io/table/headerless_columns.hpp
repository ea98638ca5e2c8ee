#pragma once

#include "io/column_roles.hpp"
#include "io/table/angle_columns.hpp"
#include "io/table/column_stats.hpp"

namespace stillpoint::detail::table {

/// The name and role of each column. An empty name later becomes "column4" or similar.
struct ColumnMapping {
    std::vector<std::string> names;
    std::vector<Role> roles;
};

/// Infers the columns of a table with no header row: x, y and z after any labels, then optionally
/// a colour. Throws an error at `line` if the values also fit another column order. `isPts` says
/// that the file has a count line, which marks the PTS format.
ColumnMapping guess_columns(ReadContext& context, std::uint64_t line,
                            std::span<const ColumnStats> stats, char delimiter, bool isPts);

/// Infers the columns of a table with no header row whose position is one of `pairs`, followed by
/// z. Returns nullopt if there is no pair, or if other coordinates precede it. Throws an error at
/// `line` if no hemisphere letter says which angle is the latitude.
std::optional<ColumnMapping> guess_geographic_columns(ReadContext& context, std::uint64_t line,
                                                      std::span<const ColumnStats> stats,
                                                      std::span<const AnglePair> pairs);

}  // namespace stillpoint::detail::table
