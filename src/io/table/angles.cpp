#include "io/table/angles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "common/text.hpp"
#include "io/table/cells.hpp"

namespace stillpoint::detail::table {
namespace {

using Spellings = std::span<const std::string_view>;

// The signs in UTF-8, then in Windows-1252, then in ASCII. A longer sign precedes its own prefix.
constexpr std::array<std::string_view, 8> kDegreeSigns{"\xC2\xB0", "\xC2\xBA", "\xCB\x9A", "\xB0",
                                                       "\xBA",     "deg",      "d",        "D"};
constexpr std::array<std::string_view, 8> kMinuteSigns{
    "\xE2\x80\xB2", "\xE2\x80\x99", "\xC2\xB4", "\x92", "\xB4", "'", "m", "M"};
constexpr std::array<std::string_view, 8> kSecondSigns{"\xE2\x80\xB3",
                                                       "\xE2\x80\x9D",
                                                       "\xE2\x80\xB2\xE2\x80\xB2",
                                                       "\xE2\x80\x99\xE2\x80\x99",
                                                       "\x94",
                                                       "''",
                                                       "\"\"",
                                                       "\""};
constexpr std::array<std::string_view, 3> kMinusSigns{"\xE2\x88\x92", "\xE2\x80\x93", "-"};
constexpr std::array<std::string_view, 2> kFieldSeparators{":", "-"};
constexpr std::array<std::string_view, 1> kPlusSign{"+"};

/// Removes one of `spellings` and any spaces after it from the front of `text`.
bool take_sign(std::string_view& text, Spellings spellings) {
    const auto found = std::ranges::find_if(
        spellings, [&](std::string_view each) { return text.starts_with(each); });
    if (found != spellings.end()) text = trimmed(text.substr(found->size()));
    return found != spellings.end();
}

/// Removes a hemisphere from the front of `text` and returns it, or returns an empty view.
std::string_view take_hemisphere(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_not_of("NSEWORTHUAnsewrothua"));
    if (hemisphere_axis(word) == Axis::Unknown) return {};
    text = trimmed(text.substr(word.size()));
    return word;
}

/// The degrees, minutes and seconds of an angle.
struct Fields {
    std::array<double, 3> values{};
    std::size_t count = 0;
    std::size_t decimals = 0;  ///< The number of decimals in the last field.
    bool hasDegreeSign = false;

    /// Sums the fields as integers, so that only the final division rounds.
    [[nodiscard]] double degrees() const {
        if (count == 1) return values[0];
        constexpr std::size_t kMaxExactDecimals = 9;
        const bool isExact = decimals <= kMaxExactDecimals;
        double scale = 1;
        for (std::size_t i = 0; isExact && i < decimals; ++i) scale *= 10;
        const double whole = count == 2 ? 60 * values[0] : 3600 * values[0] + 60 * values[1];
        const double last = values.at(count - 1) * scale;
        return (whole * scale + (isExact ? std::round(last) : last)) /
               ((count == 2 ? 60 : 3600) * scale);
    }
};

/// Removes a number with a signed exponent, such as 3.38E+01, from the front of `text`. Its E is
/// no hemisphere.
std::optional<Fields> take_exponential(std::string_view& text, char decimal) {
    const std::string_view number = text.substr(0, text.find(' '));
    if (number.find_first_of("+-") == std::string_view::npos || !is_digit(number[0]))
        return std::nullopt;
    const std::optional<double> value = parse_number(number, {decimal});
    if (!value || !std::isfinite(*value)) return std::nullopt;
    text = trimmed(text.substr(number.size()));
    return Fields{.values = {*value}, .count = 1};
}

/// Removes one to three fields from the front of `text`. Only the last may have decimals.
std::optional<Fields> take_fields(std::string_view& text, char decimal) {
    Fields fields;
    char minuteSign = 0;
    while (!text.empty() && is_digit(text[0])) {
        const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.,"));
        const std::optional<double> value = parse_number(number, {decimal});
        if (!value || fields.count == 3 || fields.decimals > 0 ||
            (fields.count > 0 && (*value > 60 || fields.values[0] > 360)))
            return std::nullopt;
        text = trimmed(text.substr(number.size()));
        fields.decimals = number.size() - std::min(number.find(decimal), number.size() - 1) - 1;
        fields.values.at(fields.count++) = *value;

        if (fields.count == 1) fields.hasDegreeSign = take_sign(text, kDegreeSigns);
        if (fields.count == 2) minuteSign = text.empty() ? ' ' : text[0];
        if (fields.count == 2) take_sign(text, kMinuteSigns);
        if (fields.count == 3 && !take_sign(text, kSecondSigns)) {
            // In 33d51m24s and 33D51M24S, the last letter means seconds, not south.
            if ((minuteSign == 'm' && text.starts_with('s')) ||
                (minuteSign == 'M' && text.starts_with('S')))
                text = trimmed(text.substr(1));
        }
        if (text.size() > 1 && is_digit(text[1])) take_sign(text, kFieldSeparators);
    }
    return fields.count > 0 ? std::optional(fields) : std::nullopt;
}

}  // namespace

Axis hemisphere_axis(std::string_view text) {
    if (text.empty() || text.size() > 5) return Axis::Unknown;
    const std::string word = lower_case(text);
    if (word == "n" || word == "s" || word == "north" || word == "south") return Axis::Latitude;
    return word == "e" || word == "w" || word == "east" || word == "west" ? Axis::Longitude
                                                                          : Axis::Unknown;
}

std::optional<Angle> parse_angle(std::string_view text, char decimal) {
    constexpr std::size_t kMaxAngleBytes = 100;
    if (text.size() > kMaxAngleBytes) return std::nullopt;
    text = trimmed(text);
    const std::string_view before = take_hemisphere(text);
    const bool hasMinus = take_sign(text, kMinusSigns);
    if (!hasMinus) take_sign(text, kPlusSign);
    std::optional<Fields> fields = take_exponential(text, decimal);
    if (!fields) fields = take_fields(text, decimal);
    const std::string_view hemisphere = before.empty() ? take_hemisphere(text) : before;
    if (!fields || !text.empty()) return std::nullopt;

    const bool isSouthOrWest = hemisphere.find_first_of("SsWw") == 0;
    if (hasMinus && !hemisphere.empty() && !isSouthOrWest) return std::nullopt;
    const bool mayBeLabel = !before.empty() && fields->count == 1 && fields->decimals == 0;
    return Angle{.degrees = hasMinus || isSouthOrWest ? -fields->degrees() : fields->degrees(),
                 .axis = hemisphere_axis(hemisphere),
                 .isClear = fields->hasDegreeSign || (!hemisphere.empty() && !mayBeLabel)};
}

std::optional<Angle> parse_any_angle(std::string_view text) {
    return parse_angle(text, text.find(',') == std::string_view::npos ? '.' : ',');
}

}  // namespace stillpoint::detail::table
