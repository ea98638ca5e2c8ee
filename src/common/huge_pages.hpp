#pragma once

#include <cstddef>

namespace stillpoint::detail {

/// Asks the system to back memory that has not been touched yet with huge pages, if it has them.
/// That saves most of the page faults in filling it, and of the TLB misses in reading it.
void prefer_huge_pages(void* memory, std::size_t bytes);

}  // namespace stillpoint::detail
