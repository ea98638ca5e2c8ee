#pragma once

#include <array>
#include <cstddef>

namespace stillpoint::detail::las {

/// The layout of one of LAS's point data record formats. Each offset is in bytes, and is 0 if the
/// format lacks that part.
struct RecordFormat {
    std::size_t number = 0;
    std::size_t size = 0;  ///< Without extra bytes.
    std::size_t time = 0;
    std::size_t color = 0;
    std::size_t infrared = 0;
    std::size_t wavePacket = 0;

    /// Whether this is one of the formats 0 to 5, whose first 20 bytes differ from the later ones'.
    [[nodiscard]] constexpr bool isLegacy() const { return number < 6; }
};

constexpr std::array<RecordFormat, 11> kRecordFormats{{{0, 20},
                                                       {1, 28, 20},
                                                       {2, 26, 0, 20},
                                                       {3, 34, 20, 28},
                                                       {4, 57, 20, 0, 0, 28},
                                                       {5, 63, 20, 28, 0, 34},
                                                       {6, 30, 22},
                                                       {7, 36, 22, 30},
                                                       {8, 38, 22, 30, 36},
                                                       {9, 59, 22, 0, 0, 30},
                                                       {10, 67, 22, 30, 36, 38}}};

}  // namespace stillpoint::detail::las
