#pragma once

// The fields of a LAS point record that become attributes: all but the position and the colour.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/binary.hpp"
#include "io/las/record_format.hpp"

namespace stillpoint::detail::las {

/// Consecutive point records.
struct Records {
    std::string_view bytes;
    std::size_t recordSize;

    [[nodiscard]] std::size_t size() const { return bytes.size() / recordSize; }
    [[nodiscard]] const char* operator[](std::size_t i) const {
        return bytes.data() + i * recordSize;
    }
};

/// A number in each point record: a standard field, or one that the Extra Bytes record describes.
struct Field {
    std::string name;
    ScalarType type = ScalarType::Uint8;
    std::size_t offset = 0;  ///< The byte offset in the record.
    unsigned bits = 0;  ///< For a field of a few bits within one byte, their mask. Otherwise 0.
    /// The value is the stored number times `scale`, plus `valueOffset`.
    double scale = 1;
    double valueOffset = 0;
    /// The stored number that means "no data", as the bits of a uint64, an int64 or a double.
    std::optional<std::uint64_t> noData{};

    friend bool operator==(const Field&, const Field&) = default;

    /// The field's value in each record, with NaN for no data.
    [[nodiscard]] std::vector<double> read(const Records& records) const;

    // These are for fields without `valueOffset` or `noData`.
    /// Whether the field can store each of `values` exactly.
    [[nodiscard]] bool canStore(std::span<const double> values) const;
    /// Stores one value in each record, whose bits for this field must be 0.
    void write(std::span<const double> values, char* records, std::size_t recordSize) const;
};

/// The standard fields of a format. The first kDefaultFields are the intensity and the class.
std::vector<Field> standard_fields(const RecordFormat& format, int minorVersion);
constexpr std::size_t kDefaultFields = 2;

}  // namespace stillpoint::detail::las
