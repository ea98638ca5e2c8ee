#include "io/table/columns.hpp"

#include <algorithm>

#include "common/parse.hpp"
#include "io/sanitize_text.hpp"
#include "io/table/headerless_columns.hpp"

namespace stillpoint::detail::table {
namespace {

ColumnMapping mapping_from_header(ReadContext& context, std::uint64_t line,
                                  const std::vector<std::string>& names) {
    const RoleAssignment named = assign_roles(names);
    if (named.duplicate) {
        context.failAtLine(line, "the header names column ",
                           quoted_excerpt(names[*named.duplicate]),
                           " twice; choose with --columns");
    }
    if (!named.hasPosition()) {
        context.failAtLine(line, "the header has no column named \"",
                           named.has(Role::X) ? "y" : "x",
                           "\"; name the columns in the file's order, as in --columns x,y,z or "
                           "y,x,z, or pass over a title with --skip-lines");
    }
    if (named.hasOtherPositions) {
        const auto x = std::ranges::find(named.roles, Role::X) - named.roles.begin();
        context.addNote("the header names several positions, and the one with ",
                        quoted_excerpt(names.begin()[x]), " was read; --columns can pick another");
    }
    return {names, named.roles};
}

/// Returns the 0-based indices of the columns that `requested` selects by 1-based number or header
/// name. Returns nullopt if `requested` is not such a selection.
std::optional<std::vector<std::size_t>> selected_columns(const std::vector<std::string>& requested,
                                                         const std::vector<std::string>& names) {
    std::vector<std::size_t> selected;
    for (const std::string& each : requested) {
        const auto named = std::ranges::find(names, lower_case(each), lower_case);
        const std::optional<std::uint64_t> number = parse_exactly<std::uint64_t>(each);
        if (selected.size() == kRoleNames.size() ||
            (!number && (each.empty() || named == names.end())))
            return std::nullopt;
        selected.push_back(number ? *number - 1 : static_cast<std::size_t>(named - names.begin()));
    }
    return selected;
}

template <class... Parts>
[[noreturn]] void fail_columns_option(const ReadContext& context, const Parts&... parts) {
    fail(ErrorCode::InvalidArgument, context.file.name(), ": --columns ", parts...);
}

ColumnMapping mapping_from_selection(const ReadContext& context,
                                     const std::vector<std::size_t>& selected,
                                     const std::vector<std::string>& names) {
    if (selected.size() != 2 && selected.size() != 3 && selected.size() != 6) {
        fail_columns_option(context, "must pick x,y or x,y,z or x,y,z,r,g,b");
    }
    ColumnMapping mapping{names, assign_roles(names).roles};
    std::ranges::replace_if(
        mapping.roles,
        [&](Role role) { return is_coordinate(role) || (is_color(role) && selected.size() == 6); },
        Role::Number);
    for (std::size_t i = 0; i < selected.size(); ++i) {
        if (selected[i] >= names.size())
            fail_columns_option(context, "picks column ", selected[i] + 1,
                                ", but they go from 1 to ", names.size());
        if (std::ranges::count(selected, selected[i]) > 1)
            fail_columns_option(context, "picks column ", selected[i] + 1, " twice");
        mapping.roles[selected[i]] = static_cast<Role>(i);
    }
    if (std::ranges::count_if(mapping.roles, is_color) != 3)
        std::ranges::replace_if(mapping.roles, is_color, Role::Number);
    return mapping;
}

/// Applies ReadOptions::columns, which either selects columns or renames them all. `names` are the
/// header's names, or empty strings if there is no header row.
ColumnMapping mapping_from_options(const ReadContext& context,
                                   const std::vector<std::string>& names, bool hasHeader) {
    const std::vector<std::string>& requested = context.options.columns;
    const bool renames =
        requested.size() == names.size() && std::ranges::count(requested, "x") == 1;
    const auto selected = selected_columns(requested, names);
    if (selected && !renames) return mapping_from_selection(context, *selected, names);

    const RoleAssignment named = assign_roles(requested);
    if (named.duplicate)
        fail_columns_option(context, "names ", quoted_excerpt(requested[*named.duplicate]),
                            " twice");
    if (!named.hasPosition())
        fail_columns_option(context, "must name x and y, or pick columns that the file has");
    if (hasHeader && requested.size() != names.size()) {
        fail_columns_option(context, "names ", requested.size(), " columns, but the header has ",
                            names.size(), "; \"_\" leaves one out");
    }
    ColumnMapping mapping{requested, named.roles};
    mapping.names.resize(std::max(requested.size(), names.size()), "_");
    mapping.roles.resize(mapping.names.size());
    for (std::size_t i = 0; i < mapping.names.size(); ++i) {
        if (mapping.names[i] == "_" || mapping.names[i].empty()) mapping.roles[i] = Role::Ignored;
    }
    return mapping;
}

/// Whether `row` is 0,1,2,..., which pandas writes as the header of unnamed columns.
bool is_column_index_row(const SampleRow& row) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (parse_exactly<std::uint64_t>(row.cells[i]) != i) return false;
    }
    return true;
}

ColumnMapping mapping_from_values(ReadContext& context, const SampleRow& first,
                                  std::span<const ColumnStats> stats,
                                  std::span<const AnglePair> pairs, char delimiter, bool isPts) {
    if (is_column_index_row(first) && !stats[0].allIntegers) {
        context.addNote("line ", first.line,
                        " was taken for a point; if it numbers the columns, give --skip-lines ",
                        first.line);
    }
    if (first.cells[0] == "v" || first.cells[0] == "vn" || first.cells[0] == "vt") {
        context.failAtLine(first.line, "this looks like an OBJ mesh, but a line above is no OBJ ",
                           "statement; delete that line, or put # before it");
    }
    const auto firstNumber = std::ranges::find_if(first.cells, is_number);
    if (first.hasAngles && pairs.empty() &&
        std::any_of(first.cells.begin(), firstNumber, parse_any_angle)) {
        context.failAtLine(first.line, "there is no header, and the angles are not side by side; ",
                           "add one, or name the columns in order as in --columns lat,_,lon,z");
    }
    std::optional<ColumnMapping> geographic =
        guess_geographic_columns(context, first.line, stats, pairs);
    return geographic ? std::move(*geographic)
                      : guess_columns(context, first.line, stats, delimiter, isPts);
}

std::array<std::size_t, 2> xy_columns(const ColumnMapping& mapping) {
    const auto columnOf = [&](Role role) {
        return static_cast<std::size_t>(std::ranges::find(mapping.roles, role) -
                                        mapping.roles.begin());
    };
    return {columnOf(Role::X), columnOf(Role::Y)};
}

/// Adds columns where one name stands for several cells, as in "lat lon" above "33.8 S 70.2 W".
void widen_angles(ColumnMapping& mapping, std::span<const AnglePair> pairs) {
    const auto [x, y] = xy_columns(mapping);
    const auto pair = std::ranges::find(pairs, std::min(x, y), &AnglePair::first);
    if (pair == pairs.end() || std::max(x, y) != pair->first + 1) return;
    for (const std::size_t column : {pair->first + 2, pair->first + 1}) {
        const auto at = static_cast<std::ptrdiff_t>(column);
        mapping.names.insert(mapping.names.begin() + at, pair->size - 1, "_");
        mapping.roles.insert(mapping.roles.begin() + at, pair->size - 1, Role::Ignored);
    }
}

/// Makes the other cells of x's and y's angles ignored columns. Throws if the hemisphere letters
/// contradict the columns' roles.
void claim_angle_cells(const ReadContext& context, std::uint64_t line,
                       const std::array<AngleCells, 2>& angles, ColumnMapping& mapping) {
    if (angles[0].lettersAxis == Axis::Latitude || angles[1].lettersAxis == Axis::Longitude) {
        context.failAtLine(
            line, "N and S mark y, and E and W mark x, but the columns are named ",
            "the other way round; swap the two names, in the file or with --columns");
    }
    for (const AngleCells& angle : angles) {
        for (const std::size_t column : angle.columns) {
            if (column >= mapping.roles.size() || mapping.roles[column] < Role::Number) continue;
            mapping.roles[column] = Role::Ignored;
            mapping.names[column] = "_";
        }
    }
}

/// Ignores attribute columns that hold text. A named column with no value in the sample becomes a
/// Label, since later rows may hold either numbers or text.
Role final_role(Role role, const ColumnStats& stats, bool isNamed) {
    if (role < Role::Number || role == Role::Ignored) return role;
    if (stats.texts > 0 && (role == Role::Label || stats.texts >= stats.numbers))
        return Role::Ignored;
    if (stats.numbers == 0) return isNamed ? Role::Label : Role::Ignored;
    return role;
}

/// The column count of a table with no header row: the columns up to the last number, plus one for
/// any text after it.
std::size_t headerless_column_count(SampleRows rows) {
    const std::size_t width = std::max(
        most_common_width(rows), most_common_width(rows) == 0 ? used_cell_count(rows[0].cells) : 0);
    const bool textFollows = std::ranges::any_of(rows, [&](const SampleRow& row) {
        return row.width == width && used_cell_count(row.cells) > width;
    });
    return width + (textFollows ? 1 : 0);
}

/// Gives each column its final name and role, and adds notes about ignored columns and a missing z.
std::vector<Column> final_columns(ReadContext& context, const ColumnMapping& mapping,
                                  const std::vector<ColumnStats>& stats) {
    std::vector<Column> columns;
    UniqueNames unique;
    for (std::size_t i = 0; i < mapping.roles.size(); ++i) {
        const std::string& name = mapping.names[i];
        columns.push_back({unique.add(name, concat("column", i + 1)),
                           final_role(mapping.roles[i], stats[i], !name.empty())});
        if (columns[i].role == Role::Ignored && stats[i].texts > 0 && name != "_") {
            context.addNote("column ", quoted_excerpt(columns[i].name),
                            " holds text, and is left out");
        }
    }
    const auto has = [&](Role role) {
        return std::ranges::count(columns, role, &Column::role) > 0;
    };
    if (!has(Role::Z) && has(Role::Number) && context.options.columns.empty()) {
        context.addNote("no column is named z, so the points are flat; --columns can pick one");
    }
    return columns;
}

}  // namespace

std::vector<Column> find_columns(ReadContext& context, const Sample& sample,
                                 const Preamble& preamble, Notation notation) {
    const SampleRows rows = SampleRows(sample.rows).subspan(preamble.size);
    const bool hasHeader = preamble.header != nullptr;
    std::vector<std::string> names(hasHeader ? preamble.names.size()
                                             : headerless_column_count(rows));
    const SampleRow& top = hasHeader ? *preamble.header : rows[0];
    if (std::max(names.size(), context.options.columns.size()) > kMaxColumns) {
        context.failAtLine(top.line, "there are more than ", kMaxColumns,
                           " columns; is each point on a line of its own?");
    }
    std::ranges::transform(preamble.names, names.begin(), sanitize_text);
    if (!std::ranges::all_of(preamble.names, is_utf8)) {
        context.addNote(
            "the header is not UTF-8, and was read as Windows-1252; --encoding names another");
    }

    const std::vector<AnglePair> pairs = find_angle_pairs(rows);
    ColumnMapping mapping =
        !context.options.columns.empty() ? mapping_from_options(context, names, hasHeader)
        : hasHeader                      ? mapping_from_header(context, top.line, names)
                    : mapping_from_values(context, top, column_stats(rows, names.size(), notation),
                                          pairs, sample.delimiter, preamble.count.has_value());
    widen_angles(mapping, pairs);
    const std::array<std::size_t, 2> xy = xy_columns(mapping);
    const std::array<AngleCells, 2> angles = find_angle_cells(rows, pairs, mapping.names, xy);
    claim_angle_cells(context, top.line, angles, mapping);

    std::vector<Column> columns =
        final_columns(context, mapping, column_stats(rows, mapping.roles.size(), notation));
    columns[xy[0]].angle = angles[0];
    columns[xy[1]].angle = angles[1];
    return columns;
}

}  // namespace stillpoint::detail::table
