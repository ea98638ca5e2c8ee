#include "io/table/preamble.hpp"

#include <algorithm>

#include "common/parse.hpp"
#include "io/column_roles.hpp"
#include "io/table/comment_header.hpp"

namespace stillpoint::detail::table {
namespace {

using Names = std::vector<std::string>;

bool is_one_of(std::string_view word, std::string_view words) {
    return word_list_contains(words, lower_case(word));
}

constexpr std::string_view kUnitWords =
    " m mm cm km ft usft in feet meter meters metre metres deg degree degrees rad s \xC2\xB0 ";

bool is_bracketed(std::string_view word) {
    return word.starts_with('(') || word.starts_with('[');
}

/// Whether word `i` of a whitespace-delimited header continues the previous column name, as in "X
/// (m)", "X m Y m" and "Point ID".
bool continues_name(const Cells& words, std::size_t i) {
    if (i == 0) return false;
    const bool isRepeatedUnit = is_one_of(words[i], kUnitWords) && words.size() < 100 &&
                                std::ranges::count(words, words[i]) > 1;
    return is_bracketed(words[i]) || isRepeatedUnit || is_one_of(words[i], " coord coordinate ") ||
           (is_one_of(words[i - 1], " point pt ") &&
            is_one_of(words[i], " id no no. nr number name "));
}

/// Splits a header row into column names, unescaping doubled quotes.
Names split_names(std::string_view text, char delimiter) {
    Cells cells;
    split_cells(text, delimiter, cells);
    cells.resize(used_cell_count(cells));
    Names names;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        std::string& name = delimiter == kWhitespace && continues_name(cells, i)
                                ? names.back().append(" ")
                                : names.emplace_back();
        for (std::size_t at = 0; at < cells[i].size();
             at += cells[i].substr(at).starts_with("\"\"") ? 2U : 1U)
            name += cells[i][at];
    }
    return names;
}

/// Whether `row` has numbers in the columns that `header` assigns to x and y.
bool has_numeric_xy(const SampleRow& row, const RoleAssignment& header) {
    for (std::size_t i = 0; i < header.roles.size(); ++i) {
        if (header.roles[i] <= Role::Y &&
            (i >= row.width || !(row.hasAngles || is_number(row.cells[i]))))
            return false;
    }
    return true;
}

/// Whether `names`, taken from `row`, form a header row. `data` is the next data row, or null.
bool is_header(const Names& names, const SampleRow& row, const SampleRow* data) {
    if (names.size() < 2 || names.size() > kMaxColumns) return false;
    const RoleAssignment named = assign_roles(names);
    if (!named.hasPosition()) return false;
    if (row.numbers >= 2 && (data == nullptr || !has_numeric_xy(*data, named)))
        // In a data row such as "45.1,N,7.6,E", N and E are not column names.
        return false;
    const auto known = static_cast<std::size_t>(
        std::ranges::count_if(named.roles, [](Role role) { return role != Role::Number; }));
    const bool matchesData =
        data != nullptr && names.size() >= data->width && names.size() <= data->cells.size();
    const bool mayBeProse = row.isComment || row.cells.size() == 1;
    return matchesData || !mayBeProse || 2 * known > names.size();
}

/// Returns the column names in `row` if it is a header row. A header may be a comment, and may use
/// a different delimiter from the data. `data` is the next data row, or null.
std::optional<Names> parse_header_row(const SampleRow& row, char delimiter, const SampleRow* data) {
    std::string_view text = row.text.substr(comment_prefix_length(row.text, delimiter));
    const std::size_t colon = text.find(": ");
    if (row.isComment && colon != std::string_view::npos)
        text.remove_prefix(colon + 2);  // "Columns: x y z"
    for (const char each : {delimiter, ',', ';', kWhitespace}) {
        if (each != delimiter && row.numbers > 0) break;
        Names names = split_names(text, each);
        if (!is_header(names, row, data)) continue;
        if (data == nullptr) return names;
        if (row.isComment) {
            std::optional<Names> listed =
                names_in_comment(std::move(names), data->width, data->cells.size());
            if (!listed) return std::nullopt;
            names = std::move(*listed);
        }
        // R starts each data row with a quoted row name, and writes no header cell for that column.
        if (names.size() + 1 == used_cell_count(data->cells) && data->text.starts_with('"') &&
            !data->text.ends_with('"'))
            names.insert(names.begin(), "name");
        return names;
    }
    return std::nullopt;
}

bool is_count_line(const SampleRow& row) {
    return !row.isComment && used_cell_count(row.cells) == 1 &&
           parse_exactly<std::uint64_t>(row.cells[0]);
}

/// Whether `row` is a row of units, or a horizontal rule such as "---" or "===".
bool is_units_or_rule(const SampleRow& row) {
    const auto isUnit = [](std::string_view cell) {
        return cell == "-" || is_bracketed(cell) || is_one_of(cell, kUnitWords);
    };
    const bool isRule = row.text.find("---") != std::string_view::npos ||
                        row.text.find("===") != std::string_view::npos;
    return row.numbers == 0 && (isRule || std::ranges::count_if(row.cells, isUnit) >= 2);
}

/// Whether some delimiter splits `text` into two or more cells that are all numbers.
bool is_all_numbers(std::string_view text) {
    Cells cells;
    return std::ranges::any_of(std::array{',', ';', '|', kWhitespace}, [&](char delimiter) {
        split_cells(text, delimiter, cells);
        return cells.size() > 1 && std::ranges::all_of(cells, is_number);
    });
}

/// Whether `row`, in a file with no header, could be a data row like `typical`, even a damaged one.
bool may_be_data(const SampleRow& row, const SampleRow& typical, char delimiter) {
    if (row.isComment || is_count_line(row)) return false;
    if (is_all_numbers(row.text)) return true;
    if (row.numbers == 0) return false;
    const std::size_t filled = used_cell_count(row.cells);
    if (row.width == typical.width && row.numbers >= 2) return true;
    if (delimiter != kWhitespace && row.cells.size() == typical.cells.size()) return true;
    if (!is_number(typical.cells[0])) return row.numbers >= 2;
    if (is_number(row.cells[0]))
        return 2 * row.numbers >= filled || filled == used_cell_count(typical.cells);
    return filled == used_cell_count(typical.cells) && row.numbers + 1 == typical.numbers;
}

/// Finds the header row by its column names: the last candidate above the first data row that has
/// numbers under x and y. Metadata lines above a header may contain numbers too.
void find_header(const Sample& sample, Preamble& preamble) {
    const SampleRows rows = sample.rows;
    const auto hasNumbers = [](const SampleRow& row) { return row.numbers >= 2; };
    auto data = rows.begin();
    RoleAssignment roles;
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        if (preamble.header != nullptr && row->numbers > 0 && has_numeric_xy(*row, roles)) return;
        if (row->numbers == row->cells.size()) continue;
        if (preamble.header != nullptr && !preamble.header->isComment) return;
        if (data <= row) data = std::find_if(row + 1, rows.end(), hasNumbers);
        std::optional<Names> names =
            parse_header_row(*row, sample.delimiter, data == rows.end() ? nullptr : &*data);
        if (!names) continue;
        roles = assign_roles(*names);
        const auto isRowAbove = [&](const SampleRow& above) {
            return has_numeric_xy(above, roles) && data != rows.end() && above.width == data->width;
        };
        if (std::any_of(rows.begin(), row, isRowAbove)) return;
        preamble.header = &*row;
        preamble.names = std::move(*names);
    }
}

/// Sets the preamble's size to cover the header row and any count line, units, rules and comments
/// directly below it.
void end_preamble_after_header(const Sample& sample, Preamble& preamble) {
    preamble.size = static_cast<std::size_t>(preamble.header - sample.rows.data()) + 1;
    for (; preamble.size < sample.rows.size(); ++preamble.size) {
        const SampleRow& row = sample.rows[preamble.size];
        if (!is_count_line(row) && !is_units_or_rule(row) &&
            !(row.isComment && !is_hash_label(row.cells[0], false)))
            return;
    }
}

/// Sets the preamble's size when no row has known column names. A line above the data then counts
/// as the header row if it has as many names as the data has columns.
void end_preamble_before_data(const Sample& sample, Preamble& preamble) {
    const SampleRows rows = sample.rows;
    const std::size_t width = most_common_width(rows);
    const auto typical = std::ranges::find_if(
        rows, [&](const SampleRow& row) { return row.numbers >= 2 && row.width == width; });
    const auto first = std::find_if(rows.begin(), typical, [&](const SampleRow& row) {
        return typical == rows.end() ? row.numbers > 0 && !is_count_line(row)
                                     : may_be_data(row, *typical, sample.delimiter);
    });
    preamble.size = static_cast<std::size_t>(first - rows.begin());
    for (const SampleRow& row : rows.first(preamble.size)) {
        if (row.isComment || row.numbers > 0 || is_units_or_rule(row)) continue;
        Names names = split_names(row.text, sample.delimiter);
        const std::size_t maxNames = typical == rows.end() ? kMaxColumns : typical->cells.size();
        if (names.size() < std::max<std::size_t>(width, 2) || names.size() > maxNames) continue;
        preamble.header = &row;
        preamble.names = std::move(names);
    }
}

}  // namespace

Preamble find_preamble(const Sample& sample) {
    Preamble preamble;
    find_header(sample, preamble);
    (preamble.header != nullptr ? end_preamble_after_header : end_preamble_before_data)(sample,
                                                                                        preamble);

    // A count line is directly above the data rows, or above their header row.
    for (std::size_t i = preamble.size; i-- > 0;) {
        const SampleRow& row = sample.rows[i];
        if (is_count_line(row))
            preamble.count = {row.line, *parse_exactly<std::uint64_t>(row.cells[0])};
        if (!row.isComment && &row != preamble.header && !is_units_or_rule(row)) break;
    }
    return preamble;
}

}  // namespace stillpoint::detail::table
