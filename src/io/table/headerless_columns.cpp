#include "io/table/headerless_columns.hpp"

#include <algorithm>

namespace stillpoint::detail::table {
namespace {

/// The indices of the first run of numeric columns: after any leading labels, up to the next text
/// column.
std::vector<std::size_t> numeric_run(std::span<const ColumnStats> stats, char delimiter) {
    std::size_t i = 0;
    while (i < stats.size() && (stats[i].texts > stats[i].numbers || stats[i].filled == 0)) ++i;
    std::vector<std::size_t> run;
    for (; i < stats.size(); ++i) {
        // Repeated tabs may only be there to align the columns.
        if (stats[i].filled == 0 && delimiter == '\t') continue;
        if (stats[i].texts > stats[i].numbers && (run.size() >= 3 || stats[i].numbers == 0)) break;
        run.push_back(i);
    }
    while (!run.empty() && stats[run.back()].filled == 0) run.pop_back();
    return run;
}

/// The indices, from `from` on, at which three adjacent columns could be RGB. Tries the colour
/// scales 255, 65535 and 1 in turn, and stops at the first that has a match.
std::vector<std::size_t> color_candidates(std::span<const ColumnStats> run, std::size_t from) {
    std::vector<std::size_t> indices;
    for (const double channelMax : {255.0, 65535.0, 1.0}) {
        const auto isChannel = [&](const ColumnStats& column) {
            return column.min >= 0 && column.max <= channelMax &&
                   (column.allIntegers || channelMax == 1);
        };
        for (std::size_t i = from; i + 3 <= run.size(); ++i) {
            if (std::ranges::all_of(run.subspan(i, 3), isChannel)) indices.push_back(i);
        }
        if (!indices.empty()) break;
    }
    return indices;
}

/// Whether the first column could be a point ID, with the coordinates after it.
bool may_begin_with_id(std::span<const ColumnStats> run, bool isPts) {
    if (run.size() < 3) return false;
    const bool fractionsFollow = !run[1].allIntegers && !run[2].allIntegers;
    if (run[0].isConsecutive && fractionsFollow) return true;
    if (isPts || run.size() == 3 || !run[0].allIntegers) return false;
    if (run.size() == 6) return fractionsFollow && !run[3].allIntegers && run[3].max > 1;
    return run[0].isIncreasing || fractionsFollow || !run[3].allIntegers;
}

/// Whether three columns look like normals, not colours: all within [-1, 1], not all integers, and
/// with a negative value.
bool are_normals(std::span<const ColumnStats> three) {
    const auto isComponent = [](const ColumnStats& column) {
        return column.min > -1.001 && column.max < 1.001;
    };
    return std::ranges::all_of(three, isComponent) &&
           !std::ranges::all_of(three, &ColumnStats::allIntegers) &&
           std::ranges::any_of(
               three, [](const ColumnStats& column) { return !is_valid_channel(column.min); });
}

/// The candidate indices of the red column: one, none, or several if the colour is ambiguous.
std::vector<std::size_t> colors_after_position(std::span<const ColumnStats> run, bool isPts) {
    std::vector<std::size_t> indices = color_candidates(run, 3);
    if (run.size() == 6) indices.assign(are_normals(run.last(3)) ? 0 : 1, 3);
    if (run.size() == 7 && isPts && !indices.empty()) return {indices.back()};
    return indices;
}

bool is_numeric(const ColumnStats& column) {
    return column.numbers > column.texts;
}

/// A value for --columns that gives `names` to the columns at `indices`, and keeps the other
/// numeric columns after them.
std::string columns_option(std::span<const ColumnStats> stats, std::span<const std::size_t> indices,
                           std::initializer_list<std::string_view> names) {
    constexpr std::size_t kMaxListed = 12;
    const std::size_t named = std::min(names.size(), indices.size());
    std::vector<std::string> list(
        std::max(indices[named - 1] + 1, std::min(stats.size(), kMaxListed)), "_");
    for (std::size_t i = indices[named - 1] + 1; i < list.size(); ++i) {
        if (is_numeric(stats[i])) list[i] = concat("column", i + 1);
    }
    for (std::size_t i = 0; i < named; ++i) list[indices[i]] = std::data(names)[i];
    std::string option;
    for (const std::string& name : list) option += concat(option.empty() ? "" : ",", name);
    return option;
}

template <class... Parts>
[[noreturn]] void fail_ambiguous(const ReadContext& context, std::uint64_t line,
                                 std::size_t columns, std::string_view reason,
                                 const Parts&... examples) {
    context.failAtLine(line, "there is no header for the ", columns, " columns, and ", reason,
                       "; add one, or name them as in --columns ", examples...);
}

/// Throws if the numeric `run`, which is at `indices` of `stats`, may not begin with x, y and z.
void require_clear_position(ReadContext& context, std::uint64_t line,
                            std::span<const ColumnStats> stats,
                            std::span<const std::size_t> indices, std::span<const ColumnStats> run,
                            bool isPts) {
    const auto option = [&](std::initializer_list<std::string_view> names) {
        return columns_option(stats, indices, names);
    };
    if (run.size() < 2 ||
        (run.size() == 2 && std::ranges::any_of(stats.subspan(indices.back() + 1), is_numeric)))
        fail_ambiguous(context, line, stats.size(), "text stands between the numbers", "x,_,y,z");
    if (run.size() == 2 && std::ranges::any_of(stats, &ColumnStats::hasNumberInText)) {
        fail_ambiguous(context, line, stats.size(), "one has a number with text attached",
                       option({"x", "y"}), " if that one is no coordinate");
    }
    if (may_begin_with_id(run, isPts)) {
        // Three columns are x,y,z and six are x,y,z,r,g,b, provided that their values allow it.
        const bool isUsual =
            run.size() == 3 || (run.size() == 6 && !color_candidates(run, 3).empty());
        if (!isUsual) {
            fail_ambiguous(context, line, stats.size(), "the first could be x or a point's number",
                           option({"id", "x", "y", "z"}), " (number, easting, northing), ",
                           option({"id", "y", "x", "z"}), " (number, northing, easting) or ",
                           option({"x", "y", "z"}), " (no number)");
        }
        context.addNote(
            "the first column counts upward, but was taken for x; --columns can make it an id");
    } else if (std::ranges::any_of(stats.first(indices[0]), &ColumnStats::texts)) {
        // Surveyors write a point's name and then either coordinate.
        context.addNote("there is no header, so the numbers after the label were taken for x ",
                        "(easting), then y (northing); if northing is first, give --columns ",
                        option({"y", "x", "z"}));
    }
    if (run.size() == 5 && run[2].allIntegers && !color_candidates(run, 2).empty()) {
        fail_ambiguous(context, line, stats.size(), "the third could be z or red",
                       option({"x", "y", "r", "g", "b"}), " or ", option({"x", "y", "z"}));
    }
}

/// The pair that holds the position. In "1,S,33.8,W,70.2", the 1 is more likely a point's number
/// than a latitude.
const AnglePair& likeliest_pair(std::span<const ColumnStats> stats,
                                std::span<const AnglePair> pairs) {
    const bool mayBeShifted = pairs.size() > 1 && pairs[0].size == 2 && pairs[1].size == 2 &&
                              pairs[1].first == pairs[0].first + 1 &&
                              stats[pairs[0].first].allIntegers &&
                              !stats[pairs[0].second()].allIntegers;
    return pairs[mayBeShifted ? 1 : 0];
}

}  // namespace

ColumnMapping guess_columns(ReadContext& context, std::uint64_t line,
                            std::span<const ColumnStats> stats, char delimiter, bool isPts) {
    const std::vector<std::size_t> indices = numeric_run(stats, delimiter);
    std::vector<ColumnStats> run(indices.size());
    std::ranges::transform(indices, run.begin(), [&](std::size_t index) { return stats[index]; });
    require_clear_position(context, line, stats, indices, run, isPts);

    std::vector<std::size_t> colors = colors_after_position(run, isPts);
    if (colors.size() > 1) {
        const std::string colorFirst =
            columns_option(stats, indices, {"x", "y", "z", "r", "g", "b"});
        // The values fit both orders, so only the name shows a PTS file that lacks its count line.
        isPts = run.size() == 7 && lower_case(context.file.name()).ends_with(".pts");
        if (!isPts) {
            fail_ambiguous(
                context, line, stats.size(), "the colour could be in more than one place",
                columns_option(stats, indices, {"x", "y", "z", "intensity", "r", "g", "b"}), " or ",
                colorFirst);
        }
        context.addNote(
            "the columns were taken for x, y, z, intensity, r, g, b, as in PTS; if the ",
            "colour follows z, give --columns ", colorFirst);
        colors = {colors.back()};
    }

    ColumnMapping mapping{std::vector<std::string>(stats.size()),
                          std::vector(stats.size(), Role::Ignored)};
    for (std::size_t i = indices.front(); i < stats.size(); ++i) {
        if (is_numeric(stats[i])) mapping.roles[i] = Role::Number;
    }
    const auto assign = [&](std::size_t column, std::size_t role) {
        mapping.roles[column] = static_cast<Role>(role);
        mapping.names[column] = kRoleNames.at(role);
    };
    for (std::size_t i = 0; i < std::min<std::size_t>(3, run.size()); ++i) {
        assign(indices[i], i);
        if (!colors.empty()) assign(indices[colors[0] + i], 3 + i);
    }
    if (isPts && stats.size() > 3 && mapping.roles[3] == Role::Number)
        mapping.names[3] = "intensity";
    return mapping;
}

std::optional<ColumnMapping> guess_geographic_columns(ReadContext& context, std::uint64_t line,
                                                      std::span<const ColumnStats> stats,
                                                      std::span<const AnglePair> pairs) {
    if (pairs.empty() || pairs[0].end() > stats.size()) return std::nullopt;
    const AnglePair& pair = likeliest_pair(stats, pairs);
    const auto mayBeCoordinate = [&](const ColumnStats& column) {
        return is_numeric(column) && (!column.allIntegers || pair.firstAxis == Axis::Unknown);
    };
    if (std::ranges::count_if(stats.first(pair.first), mayBeCoordinate) >= 2) return std::nullopt;

    std::vector<std::size_t> position{pair.first, pair.second()};
    if (pair.end() < stats.size() && stats[pair.end()].numbers > 0) position.push_back(pair.end());
    if (pair.firstAxis == Axis::Unknown) {
        fail_ambiguous(context, line, stats.size(), "either angle could be the latitude",
                       columns_option(stats, position, {"lat", "lon", "z"}), " or ",
                       columns_option(stats, position, {"lon", "lat", "z"}));
    }
    ColumnMapping mapping{std::vector<std::string>(stats.size()), {}};
    for (const ColumnStats& column : stats)
        mapping.roles.push_back(is_numeric(column) ? Role::Number : Role::Ignored);
    for (std::size_t i = 0; i < position.size(); ++i) {
        const std::size_t role = i < 2 && pair.firstAxis == Axis::Latitude ? 1 - i : i;
        mapping.roles[position[i]] = static_cast<Role>(role);
        mapping.names[position[i]] = std::array{"longitude", "latitude", "z"}.at(role);
    }
    return mapping;
}

}  // namespace stillpoint::detail::table
