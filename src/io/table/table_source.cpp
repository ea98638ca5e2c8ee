// The reader for delimited text (CSV, TSV, XYZ, PTS and similar), with one point per row. It
// detects the layout from a sample of the first rows. It then reads the file in batches, and splits
// each batch into segments that are parsed in parallel. docs/text-files.md has the rules.

#include <algorithm>
#include <deque>
#include <thread>
#include <utility>

#include "common/parallel.hpp"
#include "io/sanitize_text.hpp"
#include "io/table/notation.hpp"
#include "io/table/row_parser.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail {
namespace table {
namespace {

constexpr std::size_t kSegmentBytes = 1 << 19;
/// Enough extra bytes to reach the end of any record that begins before them.
constexpr std::size_t kLookAheadBytes = kMaxLineBytes + 3;

/// Splits the first `size` bytes of `text` into segments of whole records. Returns the offset of
/// each segment, followed by the end of the last.
std::vector<std::size_t> segment_boundaries(std::string_view text, std::size_t size,
                                            char delimiter) {
    // With quotes, only a scan of every record shows which line endings are inside quoted cells.
    const bool hasQuotes = text.find('"') != std::string_view::npos;
    std::vector<std::size_t> boundaries{0};
    while (boundaries.back() < size) {
        const std::size_t target = std::min(boundaries.back() + kSegmentBytes, size);
        std::size_t at = hasQuotes ? boundaries.back() : target - 1;
        while (at < target) at += first_record(text.substr(at), delimiter).bytes;
        boundaries.push_back(at);
    }
    return boundaries;
}

class TableSource : public Source {
public:
    TableSource(ReadContext& context, TextInput input)
        : context_(context), input_(std::move(input)) {
        while (input_.linesRead() < context.options.skipLines && input_.nextLine()) {
        }
        line_ = input_.linesRead() + 1;
        detectLayout();
        if (!context.isWhole()) seekToPart();
    }

    std::optional<Chunk> next() override {
        if (segments_.empty()) readBatch();
        if (segments_.empty()) {
            if (context_.part.end == 1) checkEnd();
            return std::nullopt;
        }
        Segment segment = std::move(segments_.front());
        segments_.pop_front();
        accumulate(segment);
        return std::move(segment.chunk);
    }

private:
    /// Detects `layout_` from a sample, and consumes the preamble.
    void detectLayout() {
        const std::string_view text = input_.peek(kMaxLineBytes + kLookAheadBytes);
        const Sample sample = take_sample(context_, text, line_);
        const Preamble preamble = find_preamble(sample);
        const SampleRows rows = SampleRows(sample.rows).subspan(preamble.size);
        const bool isEmptyPts = preamble.count && preamble.count->count == 0 && rows.empty();
        if (preamble.header == nullptr && !isEmptyPts) requireRows(sample, rows);

        layout_.delimiter = sample.delimiter;
        layout_.hashesAreLabels = sample.hashesAreLabels;
        layout_.notation =
            detect_notation(context_, rows, sample.delimiter, preamble.header != nullptr);
        layout_.columns = preamble.header == nullptr && isEmptyPts
                              ? std::vector<Column>{{"x", Role::X}, {"y", Role::Y}}
                              : find_columns(context_, sample, preamble, layout_.notation);
        if (preamble.header != nullptr) layout_.header = preamble.header->text;
        for (const Column& column : layout_.columns) {
            if (is_attribute(column.role)) layout_.attributes.push_back(column.name);
            if (is_color(column.role)) info_.hasColors = true;
        }
        info_.attributes = layout_.attributes;
        layout_.hasCountLines = preamble.count.has_value();
        if (preamble.count) beginCount(*preamble.count, 0);

        if (preamble.size == 0) return;
        const SampleRow& last = sample.rows[preamble.size - 1];
        const Record record = first_record(text.substr(last.offset), sample.delimiter);
        line_ = last.line + record.lines;
        input_.skip(last.offset + record.bytes);
    }

    void requireRows(const Sample& sample, SampleRows rows) const {
        if (sample.rows.empty()) context_.fail("the file holds only blank lines");
        if (most_common_width(rows) > 0 || (!rows.empty() && used_cell_count(rows[0].cells) > 1))
            return;
        const SampleRow& shown = rows.empty() ? sample.rows.back() : rows[0];
        context_.failAtLine(shown.line, quoted_excerpt(shown.text),
                            " is not a row such as x,y,z, and none is near it; ",
                            "--delimiter names what is between the numbers, and --skip-lines "
                            "passes over a long heading");
    }

    /// Skips to the first record of the requested part. A record belongs to the part in which it
    /// begins. Byte offsets count from the first data row.
    void seekToPart() {
        const auto [first, end] = context_.partRange(*context_.file.size());
        end_ = first;
        // Checking a count line needs the number of rows before it, so parse the earlier rows too.
        if (layout_.hasCountLines) {
            for (readBatch(); !segments_.empty(); readBatch()) {
                for (const Segment& segment : std::exchange(segments_, {})) accumulate(segment);
            }
            context_.report.skippedRows = 0;
        } else {
            skipRecords();
        }
        end_ = context_.part.end == 1 ? UINT64_MAX : end;
    }

    /// Skips the records that begin before `end_`, counting their lines without parsing any cells.
    void skipRecords() {
        while (offset_ < end_) {
            const std::string_view text = input_.peek(kMaxLineBytes + kLookAheadBytes);
            const std::size_t size = std::min({text.size(), kMaxLineBytes, bytesLeft()});
            if (size == 0) return;
            std::size_t at = 0;
            while (at < size) {
                const Record record = first_record(text.substr(at), layout_.delimiter);
                at += record.bytes;
                line_ += record.lines;
            }
            input_.skip(at);
            offset_ += at;
        }
    }

    [[nodiscard]] std::size_t bytesLeft() const {
        return std::min<std::uint64_t>(end_ - std::min(end_, offset_), SIZE_MAX);
    }

    void readBatch() {
        const std::size_t batchBytes =
            std::clamp(4 * std::thread::hardware_concurrency(), 16U, 128U) * kSegmentBytes;
        const std::uint64_t before = context_.file.position();
        const std::string_view text = input_.peek(batchBytes + kLookAheadBytes);
        const std::vector<std::size_t> boundaries = segment_boundaries(
            text, std::min({text.size(), batchBytes, bytesLeft()}), layout_.delimiter);
        segments_.resize(boundaries.size() - 1);
        parallel_for(segments_.size(), [&](std::size_t i) {
            segments_[i] = parse_rows(text.substr(boundaries[i]), boundaries[i + 1] - boundaries[i],
                                      layout_, context_.options);
        });
        input_.skip(boundaries.back());
        offset_ += boundaries.back();
        if (info_.expectedPoints == 0) estimatePoints(context_.file.position() - before);
    }

    void estimatePoints(std::uint64_t batchBytes) {
        if (!context_.file.size() || batchBytes == 0) return;
        std::uint64_t points = 0;
        for (const Segment& segment : segments_) points += segment.chunk.cloud.positions.size();
        const std::uint64_t batchesLeft =
            (*context_.file.size() - context_.file.position() + batchBytes - 1) / batchBytes;
        info_.expectedPoints = points + points * batchesLeft * 33 / 32;
    }

    /// Adds a segment's lines and rows to the totals, and reports its errors with the file's line
    /// numbers. Segments must be passed in file order.
    void accumulate(const Segment& segment) {
        for (const Segment::Count& count : segment.counts) {
            endCount(rows_ + count.rowsBefore);
            beginCount({line_ + count.line.line, count.line.count}, rows_ + count.rowsBefore);
        }
        if (segment.badRows > 0) {
            context_.skipBadRowsOrFail(
                concat(":", line_ + segment.firstBadLine, ": ", segment.firstError),
                segment.badRows);
        }
        if (segment.firstRowLikeComment && !std::exchange(hasNotedComments_, true)) {
            context_.addNote("line ", line_ + *segment.firstRowLikeComment,
                             " and any like it were taken for comments, though they could be rows");
        }
        line_ += segment.lines;
        rows_ += segment.rows();
        if (segment.endsInLongLine) context_.failAtLine(line_, kLineTooLong);
    }

    void beginCount(CountLine count, std::uint64_t rowsBefore) {
        countLine_ = count;
        rowsBeforeCount_ = rowsBefore;
        if (context_.file.size() && count.count > *context_.file.size())
            failCountTooHigh("the file is too small for them");
    }

    void endCount(std::uint64_t rows) const {
        const std::uint64_t following = rows - rowsBeforeCount_;
        if (!countLine_ || following == countLine_->count) return;
        if (following < countLine_->count) failCountTooHigh(concat(following, " follow"));
        context_.failAtLine(countLine_->line, "this line counts ", countLine_->count,
                            " points, but ", following,
                            " follow: the count is lower than the number of rows; correct it");
    }

    [[noreturn]] void failCountTooHigh(std::string_view reason) const {
        context_.failAtLine(
            countLine_->line, "this line counts ", countLine_->count, " points, but ", reason,
            "; the file may be truncated (--skip-lines passes over a first line that is no count)");
    }

    void checkEnd() const {
        endCount(rows_);
        if (context_.isWhole() && rows_ > 0 && rows_ == context_.report.skippedRows) {
            fail(ErrorCode::InvalidFile, context_.report.firstSkippedRow,
                 "; no other row is good either");
        }
    }

    ReadContext& context_;
    TextInput input_;
    Layout layout_;
    std::deque<Segment> segments_;
    std::uint64_t offset_ = 0;  ///< The byte offset of the next batch.
    /// Records that begin at or after this offset are not read.
    std::uint64_t end_ = UINT64_MAX;
    std::uint64_t line_ = 1;  ///< The number of the next segment's first line.
    /// The number of rows, good or bad, before the next segment.
    std::uint64_t rows_ = 0;
    std::optional<CountLine> countLine_;
    std::uint64_t rowsBeforeCount_ = 0;
    bool hasNotedComments_ = false;
};

}  // namespace
}  // namespace table

std::unique_ptr<Source> open_table(ReadContext& context, TextInput input) {
    return std::make_unique<table::TableSource>(context, std::move(input));
}

}  // namespace stillpoint::detail
