#pragma once

// Parses the text of one table cell.

#include <cstdint>
#include <optional>
#include <string_view>

namespace stillpoint::detail::table {

/// The delimiters that are detected automatically, in order of preference.
constexpr std::string_view kDelimiters = "\t;|, ";

/// How a table writes its numbers.
struct Notation {
    char decimal = '.';  ///< The decimal separator: '.' or ','.
    /// Whether the user specified the decimal separator or the file shows its thousands separator,
    /// so that the other of '.' and ',' can only be a thousands separator.
    bool isExplicit = false;
};

/// Parses a cell as a correctly rounded double, or returns nullopt. Accepts thousands separators, a
/// typographic minus sign, Fortran's D exponent, infinity and NaN.
std::optional<double> parse_number(std::string_view cell, Notation notation);

/// Whether `cell` is a number with either decimal separator.
bool is_number(std::string_view cell);

/// Whether `cell` is empty or a common marker of a missing value, such as "NA" or "#N/A".
bool is_missing(std::string_view cell);

/// Returns `text` without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/// Test this before ordering a byte of text against a character: plain char is signed on x86 and
/// unsigned on ARM Linux, so bytes from 0x80 up would compare differently.
inline bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Whether `cell` holds several numbers, as happens when a row is split at the wrong delimiter.
bool holds_several_numbers(std::string_view cell);

}  // namespace stillpoint::detail::table
