#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include <glm/vec3.hpp>

#include <stillpoint/error.hpp>

namespace stillpoint::detail {

inline void append(std::string& text, std::string_view part) {
    text += part;
}

/// Numbers get the fewest digits that read back to the same value, whatever the locale.
template <class Number>
requires std::is_arithmetic_v<Number>
void append(std::string& text, Number number) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

inline void append(std::string& text, const glm::dvec3& vector) {
    for (int axis = 0; axis < 3; ++axis) {
        text += axis == 0 ? "(" : ", ";
        append(text, vector[axis]);
    }
    text += ")";
}

template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    (append(text, parts), ...);
    return text;
}

/// Throws an Error whose message is `parts`, joined.
template <class... Parts>
[[noreturn]] void fail(ErrorCode code, const Parts&... parts) {
    throw Error(code, concat(parts...));
}

/// Changes only ASCII letters, whatever the locale.
inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

inline std::string upper_case(std::string_view text) {
    std::string upper(text);
    for (char& c : upper) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    }
    return upper;
}

/// Joins `texts` with commas: "a, b, c".
template <class Texts>
std::string listed(const Texts& texts) {
    std::string list;
    for (const auto& text : texts) list += concat(list.empty() ? "" : ", ", text);
    return list;
}

}  // namespace stillpoint::detail
