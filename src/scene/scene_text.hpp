#pragma once

// A scene's GLSL as plain text.

#include <string>
#include <string_view>

namespace stillpoint::detail {

bool is_word_letter(char c);

/// The line of `text` that `place` is in, from 1.
std::ptrdiff_t line_of(const char* place, std::string_view text);

/// The greatest decimal number that is written in `code`, but for those that stand for infinity.
double largest_literal(std::string_view code);

/// `text` with spaces in place of its comments, and every line where it was.
std::string without_comments(std::string_view text, const std::string& name);

}  // namespace stillpoint::detail
