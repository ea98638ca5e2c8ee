#include "data/line_reader.hpp"

#include <algorithm>

namespace stillpoint::detail {
namespace {

constexpr std::size_t kMaxLineBytes = 1 << 20;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::size_t line_length(std::string_view text) {
    const auto isLineEnd = [](char c) { return c == '\n' || c == '\r'; };
    return static_cast<std::size_t>(std::ranges::find_if(text, isLineEnd) - text.begin());
}

}  // namespace

LineReader::LineReader(InputFile& file) : file_(file) {
    if (file.peek(kByteOrderMark.size()) == kByteOrderMark) file.read(kByteOrderMark.size());
}

std::optional<std::string_view> LineReader::next() {
    std::size_t length = line_length(window_);
    if (length + 2 > window_.size()) {  // The line, or its CR LF, may go on past the window.
        file_.read(peeked_ - window_.size());
        window_ = file_.peek(kMaxLineBytes + 2);
        peeked_ = window_.size();
        length = line_length(window_);
    }
    if (window_.empty()) return std::nullopt;
    ++number_;
    if (length > kMaxLineBytes) refuse("the line is longer than 1 MiB; is this a text file?");

    const std::string_view line = window_.substr(0, length);
    window_.remove_prefix(length);
    if (!window_.empty()) window_.remove_prefix(window_.starts_with("\r\n") ? 2 : 1);
    return line;
}

}  // namespace stillpoint::detail
