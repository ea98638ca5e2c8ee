#pragma once

// Loads and stores binary numbers at any alignment. The caller must check the bounds.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace stillpoint::detail {

template <class T>
T load(const char* address, std::endian order = std::endian::little) {
    std::array<char, sizeof(T)> raw{};
    std::memcpy(raw.data(), address, sizeof(T));
    if (order != std::endian::native) std::ranges::reverse(raw);
    return std::bit_cast<T>(raw);
}

template <class T>
T load(std::string_view bytes, std::size_t offset, std::endian order = std::endian::little) {
    return load<T>(&bytes[offset], order);
}

/// Writes `value` in little-endian byte order, and returns the address after it.
template <class T>
char* store(char* out, T value) {
    auto raw = std::bit_cast<std::array<char, sizeof(T)>>(value);
    if constexpr (std::endian::native == std::endian::big) std::ranges::reverse(raw);
    std::memcpy(out, raw.data(), sizeof(T));
    return out + sizeof(T);
}

template <class T>
void append_stored(std::string& bytes, T value) {
    bytes.resize(bytes.size() + sizeof(T));
    store(&bytes[bytes.size() - sizeof(T)], value);
}

/// The number types of binary files, in the order of the LAS Extra Bytes data types 1 to 10.
enum class ScalarType { Uint8, Int8, Uint16, Int16, Uint32, Int32, Uint64, Int64, Float, Double };

inline std::size_t size_of(ScalarType type) {
    constexpr std::array<std::size_t, 10> kSizes{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return kSizes.at(static_cast<std::size_t>(type));
}

inline bool is_floating(ScalarType type) {
    return type >= ScalarType::Float;
}

inline bool is_signed_integer(ScalarType type) {
    return !is_floating(type) && static_cast<int>(type) % 2 == 1;
}

/// Calls `visit` with a zero of the C++ type that corresponds to `type`.
template <class Visit>
auto visit_scalar_type(ScalarType type, Visit visit) {
    switch (type) {
        // NOLINTNEXTLINE(bugprone-branch-clone): each branch passes another type.
        case ScalarType::Uint8: return visit(std::uint8_t());
        case ScalarType::Int8: return visit(std::int8_t());
        case ScalarType::Uint16: return visit(std::uint16_t());
        case ScalarType::Int16: return visit(std::int16_t());
        case ScalarType::Uint32: return visit(std::uint32_t());
        case ScalarType::Int32: return visit(std::int32_t());
        case ScalarType::Uint64: return visit(std::uint64_t());
        case ScalarType::Int64: return visit(std::int64_t());
        case ScalarType::Float: return visit(0.0F);
        default: return visit(0.0);
    }
}

inline double load_scalar(ScalarType type, std::string_view bytes, std::size_t offset,
                          std::endian order = std::endian::little) {
    return visit_scalar_type(type, [&]<class T>(T /*zero*/) {
        return static_cast<double>(load<T>(bytes, offset, order));
    });
}

}  // namespace stillpoint::detail
