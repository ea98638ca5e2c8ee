#pragma once

// Splits a line of text at spaces and tabs, and parses the words as numbers.

#include <optional>
#include <string_view>
#include <vector>

namespace stillpoint::detail::lines {

using Words = std::vector<std::string_view>;

/// Replaces `words` with the words of `line`, up to a word that starts a comment with '#'.
void split_words(std::string_view line, Words& words);

/// The words of the first `count` lines of `text` that have any.
std::vector<Words> first_lines(std::string_view text, std::size_t count);

/// Parses `word` as a correctly rounded double. Returns nullopt unless it is a finite number.
std::optional<double> parse_finite(std::string_view word);

}  // namespace stillpoint::detail::lines
