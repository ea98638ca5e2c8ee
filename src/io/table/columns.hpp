#pragma once

#include "io/column_roles.hpp"
#include "io/table/angle_columns.hpp"
#include "io/table/preamble.hpp"

namespace stillpoint::detail::table {

struct Column {
    std::string name;  ///< Sanitized, and unique within the table.
    Role role = Role::Ignored;
    AngleCells angle{};  ///< Set only for x and y.
};

/// Determines each column's name and role from ReadOptions::columns, or else the header row, or
/// else the sampled values. Throws if the roles are ambiguous. Without a header row, the last
/// column is an ignored one if any sampled row has text after its numbers.
std::vector<Column> find_columns(ReadContext& context, const Sample& sample,
                                 const Preamble& preamble, Notation notation);

}  // namespace stillpoint::detail::table
