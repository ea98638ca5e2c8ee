// The reader for COLMAP's points3D.txt (COLMAP documentation, "Output Format"). Each line is
// POINT3D_ID X Y Z R G B ERROR, then a track: two integers for each image that shows the point.

#include <algorithm>

#include "common/parse.hpp"
#include "io/lines/formats.hpp"
#include "io/lines/line_source.hpp"

namespace stillpoint::detail::lines {
namespace {

constexpr std::size_t kWordsBeforeTrack = 8;
constexpr std::string_view kColumnsComment = "POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[]";
constexpr std::string_view kCountComment = "# Number of points: ";

bool is_index(std::string_view word) {
    return parse_exactly<std::uint64_t>(word).has_value();
}

bool has_whole_track(const Words& words) {
    return words.size() >= kWordsBeforeTrack && words.size() % 2 == 0 &&
           std::ranges::all_of(std::span(words).subspan(kWordsBeforeTrack), is_index);
}

bool is_point_with_track(const Words& words) {
    const auto isByte = [](std::string_view word) {
        return parse_exactly<std::uint8_t>(word).has_value();
    };
    return words.size() > kWordsBeforeTrack && has_whole_track(words) && is_index(words[0]) &&
           std::ranges::all_of(std::span(words).subspan(4, 3), isByte);
}

class ColmapSource : public LineSource {
public:
    ColmapSource(ReadContext& context, TextInput input)
        : LineSource(context, std::move(input), {"POINT3D_ID", "ERROR"}) {
        info_.hasColors = info_.scaleIsKnown = true;
        minScale_ = ChannelScale::EightBit;
    }

private:
    void parseLine(std::string_view line) override {
        if (rows_ == 0 && line.starts_with(kCountComment)) {
            line.remove_prefix(kCountComment.size());
            count_ = parse_exactly<std::uint64_t>(line.substr(0, line.find(','))).value_or(0);
            countLine_ = lineNumber();
            return;
        }
        split_words(line, words_);
        if (words_.empty()) return;
        ++rows_;
        if (isInPart()) parsePoint();
    }

    void parsePoint() {
        if (!has_whole_track(words_)) {
            return rejectRow(
                "the row is not POINT3D_ID X Y Z R G B ERROR and pairs of integers; correct it, or "
                "copy the file again if it is truncated");
        }
        std::array<double, kWordsBeforeTrack> values{};
        if (!parseNumbers(std::span(words_).first(kWordsBeforeTrack), values)) return;
        const std::span<const double> channels = std::span(values).subspan(4, 3);
        if (const double brightest = std::ranges::max(channels); brightest > 255)
            return rejectRow(brightest, " is not a colour from 0 to 255; correct it");
        addPoint({values[1], values[2], values[3]}, channels, {values[0], values[7]});
    }

    void checkEnd() override {
        // Scripts that add points often leave the comment as it was, so more rows are no error.
        if (rows_ >= count_) return;
        context_.failAtLine(countLine_, "this line counts ", count_, " points, but ", rows_,
                            " follow; copy the file again if it is truncated, or delete the line");
    }

    Words words_;
    std::uint64_t rows_ = 0;
    std::uint64_t count_ = 0;  ///< The number of points that a comment states, or 0.
    std::uint64_t countLine_ = 0;
};

}  // namespace

bool starts_like_colmap(std::string_view start) {
    const std::vector<Words> rows = first_lines(start, 20);
    const std::size_t comment = start.find(kColumnsComment);
    if (comment != std::string_view::npos && first_lines(start.substr(0, comment), 1).empty())
        return rows.empty() || rows[0].size() > 1;

    // Equal rows of integers are more likely a table whose first column is x.
    const auto isUnlikeTable = [&](const Words& row) {
        return is_point_with_track(row) &&
               (row.size() != rows[0].size() || row[3].find('.') != std::string_view::npos);
    };
    const auto points = static_cast<std::size_t>(std::ranges::count_if(rows, is_point_with_track));
    return 2 * points > rows.size() && parse_finite(rows[0][0]) &&
           std::ranges::any_of(rows, isUnlikeTable);
}

std::unique_ptr<Source> open_colmap(ReadContext& context, TextInput input) {
    return std::make_unique<ColmapSource>(context, std::move(input));
}

}  // namespace stillpoint::detail::lines
