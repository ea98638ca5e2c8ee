#pragma once

#include <vector>

#include "io/binary.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::pcd {

struct Field {
    std::string name;
    ScalarType type = ScalarType::Float;
    std::size_t count = 1;  ///< The number of values in each point.

    [[nodiscard]] std::size_t bytes() const { return count * size_of(type); }
    [[nodiscard]] bool isPadding() const { return name == "_"; }
    /// Whether the field's 32 bits are 0xAARRGGBB, whatever its type.
    [[nodiscard]] bool isPackedColor() const {
        return (name == "rgb" || name == "rgba") && count == 1 && size_of(type) == 4;
    }
};

enum class Encoding { Ascii, Binary, BinaryCompressed };

struct Header {
    std::vector<Field> fields;
    std::uint64_t points = 0;
    Encoding encoding = Encoding::Ascii;
};

/// Reads up to and including the DATA line.
Header read_header(const ReadContext& context, TextInput& input);

/// Splits `line` at spaces and tabs into `words`, whose memory is reused.
void split_words(std::string_view line, std::vector<std::string_view>& words);

}  // namespace stillpoint::detail::pcd
