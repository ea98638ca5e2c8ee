#include "io/table/sample.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "io/column_roles.hpp"
#include "io/qualified_names.hpp"
#include "io/table/angles.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::table {
namespace {

/// The sample ends after this many data rows, meaning rows with at least two numbers.
constexpr std::size_t kSampleRows = 1000;

/// The indices of the columns that `names` calls longitude or latitude.
template <class Names>
std::vector<std::size_t> geographic_columns(const Names& names) {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < std::min(names.size(), kMaxColumns); ++i) {
        if (is_geographic_name(names[i])) columns.push_back(i);
    }
    return columns;
}

/// Sets the row's `numbers`, `width` and `hasAngles`. Angles count as numbers if there are two
/// that are not of one axis, and each is clear or in one of the sorted `geographic` columns.
void count_numbers(SampleRow& row, std::span<const std::size_t> geographic) {
    std::array<std::size_t, 3> anglesByAxis{};
    std::size_t anglesWidth = 0;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (is_number(row.cells[i])) {
            ++row.numbers;
            row.width = i + 1;
        } else if (const std::optional<Angle> angle = parse_any_angle(row.cells[i]);
                   angle && (angle->isClear || std::ranges::binary_search(geographic, i))) {
            ++anglesByAxis.at(static_cast<std::size_t>(angle->axis));
            anglesWidth = i + 1;
        }
    }
    const auto [unknown, latitudes, longitudes] = anglesByAxis;
    row.hasAngles = unknown >= 2 || (latitudes > 0 && longitudes > 0);
    if (!row.hasAngles) return;
    row.numbers += unknown + latitudes + longitudes;
    row.width = std::max(row.width, anglesWidth);
}

Sample sample_with_delimiter(const ReadContext& context, std::string_view text, std::uint64_t line,
                             char delimiter, bool hashesAreLabels) {
    Sample sample{delimiter, {}, hashesAreLabels};
    std::size_t dataRows = 0;
    std::vector<std::size_t> geographic = geographic_columns(context.options.columns);
    for (std::size_t offset = 0;
         offset < std::min(text.size(), kMaxLineBytes) && dataRows < kSampleRows;) {
        const Record record = first_record(text.substr(offset), delimiter);
        if (record.text.size() > kMaxLineBytes) context.failAtLine(line, kLineTooLong);
        SampleRow row{.text = record.text, .offset = offset, .line = line};
        offset += record.bytes;
        line += record.lines;

        split_cells(row.text, delimiter, row.cells);
        if (used_cell_count(row.cells) == 0) continue;
        row.isComment = comment_prefix_length(row.text, delimiter) > 0 &&
                        !(hashesAreLabels && is_hash_label(row.cells[0], true));
        if (!row.isComment) count_numbers(row, geographic);
        if (dataRows == 0 && row.numbers == 0 && geographic.size() < 2)
            geographic = geographic_columns(row.cells);
        if (row.numbers >= 2) ++dataRows;
        sample.rows.push_back(std::move(row));
    }
    return sample;
}

/// Returns the most common nonzero key among the data rows, and the number of rows that have it.
template <class Key>
std::pair<std::size_t, std::size_t> most_common(SampleRows rows, Key keyOf) {
    std::map<std::size_t, std::size_t> counts;
    std::pair<std::size_t, std::size_t> best;
    for (const SampleRow& row : rows) {
        const std::size_t key = row.numbers >= 2 ? keyOf(row) : 0;
        if (key != 0 && ++counts[key] > best.second) best = {key, counts[key]};
    }
    return best;
}

/// Whether `text` has tabs between its cells and a space that could be a thousands separator.
bool may_have_space_as_thousands_separator(std::string_view text) {
    for (std::size_t at = text.find(' ', 1); at != std::string_view::npos;
         at = text.find(' ', at + 1)) {
        if (is_digit(text[at - 1]) && text.find_first_not_of("0123456789", at + 1) == at + 4)
            return text.find('\t') != std::string_view::npos;
    }
    return false;
}

/// The line number of the first header row that has a name in each cell and no quoted name that the
/// sample's delimiter cuts through.
std::optional<std::uint64_t> header_line(const Sample& sample) {
    const auto isBroken = [](const std::string& name) {
        return name.empty() || name.find(",\"") != std::string::npos;
    };
    for (const SampleRow& row :
         SampleRows(sample.rows).first(std::min<std::size_t>(sample.rows.size(), 100))) {
        const std::size_t size = used_cell_count(row.cells);
        if (row.numbers > 0 || size < 2 || size > kMaxColumns) continue;
        const std::vector<std::string> names(row.cells.begin(),
                                             row.cells.begin() + static_cast<std::ptrdiff_t>(size));
        const bool isIntact =
            names[0].find(",\"") == std::string::npos &&
            (sample.delimiter == ',' || std::none_of(names.begin() + 1, names.end(), isBroken));
        if (isIntact && assign_roles(names).hasPosition()) return row.line;
    }
    return std::nullopt;
}

/// Scores the sample's delimiter. Scores compare by, in order: the number of cleanly split rows of
/// consistent width, the number of data rows, whether a header row was found, and whether the
/// delimiter splits the last row at all.
std::tuple<std::size_t, std::ptrdiff_t, bool, bool> delimiter_score(const Sample& sample,
                                                                    bool hasHeader) {
    // Only tabs and whitespace can be mistaken for each other. Unequal row widths tell them apart.
    const bool needsEqualWidths =
        sample.delimiter == kWhitespace || (sample.delimiter == '\t' && !hasHeader);
    const auto consistentRows = [&](bool byWidth) {
        return most_common(
                   sample.rows,
                   [&](const SampleRow& row) -> std::size_t {
                       if (!row.hasAngles && std::ranges::any_of(row.cells, holds_several_numbers))
                           return 0;
                       if (sample.delimiter == kWhitespace &&
                           may_have_space_as_thousands_separator(row.text))
                           return 0;
                       return needsEqualWidths ? (byWidth ? row.width : row.cells.size()) : 1;
                   })
            .second;
    };
    const auto dataRows =
        std::ranges::count_if(sample.rows, [](const SampleRow& row) { return row.numbers >= 2; });
    return {std::max(consistentRows(true), sample.delimiter == '\t' ? consistentRows(false) : 0),
            dataRows, hasHeader, !sample.rows.empty() && sample.rows.back().cells.size() > 1};
}

/// Samples `text` with each candidate delimiter, and returns the sample with the best score.
Sample best_sample(const ReadContext& context, std::string_view text, std::uint64_t line,
                   bool hashesAreLabels) {
    const std::string candidates = context.options.delimiter
                                       ? std::string(1, *context.options.delimiter)
                                       : std::string(kDelimiters);
    std::vector<Sample> samples;
    std::vector<std::optional<std::uint64_t>> headers;
    for (const char delimiter : candidates) {
        if (!samples.empty() && delimiter != kWhitespace &&
            text.find(delimiter) == std::string_view::npos)
            continue;
        headers.push_back(header_line(samples.emplace_back(
            sample_with_delimiter(context, text, line, delimiter, hashesAreLabels))));
    }
    std::vector<decltype(delimiter_score(samples[0], false))> scores;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        // A header row under any delimiter is not data, even if its names contain numbers.
        for (SampleRow& row : samples[i].rows) {
            if (std::ranges::count(headers, row.line) > 0) row.numbers = row.width = 0;
        }
        scores.push_back(delimiter_score(samples[i], headers[i].has_value()));
    }
    return std::move(
        samples[static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin())]);
}

}  // namespace

Sample take_sample(const ReadContext& context, std::string_view text, std::uint64_t firstLine) {
    Sample sample = best_sample(context, text, firstLine, false);
    if (most_common_width(sample.rows) > 0) return sample;
    Sample labelled = best_sample(context, text, firstLine, true);
    return most_common_width(labelled.rows) > 0 ? std::move(labelled) : std::move(sample);
}

std::size_t most_common_width(SampleRows rows) {
    return most_common(rows, [](const SampleRow& row) { return row.width; }).first;
}

}  // namespace stillpoint::detail::table
