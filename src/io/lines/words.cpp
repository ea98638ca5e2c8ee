#include "io/lines/words.hpp"

#include <algorithm>
#include <cmath>

#include "io/plain_number.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::lines {

void split_words(std::string_view line, Words& words) {
    // DOS ends text files with 0x1A (Ctrl-Z).
    const auto isSpace = [](char c) { return c == ' ' || c == '\t' || c == '\x1A'; };
    words.clear();
    for (std::size_t at = 0;;) {
        while (at < line.size() && isSpace(line[at])) ++at;
        if (at == line.size() || line[at] == '#') return;
        const std::size_t start = at;
        while (at < line.size() && !isSpace(line[at])) ++at;
        words.push_back(line.substr(start, at - start));
    }
}

std::vector<Words> first_lines(std::string_view text, std::size_t count) {
    std::vector<Words> lines;
    Words words;
    while (!text.empty() && lines.size() < count) {
        const std::size_t length = line_length(text);
        split_words(text.substr(0, length), words);
        if (!words.empty()) lines.push_back(words);
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return lines;
}

std::optional<double> parse_finite(std::string_view word) {
    double value = 0;
    const char* end = word.data() + word.size();
    if (word.empty() || parse_plain_number(word.data(), end, '.', value) != end ||
        !std::isfinite(value))
        return std::nullopt;
    return value;
}

}  // namespace stillpoint::detail::lines
