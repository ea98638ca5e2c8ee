#pragma once

// How much memory this process uses and may use, in bytes.

#include <cstdint>

namespace stillpoint::detail {

/// The resident set size. Where the system does not report it, this is an estimate.
std::uint64_t resident_bytes();

/// The greatest resident set size so far, or 0 where the system does not report it.
std::uint64_t peak_resident_bytes();

/// What this process could still take before the machine swaps, or one of its limits is reached.
std::uint64_t available_bytes();

/// Asks the allocator to keep up to 64 MiB of freed memory for reuse. Otherwise glibc returns each
/// chunk of a file to the system, and pays for the page faults again. This affects the whole
/// process, so only a program may call it.
void keep_freed_memory();

}  // namespace stillpoint::detail
