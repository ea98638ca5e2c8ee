#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/source.hpp"
#include "io/transcoder.hpp"

namespace stillpoint::detail {

constexpr std::size_t kMaxLineBytes = 1 << 20;
constexpr std::string_view kLineTooLong = "the line is longer than 1 MiB; is this a text file?";

inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/// The number of bytes before the first line ending, or the size of `text` if it has none.
std::size_t line_length(std::string_view text);
/// The length of the LF, CR LF or CR at the start of `text`, or 0 if `text` is empty.
inline std::size_t line_end_length(std::string_view text) {
    return text.size() > 1 && text[0] == '\r' && text[1] == '\n' ? 2 : (text.empty() ? 0 : 1);
}

/// Reads a file as text, skipping any byte-order mark. UTF-16, UTF-32 and an encoding named in
/// ReadOptions::encoding are converted to UTF-8. Other bytes pass through unchanged, because digits
/// and delimiters are the same in all code pages.
class TextInput {
public:
    explicit TextInput(ReadContext& context);

    /// Returns up to `count` of the next bytes without consuming them. The view is valid until the
    /// next peek().
    std::string_view peek(std::size_t count);
    /// Consumes `count` bytes, which peek() must have returned already.
    void skip(std::size_t count);

    /// Consumes and counts one line. Returns the line without its ending, valid until the next
    /// call, or nullopt at the end of the file.
    std::optional<std::string_view> nextLine();
    [[nodiscard]] std::uint64_t linesRead() const { return linesRead_; }
    /// Whether the text is converted, so that the file's position is ahead of it.
    [[nodiscard]] bool isTranscoded() const { return transcoder_.has_value(); }

private:
    ReadContext* context_;
    std::optional<Transcoder> transcoder_;
    std::string converted_;
    std::size_t skipped_ = 0;  ///< The number of bytes of `converted_` already consumed.
    std::uint64_t linesRead_ = 0;
};

}  // namespace stillpoint::detail
