// CRC-32C by slicing, 16 bytes at a time (Michael Kounavis and Frank Berry, "A Systematic Approach
// to Building High Performance Software-Based CRC Generators", 2005).

#include "io/e57/crc32c.hpp"

#include <array>

#include "io/binary.hpp"

namespace stillpoint::detail {
namespace {

/// Entry [n][b] is the remainder of the byte b followed by n zero bytes.
constexpr auto kCrcTables = [] {
    constexpr std::uint32_t kReflectedPolynomial = 0x82F63B78;
    std::array<std::array<std::uint32_t, 256>, 16> tables{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) * kReflectedPolynomial);
        tables[0][byte] = crc;
    }
    for (std::size_t n = 1; n < tables.size(); ++n) {
        for (std::size_t byte = 0; byte < 256; ++byte)
            tables[n][byte] = (tables[n - 1][byte] >> 8U) ^ tables[0][tables[n - 1][byte] & 0xFFU];
    }
    return tables;
}();

/// The remainder of the little-endian `word` followed by `zeros` zero bytes.
inline std::uint32_t crc_of_word(std::uint32_t word, std::size_t zeros) {
    return kCrcTables[zeros + 3][word & 0xFFU] ^ kCrcTables[zeros + 2][(word >> 8U) & 0xFFU] ^
           kCrcTables[zeros + 1][(word >> 16U) & 0xFFU] ^ kCrcTables[zeros][word >> 24U];
}

}  // namespace

std::uint32_t crc32c(std::string_view bytes) {
    std::uint32_t crc = 0xFFFFFFFF;
    for (; bytes.size() >= 16; bytes.remove_prefix(16)) {
        crc = crc_of_word(load<std::uint32_t>(bytes, 12), 0) ^
              crc_of_word(load<std::uint32_t>(bytes, 8), 4) ^
              crc_of_word(load<std::uint32_t>(bytes, 4), 8) ^
              crc_of_word(load<std::uint32_t>(bytes, 0) ^ crc, 12);
    }
    for (const char byte : bytes)
        crc = (crc >> 8U) ^ kCrcTables[0][(crc ^ static_cast<std::uint8_t>(byte)) & 0xFFU];
    return ~crc;
}

}  // namespace stillpoint::detail
