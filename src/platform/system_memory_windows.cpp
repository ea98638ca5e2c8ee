#include <algorithm>

#include "platform/system_memory.hpp"
#include "platform/windows.hpp"

// This header needs <windows.h> before it.
#include <psapi.h>

namespace stillpoint::detail {
namespace {

PROCESS_MEMORY_COUNTERS own_memory_counters() {
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters;
}

}  // namespace

std::uint64_t resident_bytes() {
    return own_memory_counters().WorkingSetSize;
}

std::uint64_t peak_resident_bytes() {
    return own_memory_counters().PeakWorkingSetSize;
}

std::uint64_t available_bytes() {
    MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
    GlobalMemoryStatusEx(&status);
    return std::min({status.ullAvailPhys, status.ullAvailPageFile, status.ullAvailVirtual});
}

void keep_freed_memory() {}  // The Windows heap has no such setting.

}  // namespace stillpoint::detail
