#include "io/text_input.hpp"

#include <algorithm>
#include <array>

namespace stillpoint::detail {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::string_view byteOrderMark;
    std::string_view name;  ///< The name for iconv, or empty if no conversion is needed.
};

constexpr std::array<Encoding, 5> kByteOrderMarks{{{"\xEF\xBB\xBF", ""},
                                                   {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                   {"\xFF\xFE", "UTF-16LE"},
                                                   {"\xFE\xFF", "UTF-16BE"}}};

/// Detects UTF-16 without a byte-order mark: most byte pairs are an ASCII character and a zero.
/// `low` is the offset of the low byte in a pair: 0 for little-endian, 1 for big-endian.
bool looks_like_utf16(std::string_view bytes, std::size_t low) {
    std::size_t ascii = 0;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const char c = bytes[i + low];
        if (bytes[i + 1 - low] == 0 && c >= '\t' && c <= '~') ++ascii;
    }
    return 4 * ascii > bytes.size();
}

Encoding detect_encoding(std::string_view start, std::string_view requested) {
    for (const Encoding& encoding : kByteOrderMarks) {
        if (start.starts_with(encoding.byteOrderMark)) return encoding;
    }
    // A PLY or PCD header may be followed by binary data, which must not be transcoded.
    if (lower_case(start.substr(0, 3)) == "ply" || starts_like_pcd(start)) return {};
    if (!requested.empty()) return {"", requested};
    if (looks_like_utf16(start, 0)) return {"", "UTF-16LE"};
    if (looks_like_utf16(start, 1)) return {"", "UTF-16BE"};
    return {};
}

}  // namespace

std::size_t line_length(std::string_view text) {
    return static_cast<std::size_t>(
        std::ranges::find_if(text, [](char c) { return is_line_end(c); }) - text.begin());
}

TextInput::TextInput(ReadContext& context) : context_(&context) {
    const Encoding encoding = detect_encoding(context.file.peek(512), context.options.encoding);
    context.file.read(encoding.byteOrderMark.size());
    if (!encoding.name.empty()) transcoder_.emplace(std::string(encoding.name));
}

std::string_view TextInput::peek(std::size_t count) {
    InputFile& file = context_->file;
    if (!transcoder_) return file.peek(count);

    constexpr std::size_t kStepBytes = 1 << 16;
    while (converted_.size() - skipped_ < count && !file.peek(1).empty()) {
        converted_.erase(0, skipped_);
        skipped_ = 0;
        const std::string_view bytes = file.peek(kStepBytes);
        std::string_view left = bytes;
        transcoder_->convert(left, converted_, bytes.size() < kStepBytes);
        file.read(bytes.size() - left.size());
    }
    return std::string_view(converted_).substr(skipped_, count);
}

void TextInput::skip(std::size_t count) {
    if (transcoder_) {
        skipped_ += count;
    } else {
        context_->file.read(count);
    }
}

std::optional<std::string_view> TextInput::nextLine() {
    for (std::size_t window = 256;; window *= 4) {
        const std::string_view text = peek(window);
        if (text.empty()) return std::nullopt;
        const std::size_t length = line_length(text);
        if (length > kMaxLineBytes) context_->failAtLine(linesRead_ + 1, kLineTooLong);
        // The line, or its CR LF, may continue past the window.
        if (length + 2 > window) continue;
        ++linesRead_;
        skip(length + line_end_length(text.substr(length)));
        return text.substr(0, length);
    }
}

}  // namespace stillpoint::detail
