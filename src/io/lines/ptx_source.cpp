// The reader for Leica's PTX (Paul Bourke, "ptx plain text data format", 2015). A file is a series
// of scans. Each has a header of ten lines, then one line for each cell of its grid.

#include <algorithm>
#include <utility>

#include "common/finite.hpp"
#include "common/parse.hpp"
#include "io/lines/formats.hpp"
#include "io/lines/line_source.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::lines {
namespace {

// The header has two grid sizes, four lines for the scanner's position and axes, and four for the
// transform. The transform includes the position and axes.
constexpr std::size_t kFirstPoseLine = 2;
constexpr std::size_t kFirstTransformLine = 6;
constexpr std::size_t kPtxHeaderLines = 10;

constexpr std::size_t kPlainCellWords = 4;
constexpr std::size_t kColoredCellWords = 7;

bool is_numbers(const Words& words, std::size_t count) {
    return words.size() == count && std::ranges::all_of(words, [](std::string_view word) {
               return parse_finite(word).has_value();
           });
}

/// Whether a cell is 0 0 0, which marks a laser pulse with no return.
bool has_no_return(const Words& cell) {
    const auto isZero = [](std::string_view word) { return parse_finite(word) == 0.0; };
    return cell.size() >= 3 && std::all_of(cell.begin(), cell.begin() + 3, isZero);
}

class PtxSource : public LineSource {
public:
    PtxSource(ReadContext& context, TextInput input)
        : LineSource(context, std::move(input), {"intensity"}) {
        info_.allBlackMeansNoColors = true;
    }

    /// Reads up to the first point, which decides whether the file has colours.
    void findColors() {
        while (!hasPoint_ && readLine()) {
        }
    }

private:
    struct Scan {
        std::uint64_t firstLine = 0;
        std::size_t headerLines = 0;  ///< The number of header lines read.
        std::uint64_t cells = 1;      ///< Columns times rows.
        std::uint64_t cellsRead = 0;
        std::size_t cellWords = 0;  ///< The length of a cell with a return, or 0 before the first.
        /// The images of the x, y and z axes, then the translation.
        std::array<glm::dvec3, 4> transform{};

        [[nodiscard]] bool isComplete() const {
            return headerLines == kPtxHeaderLines && cellsRead == cells;
        }
    };

    void parseLine(std::string_view line) override {
        split_words(line, words_);
        if (words_.empty()) return;
        if (scan_.isComplete()) beginNextScan();
        if (scan_.headerLines == kPtxHeaderLines) return parseCell();
        if (scan_.headerLines == 0) scan_.firstLine = lineNumber();
        scan_.headerLines < kFirstPoseLine ? parseGridSize(line) : parsePose(line);
        ++scan_.headerLines;
    }

    void beginNextScan() {
        if (words_.size() > 1) {
            context_.failAtLine(lineNumber(), "the scan at line ", scan_.firstLine,
                                " has more than the ", scan_.cells,
                                " cells that it declares; correct its numbers of columns and rows");
        }
        scan_ = {};
    }

    void parseGridSize(std::string_view line) {
        const std::optional<std::uint32_t> size = parse_exactly<std::uint32_t>(words_[0]);
        if (!size || words_.size() != 1) {
            failHeader(line, scan_.headerLines == 0 ? "the number of columns, below 2^32"
                                                    : "the number of rows, below 2^32");
        }
        scan_.cells *= *size;
    }

    void parsePose(std::string_view line) {
        if (scan_.headerLines < kFirstTransformLine) {
            if (!is_numbers(words_, 3)) failHeader(line, "three numbers for the scanner's pose");
            return;
        }
        const std::size_t row = scan_.headerLines - kFirstTransformLine;
        const double last = row == 3 ? 1 : 0;
        if (!is_numbers(words_, 4) || parse_finite(words_[3]) != last)
            failHeader(line, concat("a row of the transform: three numbers and ", last));
        scan_.transform.at(row) = {*parse_finite(words_[0]), *parse_finite(words_[1]),
                                   *parse_finite(words_[2])};
    }

    [[noreturn]] void failHeader(std::string_view line, std::string_view expected) const {
        context_.failAtLine(lineNumber(), "the PTX header has ", quoted_excerpt(line),
                            " where it needs ", expected, "; correct it, or export the scan again");
    }

    void parseCell() {
        if (words_.size() == 1 && parse_exactly<std::uint32_t>(words_[0])) failShortScan();
        ++scan_.cellsRead;
        if ((!isInPart() && scan_.cellWords != 0) || has_no_return(words_)) return;
        const std::size_t size = words_.size();
        if (scan_.cellWords == 0 && (size == kPlainCellWords || size == kColoredCellWords))
            setCellWords(size);
        if (!isInPart()) return;
        if (size != scan_.cellWords) {
            return rejectRow("the cell has ", size, " values, not ",
                             scan_.cellWords == 0 ? "4 or 7" : concat(scan_.cellWords),
                             "; correct it, or copy the file again if it is truncated");
        }
        std::array<double, kColoredCellWords> values{};
        if (!parseNumbers(words_, values)) return;
        const auto& [xAxis, yAxis, zAxis, translation] = scan_.transform;
        const glm::dvec3 position =
            values[0] * xAxis + values[1] * yAxis + values[2] * zAxis + translation;
        if (!all_finite(position))
            return rejectRow("the transformed point is too large for a double; correct it");
        addPoint(position, std::span(values).first(size).subspan(kPlainCellWords), {values[3]});
    }

    void setCellWords(std::size_t size) {
        scan_.cellWords = size;
        const bool hasColors = size == kColoredCellWords;
        if (!std::exchange(hasPoint_, true)) info_.hasColors = hasColors;
        if (hasColors == info_.hasColors || std::exchange(hasNotedColors_, true)) return;
        context_.addNote("the scan at line ", scan_.firstLine,
                         hasColors ? " has colours, which are left out because the first has none"
                                   : " has no colours, so its points are white");
    }

    void checkEnd() override {
        if (scan_.headerLines < kPtxHeaderLines) {
            context_.failAtLine(lineNumber(), "the file is truncated: it ends in the header of a ",
                                "scan; copy or download it again");
        }
        if (!scan_.isComplete()) failShortScan();
    }

    [[noreturn]] void failShortScan() const {
        context_.failAtLine(lineNumber(), "the scan at line ", scan_.firstLine, " ends after ",
                            scan_.cellsRead, " of its ", scan_.cells,
                            " cells; copy the file again if it is truncated, or correct the "
                            "numbers of columns and rows");
    }

    Scan scan_;
    Words words_;
    bool hasPoint_ = false;
    bool hasNotedColors_ = false;
};

}  // namespace

bool starts_like_ptx(std::string_view start) {
    const std::vector<Words> lines = first_lines(start, kPtxHeaderLines);
    if (lines.size() <= kFirstTransformLine) return false;
    // One good line of each kind is enough, so that a damaged header gets an error about PTX.
    const auto hasLine = [&](std::size_t first, std::size_t end, std::size_t numbers) {
        return std::ranges::any_of(std::span(lines).first(end).subspan(first),
                                   [&](const Words& words) { return is_numbers(words, numbers); });
    };
    return is_numbers(lines[0], 1) && lines[1].size() == 1 &&
           hasLine(kFirstPoseLine, kFirstPoseLine + 2, 3) &&
           hasLine(kFirstTransformLine, std::min(kFirstTransformLine + 2, lines.size()), 4);
}

std::unique_ptr<Source> open_ptx(ReadContext& context, TextInput input) {
    auto source = std::make_unique<PtxSource>(context, std::move(input));
    source->findColors();
    return source;
}

}  // namespace stillpoint::detail::lines
