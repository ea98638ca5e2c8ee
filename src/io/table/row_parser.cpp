// The parser for data rows has two paths. Nearly every row is plain numbers between delimiters, and
// the fast path parses those in one pass. Any other row takes the slow path, which splits the row
// into cells, accepts the rarer notations and diagnoses errors.

#include "io/table/row_parser.hpp"

#include <algorithm>

#include "common/parse.hpp"
#include "io/plain_number.hpp"
#include "io/sanitize_text.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::table {
namespace {

bool is_summary_label(std::string_view label) {
    constexpr std::array<std::string_view, 6> kLabels{"total", "totals", "grand total",
                                                      "sum",   "mean",   "average"};
    return std::ranges::count(kLabels, lower_case(label.substr(0, label.find(':')))) > 0;
}

/// Whether a plain number in a coordinate's column is not the whole coordinate.
bool is_always_angle(const AngleCells& angle) {
    return angle.columns.size() > 1 || angle.lettersAxis != Axis::Unknown;
}

/// What keeps `angle` from being the coordinate of `column`, or an empty view.
std::string_view angle_fault(const std::optional<Angle>& angle, const Column& column) {
    const bool isLatitude = column.role == Role::Y;
    if (!angle) return "not a number, nor an angle such as 33.8568S or 33:51:24.5";
    if (angle->axis == (isLatitude ? Axis::Longitude : Axis::Latitude))
        return isLatitude ? "but E and W mark a longitude" : "but N and S mark a latitude";
    if (angle->axis == Axis::Unknown && column.angle.lettersAxis != Axis::Unknown &&
        angle->degrees > 0)
        return "which lacks the hemisphere letter that other rows have";
    if (column.angle.isGeographic && std::abs(angle->degrees) > (isLatitude ? 90 : 360)) {
        return "too large for degrees; put a space between degrees and minutes, or name the "
               "columns y and x if they hold lengths";
    }
    return {};
}

class RowParser {
public:
    explicit RowParser(const Layout& layout) : layout_(layout), values_(layout.columns.size()) {
        segment_.chunk.cloud = empty_cloud(layout.attributes);
        for (std::size_t i = 0; i < layout.columns.size(); ++i) {
            const Role role = layout.columns[i].role;
            roles_.push_back(role);
            if (role < Role::Number) valueByRole_.at(static_cast<std::size_t>(role)) = &values_[i];
            if (is_attribute(role)) attributeColumns_.push_back(i);
            if (role < Role::Label) requiredColumns_ = i + 1;
            needsAngles_ = needsAngles_ || is_always_angle(layout.columns[i].angle);
        }
    }

    Segment parse(std::string_view text, std::size_t size, const ReadOptions& options) {
        const bool canUseFastPath = layout_.delimiter != layout_.notation.decimal && !needsAngles_;
        for (std::size_t at = 0; at < size && (options.skipBadRows || segment_.badRows == 0);) {
            const std::string_view rest = text.substr(at);
            // A spreadsheet's row of totals is near the end, and only the slow path detects it.
            const bool isNearEnd = rest.size() < 4096;
            if (const std::size_t length = canUseFastPath && !isNearEnd ? parseRowFast(rest) : 0) {
                if (channels_.capacity() == 0) reserve(size / length + 16);
                appendRow();
                at += length + line_end_length(rest.substr(length));
                ++segment_.lines;
                continue;
            }
            const Record record = first_record(rest, layout_.delimiter);
            segment_.endsInLongLine = record.text.size() > kMaxLineBytes;
            if (segment_.endsInLongLine) break;
            parseRecord(record, isNearEnd);
            at += record.bytes;
            segment_.lines += record.lines;
        }
        segment_.chunk.setColors(to_colors(channels_, ChannelScale::UnitRange, options.colorMax));
        return std::move(segment_);
    }

private:
    /// The fast path. Parses a valid row of plain numbers into `values_` and returns its length in
    /// bytes. Returns 0 if the row needs the slow path.
    std::size_t parseRowFast(std::string_view text) {
        const char delimiter = layout_.delimiter;
        const char* at = text.data();
        const char* const end = at + text.size();
        const auto skipPadding = [&] {
            while (at != end && (*at == ' ' || (*at == '\t' && delimiter != '\t'))) ++at;
        };
        skipPadding();
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (roles_[i] == Role::Ignored) {
                const char* const start = at;
                while (at != end && is_ascii(*at) && *at > '%' && *at != delimiter && *at != '/')
                    ++at;
                if (at == start) return 0;
            } else {
                at = parse_plain_number(at, end, layout_.notation.decimal, values_[i]);
                if (at == nullptr || !is_valid_for(roles_[i], values_[i])) return 0;
            }
            const char* const cellEnd = at;
            skipPadding();
            if (i + 1 == roles_.size()) break;
            if (delimiter == kWhitespace ? at == cellEnd : at == end || *at++ != delimiter)
                return 0;
            skipPadding();
        }
        const auto length = static_cast<std::size_t>(at - text.data());
        return (at == end || is_line_end(*at)) && length <= kMaxLineBytes ? length : 0;
    }

    /// The slow path. Appends the record as a point, skips it, or counts it as a bad row.
    void parseRecord(const Record& record, bool isNearEnd) {
        if (record.lines > 1 && countRowsWithin(record.text) > 1) {
            return addBadRow([&] {
                return concat("a quote opens here and encloses ", record.lines - 1,
                              " more lines that look like rows; double it or remove it");
            });
        }
        split_cells(record.text, layout_.delimiter, cells_);
        const std::size_t filled = used_cell_count(cells_);
        if (filled == 0 || isRepeatedHeader(record.text) || isComment(record.text)) return;
        if (layout_.hasCountLines && filled == 1 && parse_exactly<std::uint64_t>(cells_[0])) {
            segment_.counts.push_back(
                {{segment_.lines, *parse_exactly<std::uint64_t>(cells_[0])}, segment_.rows()});
            return;
        }
        if (isNearEnd && roles_[0] >= Role::Label && is_summary_label(cells_[0])) {
            return addBadRow([&] {
                return concat("the row is labelled ", quoted_excerpt(cells_[0]),
                              ", so it is no point");
            });
        }
        const std::optional<std::size_t> badCell =
            hasValidCellCount(filled) ? parseCells() : cells_.size();
        if (!badCell) return appendRow();
        addBadRow([&] {
            return *badCell < cells_.size() ? describeBadCell(*badCell)
                                            : describeBadCellCount(filled);
        });
    }

    /// Whether `record` repeats the header row, with or without a 3-byte byte-order mark.
    [[nodiscard]] bool isRepeatedHeader(std::string_view record) const {
        return !layout_.header.empty() && record.ends_with(layout_.header) &&
               record.size() <= layout_.header.size() + 3;
    }

    bool isComment(std::string_view record) {
        const bool hasLabels = roles_[0] >= Role::Number;
        if (comment_prefix_length(record, layout_.delimiter) == 0 ||
            (hasLabels && is_hash_label(cells_[0], layout_.hashesAreLabels)))
            return false;
        if (hasLabels && !segment_.firstRowLikeComment && isGoodRow())
            segment_.firstRowLikeComment = segment_.lines;
        return true;
    }

    bool isGoodRow() { return hasValidCellCount(used_cell_count(cells_)) && !parseCells(); }

    /// Counts the lines of a multi-line record that would be valid rows on their own.
    std::size_t countRowsWithin(std::string_view record) {
        std::size_t rows = 0;
        for (; !record.empty();
             record.remove_prefix(std::min(line_length(record) + 1, record.size()))) {
            split_cells(record.substr(0, line_length(record)), layout_.delimiter, cells_);
            if (isGoodRow()) ++rows;
        }
        return rows;
    }

    /// Counts a bad row. `describe` builds the error message, and is called only for the first one.
    template <class Describe>
    void addBadRow(Describe describe) {
        if (segment_.badRows++ > 0) return;
        segment_.firstBadLine = segment_.lines;
        segment_.firstError = describe();
    }

    /// Whether the row has an acceptable number of cells. Trailing text may be absent, or may
    /// contain delimiters and so span several cells.
    [[nodiscard]] bool hasValidCellCount(std::size_t filled) const {
        if (cells_.size() < requiredColumns_) return false;
        if (filled <= roles_.size()) return true;
        const bool mayHaveExtraCells = layout_.delimiter == kWhitespace || layout_.header.empty();
        return mayHaveExtraCells && requiredColumns_ < roles_.size() &&
               !is_number(cells_[roles_.size() - 1]);
    }

    /// Parses `cells_` into `values_`. Returns the index of the first invalid cell, if any.
    std::optional<std::size_t> parseCells() {
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (roles_[i] == Role::Ignored) continue;
            std::optional<double> value =
                parse_number(i < cells_.size() ? cells_[i] : "", layout_.notation);
            const Column& column = layout_.columns[i];
            if (!column.angle.columns.empty() && (!value || is_always_angle(column.angle))) {
                const std::optional<Angle> angle = parseAngle(column);
                value = angle && angle_fault(angle, column).empty() ? std::optional(angle->degrees)
                                                                    : std::nullopt;
            }
            const bool isMissing = !value && (roles_[i] == Role::Label ||
                                              (roles_[i] == Role::Number && is_missing(cells_[i])));
            if (isMissing) value = std::nan("");
            if (!value || !is_valid_for(roles_[i], *value)) return i;
            values_[i] = *value;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Angle> parseAngle(const Column& column) const {
        return parse_angle(joined_cells(cells_, column.angle.columns), layout_.notation.decimal);
    }

    [[nodiscard]] std::string describeBadCell(std::size_t i) const {
        const Column& column = layout_.columns[i];
        if (is_always_angle(column.angle) || (column.angle.isGeographic && !is_number(cells_[i]))) {
            return concat("column ", quoted_excerpt(column.name), " holds ",
                          quoted_excerpt(joined_cells(cells_, column.angle.columns)), ", ",
                          angle_fault(parseAngle(column), column));
        }
        const std::string cell = concat("column ", quoted_excerpt(layout_.columns[i].name),
                                        " holds ", quoted_excerpt(cells_[i]));
        if (parse_number(cells_[i], layout_.notation)) {
            return concat(cell, ", not ", describe_valid_values(roles_[i]),
                          is_color(roles_[i]) ? "; --columns can give it another meaning" : "");
        }
        if (is_number(cells_[i])) {
            return concat(cell, ", but the decimal mark was taken to be a ",
                          layout_.notation.decimal == ',' ? "comma" : "point",
                          "; correct the cell, or give --decimal ",
                          layout_.notation.decimal == ',' ? "comma" : "point",
                          " if its mark separates thousands");
        }
        return cell + (roles_[i] == Role::Number ? ", not a number; --columns can leave it out"
                                                 : ", not a number");
    }

    [[nodiscard]] std::string describeBadCellCount(std::size_t filled) const {
        const bool isShort = cells_.size() < requiredColumns_;
        const std::size_t count = isShort ? cells_.size() : filled;
        return concat("the row has ", count, count == 1 ? " column" : " columns",
                      ", but the file began with ", isShort ? requiredColumns_ : roles_.size(),
                      isShort ? "; correct it, or copy the file again if it is truncated"
                              : "; correct it, and quote any cell that holds the delimiter");
    }

    void reserve(std::size_t rows) {
        segment_.chunk.cloud.positions.reserve(rows);
        channels_.reserve(rows);
    }

    void appendRow() {
        PointCloud& cloud = segment_.chunk.cloud;
        cloud.positions.emplace_back(*valueByRole_[0], *valueByRole_[1],
                                     valueByRole_[2] != nullptr ? *valueByRole_[2] : 0.0);
        if (valueByRole_[3] != nullptr)
            channels_.emplace_back(*valueByRole_[3], *valueByRole_[4], *valueByRole_[5]);
        for (std::size_t i = 0; i < attributeColumns_.size(); ++i) {
            cloud.attributes[i].values.push_back(values_[attributeColumns_[i]]);
        }
    }

    const Layout& layout_;
    std::vector<Role> roles_;
    std::vector<double> values_;  ///< The current row's values, indexed by column.
    /// Pointers into `values_` for x, y, z, r, g and b, or null for a role that no column has.
    std::array<const double*, 6> valueByRole_{};
    std::vector<std::size_t> attributeColumns_;
    /// The number of columns up to and including the last one that must be numeric.
    std::size_t requiredColumns_ = 0;
    bool needsAngles_ = false;  ///< Whether x or y is never just a plain number.
    Cells cells_;
    std::vector<glm::vec3> channels_;
    Segment segment_;
};

}  // namespace

Segment parse_rows(std::string_view text, std::size_t size, const Layout& layout,
                   const ReadOptions& options) {
    return RowParser(layout).parse(text, size, options);
}

}  // namespace stillpoint::detail::table
