#include "io/table/angle_columns.hpp"

#include <algorithm>
#include <numeric>

#include "io/qualified_names.hpp"

namespace stillpoint::detail::table {
namespace {

using Indices = std::vector<std::size_t>;

/// Whether `test` holds for the cells of most of the first data rows.
template <class Test>
bool holds_for_most_rows(SampleRows rows, Test test) {
    constexpr int kRowsToTest = 20;
    int tested = 0;
    int passed = 0;
    for (const SampleRow& row : rows) {
        if (row.numbers < 2) continue;
        if (test(row.cells)) ++passed;
        if (++tested == kRowsToTest) break;
    }
    return 2 * passed > tested;
}

Indices column_range(std::size_t first, std::size_t size) {
    Indices columns(size);
    std::iota(columns.begin(), columns.end(), first);
    return columns;
}

bool spells_clear_angles(SampleRows rows, const Indices& columns, Axis axis) {
    return holds_for_most_rows(rows, [&](const Cells& cells) {
        if (columns.back() >= cells.size() || cells[columns.front()].empty() ||
            cells[columns.back()].empty())
            return false;
        const std::optional<Angle> angle = parse_any_angle(joined_cells(cells, columns));
        return angle && angle->isClear && angle->axis == axis;
    });
}

bool holds_hemispheres(SampleRows rows, std::size_t column, Axis axis) {
    return holds_for_most_rows(rows, [&](const Cells& cells) {
        return column < cells.size() && hemisphere_axis(cells[column]) == axis;
    });
}

bool name_contains(std::span<const std::string> names, std::size_t column,
                   std::initializer_list<std::string_view> parts) {
    if (column >= names.size()) return false;
    std::string name = lower_case(names[column]);
    std::erase(name, '/');
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return name.find(part) != std::string::npos; });
}

/// The columns of an angle whose parts have names, as in lat_deg, lat_min, lat_sec, and of a
/// hemisphere that has its own named column anywhere in the row.
Indices columns_by_name(SampleRows rows, std::span<const std::string> names, std::size_t column,
                        Axis axis) {
    Indices columns{column};
    if (name_contains(names, column, {"deg"}) && name_contains(names, column + 1, {"min"})) {
        columns.push_back(column + 1);
        if (name_contains(names, column + 2, {"sec"})) columns.push_back(column + 2);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        const bool isNamed = axis == Axis::Latitude
                                 ? name_contains(names, i, {"ns", "n_s", "lat", "hem"})
                                 : name_contains(names, i, {"ew", "e_w", "lon", "hem"});
        if (i == column || !isNamed || !holds_hemispheres(rows, i, axis)) continue;
        columns.push_back(i);
        break;
    }
    return columns;
}

/// The columns of the angle in `pair` that includes `column`, or none.
Indices columns_in_pair(const AnglePair& pair, std::size_t column) {
    if (column < pair.first || column >= pair.end()) return {};
    return column_range(column < pair.second() ? pair.first : pair.second(), pair.size);
}

}  // namespace

std::vector<AnglePair> find_angle_pairs(SampleRows rows) {
    constexpr std::size_t kMaxCells = 4;  // Degrees, minutes, seconds and hemisphere.
    constexpr std::size_t kMaxFirstColumn = 64;
    const auto hasText = [](const Cells& cells) { return !std::ranges::all_of(cells, is_number); };
    std::vector<AnglePair> pairs;
    if (!holds_for_most_rows(rows, hasText)) return pairs;
    for (std::size_t size = kMaxCells; size > 0; --size) {
        for (std::size_t first = 0; first < kMaxFirstColumn; ++first) {
            for (const auto& [axis, other] : {std::pair(Axis::Latitude, Axis::Longitude),
                                              std::pair(Axis::Longitude, Axis::Latitude),
                                              std::pair(Axis::Unknown, Axis::Unknown)}) {
                if (spells_clear_angles(rows, column_range(first, size), axis) &&
                    spells_clear_angles(rows, column_range(first + size, size), other))
                    pairs.push_back({first, size, axis});
            }
        }
    }
    return pairs;
}

std::array<AngleCells, 2> find_angle_cells(SampleRows rows, std::span<const AnglePair> pairs,
                                           std::span<const std::string> names,
                                           std::array<std::size_t, 2> xy) {
    const auto holdsXAndY = [&](const AnglePair& each) {
        const Indices x = columns_in_pair(each, xy[0]);
        const Indices y = columns_in_pair(each, xy[1]);
        return !x.empty() && !y.empty() && x != y;
    };
    // Of overlapping pairs, the one that begins with a coordinate's own column wins.
    auto pair = std::ranges::find(pairs, std::ranges::min(xy), &AnglePair::first);
    if (pair == pairs.end() || !holdsXAndY(*pair)) pair = std::ranges::find_if(pairs, holdsXAndY);
    std::array<AngleCells, 2> found;
    for (std::size_t i = 0; i < 2; ++i) {
        const std::size_t column = xy.at(i);
        AngleCells& angle = found.at(i);
        angle.isGeographic = is_geographic_name(names[column]);
        angle.columns = {column};
        if (pair != pairs.end()) angle.columns = columns_in_pair(*pair, column);
        if (angle.isGeographic && angle.columns.size() == 1) {
            angle.columns =
                columns_by_name(rows, names, column, i == 0 ? Axis::Longitude : Axis::Latitude);
        }
        for (const Axis axis : {Axis::Latitude, Axis::Longitude}) {
            if (spells_clear_angles(rows, angle.columns, axis)) angle.lettersAxis = axis;
        }
        if (!angle.isGeographic && pair == pairs.end() && angle.lettersAxis == Axis::Unknown)
            angle.columns.clear();
    }
    return found;
}

std::string joined_cells(const Cells& cells, std::span<const std::size_t> columns) {
    std::string text;
    for (const std::size_t column : columns) {
        if (column < cells.size()) text.append(text.empty() ? "" : " ").append(cells[column]);
    }
    return text;
}

}  // namespace stillpoint::detail::table
