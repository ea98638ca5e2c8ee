#pragma once

#include "io/table/sample.hpp"

namespace stillpoint::detail::table {

/// Detects the decimal separator from the data rows. Throws if their commas could be either decimal
/// or thousands separators. Without a header row to fix the number of columns, also throws if the
/// commas could be a mix of decimal separators and delimiters, as in "1,5, 2,5".
Notation detect_notation(const ReadContext& context, SampleRows rows, char delimiter,
                         bool hasHeader);

}  // namespace stillpoint::detail::table
