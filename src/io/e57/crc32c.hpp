#pragma once

#include <cstdint>
#include <string_view>

namespace stillpoint::detail {

/// The CRC-32C (Castagnoli) checksum of `bytes`.
std::uint32_t crc32c(std::string_view bytes);

}  // namespace stillpoint::detail
