// DATA ascii: a line of numbers for each point.

#include <cmath>
#include <limits>

#include "io/pcd/pcd_records.hpp"
#include "io/plain_number.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::pcd {
namespace {

/// The bits of a packed colour, from its `text` and the `value` of that. Writers print either the
/// integer or the float with those bits, and some do not say which in TYPE. With an alpha of 0 or
/// 255, such a float is too small or too large to be printed as an integer.
double packed_color(std::string_view text, double value, ScalarType type) {
    if (std::isnan(value)) return 0xFFFFFF;  // Printing NaN lost the colour.
    const bool isInteger =
        parse_exactly<std::int64_t>(text) || (!is_floating(type) && value == std::trunc(value));
    if (isInteger && std::abs(value) < 0x1p32)
        return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
    constexpr double kLargest = std::numeric_limits<float>::max();
    if (std::isfinite(value)) value = std::clamp(value, -kLargest, kLargest);
    return std::bit_cast<std::uint32_t>(static_cast<float>(value));
}

class AsciiRecords : public RecordReader {
public:
    AsciiRecords(ReadContext& context, const Header& header, TextInput& input)
        : context_(context), header_(header), input_(input) {
        for (const Field& field : header.fields)
            (field.isPadding() ? paddingCount_ : valueCount_) += field.count;
    }

    void read(std::uint64_t first, std::uint64_t end, Columns& columns) override {
        for (; rowsRead_ < end; ++rowsRead_) {
            const std::optional<std::string_view> row = nextRow();
            if (!row) fail_missing_points(context_, header_, rowsRead_);
            if (rowsRead_ < first) continue;
            if (const std::string error = parseRow(*row); !error.empty()) {
                context_.skipBadRowsOrFail(concat(":", input_.linesRead(), ": ", error));
                continue;
            }
            for (std::size_t i = 0; i < values_.size(); ++i) columns[i].push_back(values_[i]);
        }
    }

    void requireEnd() override {
        if (nextRow()) context_.failAtLine(input_.linesRead(), describe_extra_points(header_));
    }

private:
    /// The next line that is neither blank nor a comment.
    std::optional<std::string_view> nextRow() {
        using namespace std::string_view_literals;
        while (const std::optional<std::string_view> line = input_.nextLine()) {
            // A file may end with zeros, or with the end-of-file mark of DOS.
            const std::size_t first = line->find_first_not_of(" \t\0\x1A"sv);
            if (first != std::string_view::npos && (*line)[first] != '#') return line;
        }
        return std::nullopt;
    }

    /// Sets `values_`. Returns what is wrong with the row, or an empty string.
    std::string parseRow(std::string_view row) {
        split_words(row, words_);
        const bool hasPadding = words_.size() == valueCount_ + paddingCount_;
        if (!hasPadding && words_.size() != valueCount_)
            return concat("the row has ", words_.size(), " values, and needs ", valueCount_);
        values_.clear();
        std::size_t next = 0;
        for (const Field& field : header_.fields) {
            if (field.isPadding()) {
                next += hasPadding ? field.count : 0;
                continue;
            }
            for (std::size_t i = 0; i < field.count; ++i) {
                const std::string_view word = words_[next++];
                const char* end = word.data() + word.size();
                double value = 0;
                if (parse_plain_number(word.data(), end, '.', value) != end) {
                    return concat("field ", quoted_excerpt(field.name), " holds ",
                                  quoted_excerpt(word), ", not a number");
                }
                values_.push_back(field.isPackedColor() ? packed_color(word, value, field.type)
                                                        : value);
            }
        }
        return {};
    }

    ReadContext& context_;
    const Header& header_;
    TextInput& input_;
    std::size_t valueCount_ = 0;
    std::size_t paddingCount_ = 0;  ///< A row may have these values or leave them out.
    std::uint64_t rowsRead_ = 0;
    std::vector<std::string_view> words_;
    std::vector<double> values_;
};

}  // namespace

std::unique_ptr<RecordReader> ascii_records(ReadContext& context, const Header& header,
                                            TextInput& input) {
    return std::make_unique<AsciiRecords>(context, header, input);
}

}  // namespace stillpoint::detail::pcd
