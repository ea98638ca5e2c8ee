#pragma once

// Non-owning strided views of the caller's arrays. A view copies nothing. It is made from a
// contiguous range, from one member of each struct in such a range, or from a pointer and a stride
// in bytes:
//
//     struct Return { glm::dvec3 position; stillpoint::Color color; std::uint16_t intensity; };
//     std::vector<Return> scan;
//     stillpoint::Positions positions(scan, &Return::position);

#include <array>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <ranges>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <stillpoint/data/color.hpp>

namespace stillpoint {
namespace detail {

/// The base of the views: elements a fixed number of bytes apart, at any alignment.
class Strided {
public:
    /// The number of elements.
    [[nodiscard]] std::size_t size() const { return size_; }
    /// Whether the view has no elements.
    [[nodiscard]] bool empty() const { return size_ == 0; }

    /// Hints that element `i` will soon be read.
    friend void prefetch([[maybe_unused]] const Strided& view, [[maybe_unused]] std::size_t i) {
#ifdef __GNUC__
        __builtin_prefetch(view.addressOf(i));
#endif
    }

protected:
    Strided() = default;
    Strided(const void* first, std::size_t size, std::size_t stride)
        : first_(static_cast<const std::byte*>(first)), size_(size), stride_(stride) {}

    template <class Range>
    explicit Strided(const Range& range)
        : Strided(std::ranges::data(range), std::ranges::size(range),
                  sizeof(std::ranges::range_value_t<Range>)) {}

    template <class Range, class Member>
    Strided(const Range& range, Member member) : Strided(range) {
        if (size_ > 0)
            first_ = reinterpret_cast<const std::byte*>(&(std::ranges::data(range)->*member));
    }

    [[nodiscard]] const std::byte* addressOf(std::size_t i) const {
        return first_ + i * stride_;
    }

    template <class T>
    static T load(const std::byte* address) {
        T value{};
        std::memcpy(&value, address, sizeof(T));
        return value;
    }

private:
    const std::byte* first_ = nullptr;
    std::size_t size_ = 0;
    std::size_t stride_ = 0;
};

/// The coordinate type of a position type, and how many coordinates it has: 0 for any other type.
template <class T>
struct Coordinates {
    using Type = void;
    static constexpr std::size_t kCount = 0;
};
template <class T, std::size_t N>
struct Coordinates<std::array<T, N>> {
    using Type = T;
    static constexpr std::size_t kCount = N;
};
template <glm::length_t N, class T, glm::qualifier Q>
struct Coordinates<glm::vec<N, T, Q>> : Coordinates<std::array<T, N>> {};
template <class T, std::size_t N>
struct Coordinates<T[N]> : Coordinates<std::array<T, N>> {};

template <class T>
inline constexpr std::size_t kDimensions = Coordinates<std::remove_cv_t<T>>::kCount;
template <class T, class Coordinate>
concept MadeOf = std::same_as<typename Coordinates<std::remove_cv_t<T>>::Type, Coordinate>;
template <class T>
concept Position = (kDimensions<T> == 2 || kDimensions<T> == 3) &&
                   (MadeOf<T, double> || MadeOf<T, float>);
template <class T>
concept Scalar = std::is_arithmetic_v<T>;

/// The component type and count of a glm vector or std::array. Any other type counts as a single
/// component.
template <class T>
struct Unpacked {
    using Type = T;
    static constexpr std::size_t kCount = 1;
};
template <class T, std::size_t N>
struct Unpacked<std::array<T, N>> {
    using Type = T;
    static constexpr std::size_t kCount = N;
};
template <glm::length_t N, class T, glm::qualifier Q>
struct Unpacked<glm::vec<N, T, Q>> : Unpacked<std::array<T, N>> {};

template <class Range>
using Element = std::ranges::range_value_t<Range>;

}  // namespace detail

// NOLINTBEGIN(google-explicit-constructor): ranges convert to views as they do to std::span.

/// A view of 2D or 3D positions: glm vectors, std::arrays or C arrays, of doubles or floats. In 2D,
/// z is 0.
class Positions : public detail::Strided {
public:
    /// An empty view.
    Positions() = default;

    /// Views all of `range`.
    template <std::ranges::contiguous_range Range, detail::Position T = detail::Element<Range>>
    Positions(const Range& range)
        : Strided(range),
          hasZ_(detail::kDimensions<T> == 3),
          areFloats_(detail::MadeOf<T, float>) {}

    /// Views one member of each struct in `range`.
    template <std::ranges::contiguous_range Range, detail::Position T, class Struct>
    Positions(const Range& range, T Struct::*member)
        : Strided(range, member),
          hasZ_(detail::kDimensions<T> == 3),
          areFloats_(detail::MadeOf<T, float>) {}

    /// Views 3D positions. `x` points to the first position's x, directly followed by its y and z.
    [[nodiscard]] static Positions xyz(const double* x, std::size_t count,
                                       std::size_t strideBytes = 24) {
        return {Tag(), x, count, strideBytes, true};
    }

    /// Views 2D positions. `x` points to the first position's x, directly followed by its y.
    [[nodiscard]] static Positions xy(const double* x, std::size_t count,
                                      std::size_t strideBytes = 16) {
        return {Tag(), x, count, strideBytes, false};
    }

    /// Like xyz(), for floats.
    [[nodiscard]] static Positions floatXyz(const float* x, std::size_t count,
                                            std::size_t strideBytes = 12) {
        return {Tag(), x, count, strideBytes, true};
    }

    /// Like xy(), for floats.
    [[nodiscard]] static Positions floatXy(const float* x, std::size_t count,
                                           std::size_t strideBytes = 8) {
        return {Tag(), x, count, strideBytes, false};
    }

    /// Returns position `i`. Requires i < size().
    [[nodiscard]] glm::dvec3 operator[](std::size_t i) const {
        return areFloats_ ? read<float>(addressOf(i)) : read<double>(addressOf(i));
    }

private:
    struct Tag {};
    template <class T>
    Positions(Tag /*tag*/, const T* x, std::size_t count, std::size_t stride, bool hasZ)
        : Strided(x, count, stride), hasZ_(hasZ), areFloats_(std::same_as<T, float>) {}

    template <class T>
    [[nodiscard]] glm::dvec3 read(const std::byte* x) const {
        return {load<T>(x), load<T>(x + sizeof(T)), hasZ_ ? load<T>(x + 2 * sizeof(T)) : T{0}};
    }

    bool hasZ_ = false;
    bool areFloats_ = false;
};

/// A view of 8-bit sRGB colours.
class Colors : public detail::Strided {
public:
    /// An empty view.
    Colors() = default;

    /// Views all of `range`.
    template <std::ranges::contiguous_range Range, std::same_as<Color> T = detail::Element<Range>>
    Colors(const Range& range) : Strided(range) {}

    /// Views one member of each struct in `range`.
    template <std::ranges::contiguous_range Range, class Struct>
    Colors(const Range& range, const Color Struct::*member) : Strided(range, member) {}

    /// Views RGB bytes. `red` points to the first colour's red, directly followed by its green and
    /// blue.
    [[nodiscard]] static Colors rgb(const std::uint8_t* red, std::size_t count,
                                    std::size_t strideBytes = 3) {
        return {Tag(), red, count, strideBytes};
    }

    /// Returns colour `i`, always with opaque alpha. Requires i < size().
    [[nodiscard]] Color operator[](std::size_t i) const {
        const auto rgb = load<std::array<std::uint8_t, 3>>(addressOf(i));
        return {rgb[0], rgb[1], rgb[2]};
    }

    /// The alpha of colour `i`, or 255 in a view from rgb(). Requires i < size().
    [[nodiscard]] std::uint8_t alpha(std::size_t i) const {
        return hasAlpha_ ? load<Color>(addressOf(i)).a : 255;
    }

private:
    struct Tag {};
    Colors(Tag /*tag*/, const std::uint8_t* red, std::size_t count, std::size_t stride)
        : Strided(red, count, stride), hasAlpha_(false) {}

    bool hasAlpha_ = true;
};

/// A view of numbers of any integer or floating-point type.
class Scalars : public detail::Strided {
public:
    /// An empty view.
    Scalars() = default;

    /// Views all of `range`.
    template <std::ranges::contiguous_range Range, detail::Scalar T = detail::Element<Range>>
    Scalars(const Range& range) : Strided(range), read_(read<T>) {}

    /// Views one member of each struct in `range`.
    template <std::ranges::contiguous_range Range, detail::Scalar T, class Struct>
    Scalars(const Range& range, T Struct::*member)
        : Strided(range, member), read_(read<std::remove_cv_t<T>>) {}

    /// Views `count` numbers, `strideBytes` apart, starting at `first`.
    template <detail::Scalar T>
    Scalars(const T* first, std::size_t count, std::size_t strideBytes)
        : Strided(first, count, strideBytes), read_(read<T>) {}

    /// Returns number `i` as a double. Requires i < size().
    [[nodiscard]] double operator[](std::size_t i) const { return read_(addressOf(i)); }

private:
    template <class T>
    static double read(const std::byte* address) {
        return static_cast<double>(load<T>(address));
    }

    double (*read_)(const std::byte*) = read<double>;
};

/// A view of vertex indices: integers of any type, alone or in glm vectors or std::arrays.
class Indices : public detail::Strided {
public:
    /// Views all of `range` as a flat list of indices.
    template <std::ranges::contiguous_range Range,
              std::integral T = typename detail::Unpacked<detail::Element<Range>>::Type>
    Indices(const Range& range)
        : Strided(std::ranges::data(range),
                  std::ranges::size(range) * detail::Unpacked<detail::Element<Range>>::kCount,
                  sizeof(T)),
          read_([](const std::byte* address) {
              return static_cast<std::int64_t>(load<T>(address));
          }) {
        static_assert(sizeof(detail::Element<Range>) ==
                          sizeof(T) * detail::Unpacked<detail::Element<Range>>::kCount,
                      "the vectors must not be padded");
    }

    /// Returns index `i`. Requires i < size().
    [[nodiscard]] std::int64_t operator[](std::size_t i) const { return read_(addressOf(i)); }

private:
    std::int64_t (*read_)(const std::byte*);
};

// NOLINTEND(google-explicit-constructor)

}  // namespace stillpoint
