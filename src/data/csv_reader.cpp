// Comma-separated numbers: x,y or x,y,z or x,y,z,r,g,b, or any columns under a header.

#include <algorithm>
#include <array>
#include <cmath>

#include <fast_float/fast_float.h>

#include "data/color_scale.hpp"
#include "data/line_reader.hpp"
#include "data/readers.hpp"

namespace stillpoint::detail {
namespace {

using Fields = std::vector<std::string_view>;

/// What a column holds. The first six are also the order of a file without a header.
enum Role : std::size_t { X, Y, Z, Red, Green, Blue, Other };
constexpr std::array<std::string_view, Other> kShortNames{"x", "y", "z", "r", "g", "b"};
constexpr std::array<std::string_view, Other> kLongNames{"x", "y", "z", "red", "green", "blue"};

struct Column {
    std::string name;
    Role role;
};

std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char c) { return c == ' ' || c == '\t'; };
    while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
    return text;
}

std::string_view unquoted(std::string_view field) {
    const bool quoted = field.size() >= 2 && field.front() == '"' && field.back() == '"';
    return quoted ? trimmed(field.substr(1, field.size() - 2)) : field;
}

/// Text from the file, short and printable enough for a message.
std::string excerpt(std::string_view text) {
    constexpr std::size_t kShown = 60;
    std::string shown(text.substr(0, kShown));
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    return concat("\"", shown, text.size() > kShown ? "...\"" : "\"");
}

/// Splits the next line that holds anything. Returns false at the end of the file.
bool next_row(LineReader& lines, Fields& fields) {
    while (const std::optional<std::string_view> line = lines.next()) {
        fields.clear();
        for (std::size_t start = 0; start <= line->size();) {
            const std::size_t end = std::min(line->find(',', start), line->size());
            fields.push_back(unquoted(trimmed(line->substr(start, end - start))));
            start = end + 1;
        }
        if (!std::ranges::all_of(fields, &std::string_view::empty)) return true;
    }
    return false;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = fast_float::from_chars(text.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
    return value;
}

bool has(const std::vector<Column>& columns, Role role) {
    return std::ranges::find(columns, role, &Column::role) != columns.end();
}

Role role_of(std::string_view name) {
    const std::string lower = lower_case(name);
    std::size_t role = 0;
    while (role < Other && lower != kShortNames.at(role) && lower != kLongNames.at(role)) ++role;
    return static_cast<Role>(role);
}

std::vector<Column> named_columns(const LineReader& lines, const Fields& names) {
    std::vector<Column> columns;
    for (const std::string_view name : names) {
        const Role role = role_of(name);
        const bool repeated =
            role == Other ? std::ranges::count(names, name) > 1 : has(columns, role);
        if (repeated) lines.refuse("the header names column ", excerpt(name), " twice");
        columns.push_back({std::string(name), role});
    }
    if (!has(columns, X) || !has(columns, Y)) {
        lines.refuse("the header has no column named \"", has(columns, X) ? "y" : "x",
                     "\"; name the coordinates x, y and z");
    }
    if (!has(columns, Red) || !has(columns, Green) || !has(columns, Blue)) {
        for (Column& column : columns) {  // A lone "r" may well be a radius.
            if (column.role >= Red) column.role = Other;
        }
    }
    return columns;
}

std::vector<Column> unnamed_columns(const LineReader& lines, std::size_t count) {
    if (count != 2 && count != 3 && count != 6) {
        lines.refuse("the row has ", count, " columns, which is none of x,y or x,y,z or ",
                     "x,y,z,r,g,b; add a header line that names them");
    }
    std::vector<Column> columns;
    for (std::size_t role = 0; role < count; ++role) {
        columns.push_back({std::string(kShortNames.at(role)), static_cast<Role>(role)});
    }
    return columns;
}

double parse_cell(const LineReader& lines, const Column& column, std::string_view text) {
    const auto refuse = [&](std::string_view why) {
        lines.refuse("column ", excerpt(column.name), " holds ", excerpt(text), ", ", why,
                     "; correct or remove the row");
    };
    const std::optional<double> value = parse_number(text);
    if (!value) refuse("not a number");
    if (column.role <= Z && !std::isfinite(*value)) refuse("not a finite number");
    if (column.role >= Red && column.role <= Blue && !(*value >= 0 && *value <= kMaxChannel)) {
        refuse("not a colour from 0 to 1, 255 or 65535");
    }
    return *value;
}

/// A row's values by role. Those of other columns go to the end of `attributes`.
std::array<double, Other> parse_row(const LineReader& lines, const std::vector<Column>& columns,
                                    const Fields& fields, std::vector<Attribute>& attributes) {
    if (fields.size() != columns.size()) {
        lines.refuse("the row has ", fields.size(), " columns, but the file began with ",
                     columns.size(),
                     "; correct the row, or copy the file again if it is truncated");
    }
    std::array<double, Other> values{};
    auto attribute = attributes.begin();
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const double value = parse_cell(lines, columns[i], fields[i]);
        if (columns[i].role == Other) {
            (attribute++)->values.push_back(value);
        } else {
            values.at(columns[i].role) = value;
        }
    }
    return values;
}

}  // namespace

PointCloud read_csv(InputFile& file) {
    LineReader lines(file);
    Fields fields;
    if (!next_row(lines, fields)) lines.refuse("the file holds only blank lines");
    if (fields.size() == 1) {
        lines.refuse(excerpt(fields[0]), " has no comma; expected rows such as x,y,z");
    }
    const bool hasHeader = std::ranges::none_of(
        fields, [](std::string_view field) { return parse_number(field).has_value(); });
    const std::vector<Column> columns =
        hasHeader ? named_columns(lines, fields) : unnamed_columns(lines, fields.size());
    const bool hasColor = has(columns, Red);

    PointCloud cloud;
    for (const Column& column : columns) {
        if (column.role == Other) cloud.attributes.push_back({.name = column.name});
    }
    std::vector<glm::vec3> channels;
    for (bool more = !hasHeader || next_row(lines, fields); more; more = next_row(lines, fields)) {
        const auto row = parse_row(lines, columns, fields, cloud.attributes);
        cloud.positions.emplace_back(row[X], row[Y], row[Z]);
        if (hasColor) channels.emplace_back(row[Red], row[Green], row[Blue]);
    }
    cloud.colors = to_colors(channels, /*mayBeFractions=*/true);
    return cloud;
}

}  // namespace stillpoint::detail
