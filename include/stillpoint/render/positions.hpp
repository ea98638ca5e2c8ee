#pragma once

#include <concepts>
#include <cstddef>
#include <cstring>
#include <ranges>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace stillpoint {

namespace detail {

template <class Vector>
concept Position = std::same_as<Vector, glm::dvec3> || std::same_as<Vector, glm::dvec2>;

template <class Range>
concept PositionRange =
    std::ranges::contiguous_range<Range> && Position<std::ranges::range_value_t<Range>>;

}  // namespace detail

/// A view of 2D or 3D positions in doubles, which it does not own. Any contiguous range of
/// glm::dvec3 or glm::dvec2 converts to one. 2D positions have z = 0.
class Positions {
public:
    /// No positions.
    Positions() = default;

    /// A view of a vector, array or span.
    template <detail::PositionRange Range>
    Positions(const Range& range)  // NOLINT(google-explicit-constructor): converts as span does.
        : first_(reinterpret_cast<const std::byte*>(std::ranges::data(range))),
          size_(std::ranges::size(range)),
          stride_(sizeof(std::ranges::range_value_t<Range>)),
          hasZ_(std::ranges::range_value_t<Range>::length() == 3) {}

    /// The number of positions.
    [[nodiscard]] std::size_t size() const { return size_; }

    /// Position `i`, which must be below size().
    [[nodiscard]] glm::dvec3 operator[](std::size_t i) const {
        const std::byte* source = first_ + i * stride_;
        return {load(source, 0), load(source, 1), hasZ_ ? load(source, 2) : 0.0};
    }

private:
    static double load(const std::byte* source, std::size_t axis) {
        double value = 0;
        std::memcpy(&value, source + axis * sizeof(double), sizeof(double));
        return value;
    }

    const std::byte* first_ = nullptr;
    std::size_t size_ = 0;
    std::size_t stride_ = 0;
    bool hasZ_ = false;
};

}  // namespace stillpoint
