#pragma once

// What the system says about memory, in bytes. Where it says nothing, these are guesses.

#include <cstdint>

namespace stillpoint::cli {

std::uint64_t resident_bytes();
std::uint64_t peak_resident_bytes();

/// What this process could take before the machine swaps, or a limit on it is met.
std::uint64_t available_bytes();

}  // namespace stillpoint::cli
