#pragma once

// Two 16-bit numbers in an RGBA8 texel, after Strzodka 2002, "Virtual 16 bit precise operations on
// RGBA8 textures". The GLSL twins are in <stillpoint/virtual16.glsl>.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <stillpoint/error.hpp>
#include <stillpoint/numeric/rounding.hpp>

namespace stillpoint {

/// A texel that holds two numbers, in the bytes (r, a) and (g, b).
///
/// Bytes (h, l) mean (256h + l - 32768) / 32640, from just under -1 to just over 1. So -1, 0 and 1
/// are exact, each 8-bit value 2h/255 - 1 is kept with l = 128, and h alone is the best 8-bit
/// approximation. Results beyond that range saturate.
struct Virtual16Texel {
    std::uint8_t r = 128;  ///< The first number's high byte.
    std::uint8_t g = 128;  ///< The second's high byte.
    std::uint8_t b = 0;    ///< The second's low byte.
    std::uint8_t a = 0;    ///< The first's low byte.

    /// Whether both hold the same numbers.
    friend constexpr bool operator==(Virtual16Texel, Virtual16Texel) = default;
};

namespace detail {

constexpr int kVirtualOne = 32640;

/// A texel's two numbers, in steps of 1 / 32640.
inline glm::ivec2 to_steps(Virtual16Texel texel) {
    return {256 * texel.r + texel.a - 32768, 256 * texel.g + texel.b - 32768};
}

inline Virtual16Texel from_steps(glm::ivec2 steps) {
    const glm::ivec2 code = glm::clamp(steps + 32768, 0, 65535);
    const glm::vec<2, std::uint8_t> high(code / 256);
    const glm::vec<2, std::uint8_t> low(code % 256);
    return {high.x, high.y, low.y, low.x};
}

/// To nearest, halves away from zero. Dividing by 0 saturates, and 0 / 0 is 0.
inline int divide_rounded(int a, int b) {
    if (a == 0) return 0;
    const int size = b == 0 ? 65536 : (std::abs(a) + std::abs(b) / 2) / std::abs(b);
    return (a < 0) == (b < 0) ? size : -size;
}

inline Virtual16Texel from_quotients(glm::ivec2 a, glm::ivec2 b) {
    return from_steps({divide_rounded(a.x, b.x), divide_rounded(a.y, b.y)});
}

inline void require_texels(std::span<const Virtual16Texel> image, glm::ivec2 size) {
    if (size.x < 1 || size.y < 1 || std::ssize(image) != std::ptrdiff_t{size.x} * size.y) {
        throw Error(ErrorCode::InvalidArgument,
                    std::to_string(image.size()) + " texels do not make an image of " +
                        std::to_string(size.x) + "x" + std::to_string(size.y));
    }
}

}  // namespace detail

/// The two numbers of a texel.
inline glm::dvec2 v16_decode(Virtual16Texel texel) {
    const glm::ivec2 steps = detail::to_steps(texel);
    return {detail::div(steps.x, detail::kVirtualOne), detail::div(steps.y, detail::kVirtualOne)};
}

/// The texel nearest to two numbers. NaN becomes 0.
inline Virtual16Texel v16_encode(const glm::dvec2& values) {
    const auto steps = [](double x) {
        if (detail::is_nan(static_cast<float>(x))) return 0;
        return static_cast<int>(std::floor(std::clamp(x, -2.0, 2.0) * detail::kVirtualOne + 0.5));
    };
    return detail::from_steps({steps(values.x), steps(values.y)});
}

/// The exact sums of both numbers.
inline Virtual16Texel v16_add(Virtual16Texel a, Virtual16Texel b) {
    return detail::from_steps(detail::to_steps(a) + detail::to_steps(b));
}

/// The exact differences of both numbers.
inline Virtual16Texel v16_sub(Virtual16Texel a, Virtual16Texel b) {
    return detail::from_steps(detail::to_steps(a) - detail::to_steps(b));
}

/// The products of both numbers, rounded to nearest.
inline Virtual16Texel v16_mul(Virtual16Texel a, Virtual16Texel b) {
    return detail::from_quotients(detail::to_steps(a) * detail::to_steps(b),
                                  glm::ivec2(detail::kVirtualOne));
}

/// The quotients of both numbers, rounded to nearest.
inline Virtual16Texel v16_div(Virtual16Texel a, Virtual16Texel b) {
    return detail::from_quotients(detail::to_steps(a) * detail::kVirtualOne, detail::to_steps(b));
}

/// The 256x256 texels that let v16_lookup() apply `function`, from double to double.
template <class Function>
std::vector<Virtual16Texel> v16_table(Function function) {
    std::vector<Virtual16Texel> table;
    table.reserve(65536);
    for (int steps = -32768; steps < 32768; ++steps) {
        table.push_back(v16_encode(glm::dvec2(function(detail::div(steps, detail::kVirtualOne)))));
    }
    return table;
}

/// Any function of each number, from the table that v16_table() made of it.
inline Virtual16Texel v16_lookup(std::span<const Virtual16Texel> table, Virtual16Texel x) {
    detail::require_texels(table, {256, 256});
    const Virtual16Texel first = table[256U * x.r + x.a];
    const Virtual16Texel second = table[256U * x.g + x.b];
    return {first.r, second.g, second.b, first.a};
}

/// The dependent look-up: `image` at the place that the two numbers of `place` give, from (-1, -1)
/// at the outer corner of its first texel to (1, 1) at that of its last. It interpolates, and
/// clamps at the edges.
inline Virtual16Texel v16_sample(std::span<const Virtual16Texel> image, glm::ivec2 size,
                                 Virtual16Texel place) {
    detail::require_texels(image, size);
    const glm::dvec2 position = (v16_decode(place) + 1.0) * 0.5 * glm::dvec2(size) - 0.5;
    const glm::dvec2 corner = glm::floor(position);
    const glm::dvec2 weight = position - corner;
    const auto at = [&](int right, int down) {
        const glm::vec<2, std::size_t> texel(
            glm::clamp(glm::ivec2(corner) + glm::ivec2(right, down), glm::ivec2(0), size - 1));
        return v16_decode(image[texel.y * static_cast<std::size_t>(size.x) + texel.x]);
    };
    return v16_encode(glm::mix(glm::mix(at(0, 0), at(1, 0), weight.x),
                               glm::mix(at(0, 1), at(1, 1), weight.x), weight.y));
}

}  // namespace stillpoint
