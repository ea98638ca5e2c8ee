#include "io/table/notation.hpp"

#include <algorithm>
#include <map>

#include "io/sanitize_text.hpp"
#include "io/table/angles.hpp"

namespace stillpoint::detail::table {
namespace {

/// Whether no text stands between the numbers of `row`. Labels may precede and follow them.
bool has_one_run_of_numbers(const SampleRow& row) {
    return row.numbers > 0 &&
           std::ranges::all_of(std::span(row.cells).first(row.width).last(row.numbers), is_number);
}

/// Whether the commas among the numbers of `row` could be of two kinds, as in "1,5, 2,5, 3":
/// delimiters where a space follows, and decimal separators where a digit follows. The row must
/// have one run of numbers.
bool has_ambiguous_commas(const SampleRow& row) {
    const std::string_view lastNumber = row.cells[row.width - 1];
    const std::string_view text(row.cells[row.width - row.numbers].data(),
                                lastNumber.data() + lastNumber.size());
    if (text.find_first_of(".\"") != std::string_view::npos) return false;
    std::string afterCommas;  // The character after each comma, with 'd' for any digit.
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
        if (text[at] == ',') afterCommas += is_digit(text[at + 1]) ? 'd' : text[at + 1];
    }
    const auto has = [&](std::string_view pattern) {
        return afterCommas.find(pattern) != std::string::npos;
    };
    return has("d") && has(" ") && !has("dd");  // No number has two decimal separators.
}

/// Throws if the first of the comma-delimited `rows` has ambiguous commas, unless the options or
/// another row show that every comma is a delimiter.
void reject_ambiguous_commas(const ReadContext& context, SampleRows rows) {
    const ReadOptions& options = context.options;
    if (options.delimiter || options.decimal == '.' || !options.columns.empty()) return;
    if (rows.empty() || !has_one_run_of_numbers(rows[0])) return;
    const SampleRow& first = rows[0];
    // A row of another width proves nothing: "1, 2" is consistent with "1,5, 2,5" as two decimals.
    const auto provesDelimiters = [&](const SampleRow& row) {
        return row.width == first.width && row.numbers == first.numbers &&
               has_one_run_of_numbers(row) && !has_ambiguous_commas(row);
    };
    if (std::ranges::any_of(rows, provesDelimiters)) return;
    context.failAtLine(first.line, "some commas in ", quoted_excerpt(first.text),
                       " could mark decimals; put semicolons between the numbers, or give "
                       "--delimiter , if none does");
}

/// Whether `rows` show that the one of '.' and ',' that is not `decimal` separates thousands: a
/// cell has both, as "1,234.5" does, or a column of integers has a cell such as "2,922".
bool shows_thousands_separators(SampleRows rows, char decimal) {
    const char other = decimal == '.' ? ',' : '.';
    struct Forms {
        bool plain = false;     ///< 922
        bool grouped = false;   ///< 2,922
        bool decimals = false;  ///< 2.5 or 2,5
    };
    std::map<std::size_t, Forms> columns;
    for (const SampleRow& row : rows) {
        for (std::size_t i = 0; i < row.width; ++i) {
            const std::string_view cell = row.cells[i];
            if (!is_number(cell)) continue;
            const bool hasOther = cell.find(other) != std::string_view::npos;
            if (hasOther && parse_number(cell, {decimal})) return true;
            Forms& forms = columns[i];
            if (cell.find(decimal) != std::string_view::npos ||
                !parse_number(cell, {decimal, true})) {
                forms.decimals = true;
            } else {
                (hasOther ? forms.grouped : forms.plain) = true;
            }
        }
    }
    return std::ranges::any_of(columns, [](const auto& column) {
        return column.second.plain && column.second.grouped && !column.second.decimals;
    });
}

}  // namespace

Notation detect_notation(const ReadContext& context, SampleRows rows, char delimiter,
                         bool hasHeader) {
    if (delimiter == ',' && !hasHeader) reject_ambiguous_commas(context, rows);
    if (context.options.decimal) return {*context.options.decimal, true};
    std::size_t points = 0;
    std::size_t commas = 0;
    bool hasAmbiguousPoint = false;
    std::optional<std::pair<std::uint64_t, std::string_view>> ambiguousComma;
    for (const SampleRow& row : rows) {
        for (const std::string_view cell : std::span(row.cells).first(row.width)) {
            const auto parsesWith = [&](char decimal) {
                return row.hasAngles && !is_number(cell)
                           ? parse_angle(cell, decimal).has_value()
                           : parse_number(cell, {decimal, true}).has_value();
            };
            const bool byPoint = parsesWith('.');
            const bool byComma = parsesWith(',');
            if (byPoint && !byComma) ++points;
            if (byComma && !byPoint) ++commas;
            if (!byPoint || !byComma) continue;
            if (cell.find('.') != std::string_view::npos) hasAmbiguousPoint = true;
            if (cell.find(',') != std::string_view::npos && !ambiguousComma)
                ambiguousComma = {row.line, cell};
        }
    }
    if (points + commas > 0) {
        const char decimal = commas > points ? ',' : '.';
        return {decimal, shows_thousands_separators(rows, decimal)};
    }
    // Spreadsheets use semicolons as delimiters where the comma is the decimal separator.
    if (delimiter == ';' && !hasAmbiguousPoint) return {','};
    if (ambiguousComma) {
        context.failAtLine(
            ambiguousComma->first, "the comma in ", quoted_excerpt(ambiguousComma->second),
            " could mark decimals or thousands; give --decimal comma or --decimal point");
    }
    return {'.'};
}

}  // namespace stillpoint::detail::table
