#pragma once

// Double-single numbers to and from decimal text, correctly rounded and in no locale.

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include <stillpoint/error.hpp>
#include <stillpoint/numeric/double_single.hpp>

namespace stillpoint {
namespace detail {

/// A decimal fixed-point number. Every float, and every midpoint between two, has 150 decimals at
/// most; one more place stands for all digits beyond, so that they still break ties.
struct Decimal {
    static constexpr int kDecimals = 151;
    static constexpr int kPlaces = 41 + kDecimals;

    bool negative = false;
    std::string digits = std::string(kPlaces, '0');  ///< Most significant first.

    static Decimal of(float x) {
        // From the bits, because under -ffast-math the processor takes a denormal for 0.
        const std::uint32_t bits = magnitude_bits(x);
        const double size = bits < 0x800000U ? std::ldexp(bits, -149) : std::bit_cast<float>(bits);
        std::array<char, kPlaces + 16> text{};
        static_cast<void>(std::snprintf(text.data(), text.size(), "%.*f", kDecimals, size));
        std::string own(text.data());
        std::erase_if(own, [](char c) { return c < '0' || c > '9'; });
        return {has_minus(x), std::string(kPlaces - own.size(), '0').append(own)};
    }

    static Decimal of(DoubleSingle x) { return of(x.hi) + of(x.lo); }

    [[nodiscard]] float toFloat() const {
        std::string text(negative ? "-" : "");
        text.append(digits).append("e-").append(std::to_string(kDecimals));
        return opaque(std::strtof(text.c_str(), nullptr));
    }

    friend Decimal operator+(Decimal a, Decimal b) {
        if (a.digits < b.digits) std::swap(a, b);
        int carry = 0;
        for (std::size_t i = kPlaces; i-- > 0;) {
            const int sum = (a.digits[i] - '0') +
                            (a.negative == b.negative ? 1 : -1) * (b.digits[i] - '0') + carry;
            carry = sum < 0 ? -1 : sum / 10;
            a.digits[i] = static_cast<char>('0' + sum - 10 * carry);
        }
        return a;
    }

    [[nodiscard]] DoubleSingle toDoubleSingle() const {
        const float hi = toFloat();
        return {hi, is_finite(hi) ? (*this + of(-hi)).toFloat() : 0.0F};
    }

    /// To `count` significant digits, ties to even. Needs a digit that is not 0.
    [[nodiscard]] Decimal rounded(std::size_t count) const {
        const std::size_t end = digits.find_first_not_of('0') + count;
        if (end >= kPlaces) return *this;
        const bool tie = digits[end] == '5' && digits.find_last_not_of('0') == end;
        const bool up = tie ? (digits[end - 1] - '0') % 2 != 0 : digits[end] >= '5';
        Decimal step{negative};
        step.digits[end - 1] = up ? '1' : '0';
        return Decimal{negative, digits.substr(0, end).append(kPlaces - end, '0')} + step;
    }

    /// Plainly from 1e-5 up to 1e21, and otherwise with an exponent. Needs a digit that is not 0.
    [[nodiscard]] std::string text() const {
        constexpr std::size_t kUnits = kPlaces - kDecimals - 1;
        const std::size_t first = digits.find_first_not_of('0');
        const int exponent = static_cast<int>(kUnits) - static_cast<int>(first);
        const bool plain = exponent >= -5 && exponent < 21;
        const std::size_t point = plain ? kUnits : first;
        const std::size_t start = std::min(first, point);
        const std::size_t last = digits.find_last_not_of('0');
        std::string result(negative ? "-" : "");
        result.append(digits, start, point + 1 - start);
        if (last > point) result.append(".").append(digits, point + 1, last - point);
        if (!plain) result.append("e").append(std::to_string(exponent));
        return result;
    }
};

inline bool take_minus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+')) text.remove_prefix(1);
    return minus;
}

inline bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The number 0.digits * 10^exponent.
inline DoubleSingle from_digits(bool negative, std::string_view digits, long long exponent) {
    Decimal number{negative};
    long long place = Decimal::kPlaces - Decimal::kDecimals - exponent;
    for (const char digit : digits) {
        if (digit != '0') {  // Too large a number saturates, and still overflows a float.
            number.digits[static_cast<std::size_t>(
                std::clamp<long long>(place, 1, Decimal::kPlaces - 1))] = digit;
        }
        ++place;
    }
    return number.toDoubleSingle();
}

inline std::optional<DoubleSingle> parse_decimal(std::string_view text) {
    using Limits = std::numeric_limits<DoubleSingle>;
    const bool negative = take_minus(text);
    if (text == "inf" || text == "infinity")
        return negative ? -Limits::infinity() : Limits::infinity();
    if (text == "nan") return Limits::quiet_NaN();

    long long exponent = 0;
    if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        std::string_view power = text.substr(mark + 1);
        const bool down = take_minus(power);
        if (!is_digits(power)) return std::nullopt;
        for (const char digit : power)
            exponent = std::min(10 * exponent + (digit - '0'), 1LL << 50);
        if (down) exponent = -exponent;
        text = text.substr(0, mark);
    }
    std::string digits(text);
    const std::size_t point = std::min(text.find('.'), text.size());
    digits.erase(point, 1);
    if (!is_digits(digits)) return std::nullopt;
    return from_digits(negative, digits, exponent + static_cast<long long>(point));
}

}  // namespace detail

/// Reads a number such as "-6378137.001", "1e-3", "inf" or "nan". hi is the float nearest to it,
/// and lo the float nearest to the rest. Throws if `text` holds anything else, spaces included.
inline DoubleSingle parse_double_single(std::string_view text) {
    if (const std::optional<DoubleSingle> value = detail::parse_decimal(text)) return *value;
    throw Error(ErrorCode::InvalidArgument,
                std::string("\"").append(text).append(
                    "\" is not a decimal number such as -12.5 or 1.25e1"));
}

/// x, rounded to this many significant digits, or by default to the fewest that parse back to x.
inline std::string to_string(DoubleSingle x, int digits = 0) {
    if (!isfinite(x)) return isnan(x) ? "nan" : (detail::has_minus(x.hi) ? "-inf" : "inf");
    const detail::Decimal exact = detail::Decimal::of(x);
    if (exact.digits.find_first_not_of('0') == std::string::npos) return "0";
    if (digits > 0) return exact.rounded(static_cast<std::size_t>(digits)).text();

    const auto parsesBack = [&](std::size_t count) {
        const DoubleSingle parsed = exact.rounded(count).toDoubleSingle();
        return isfinite(parsed) && detail::Decimal::of(parsed).digits == exact.digits;
    };
    std::size_t count = 1;
    while (count < detail::Decimal::kPlaces && !parsesBack(count)) ++count;
    return exact.rounded(count).text();
}

/// Writes to_string(x).
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             DoubleSingle x) {
    return out << to_string(x);
}

/// Reads a word. If it is not a number, the stream fails and `x` is left alone.
template <class Traits>
std::basic_istream<char, Traits>& operator>>(std::basic_istream<char, Traits>& in,
                                             DoubleSingle& x) {
    std::string word;
    in >> word;
    if (const std::optional<DoubleSingle> value = detail::parse_decimal(word)) {
        x = *value;
    } else {
        in.setstate(in.failbit);
    }
    return in;
}

}  // namespace stillpoint
