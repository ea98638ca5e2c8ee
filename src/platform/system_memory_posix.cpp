#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "platform/system_memory.hpp"

namespace stillpoint::detail {
namespace {

constexpr std::uint64_t kGuessedResidentBytes = 200 << 20;

/// What follows `label` on the first line of a file that begins with it.
std::optional<std::string> text_after(const std::filesystem::path& path, std::string_view label) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(label)) return line.substr(label.size());
    }
    return std::nullopt;
}

/// The size in bytes that follows `label`, written as "4096" or as "4 kB".
std::optional<std::uint64_t> size_after(const std::filesystem::path& path, std::string_view label) {
    const std::string text = text_after(path, label).value_or("");
    std::uint64_t number = 0;
    if (!(std::istringstream(text) >> number)) return std::nullopt;
    return text.ends_with("kB") ? 1024 * number : number;
}

/// The least limit on this process's control group and those above it, as in a container or a job.
std::uint64_t control_group_bytes() {
    std::filesystem::path folder = "/sys/fs/cgroup";
    std::uint64_t least =
        size_after(folder / "memory/memory.limit_in_bytes", "").value_or(UINT64_MAX);
    const std::filesystem::path group = "./" + text_after("/proc/self/cgroup", "0::").value_or("");
    for (const std::filesystem::path& step : group) {
        folder /= step;
        least = std::min(least, size_after(folder / "memory.max", "").value_or(UINT64_MAX));
    }
    return least;
}

std::uint64_t address_space_left() {
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) != 0) return UINT64_MAX;
    const std::uint64_t most = limit.rlim_cur;
    return most - std::min(most, size_after("/proc/self/status", "VmSize:").value_or(0));
}

}  // namespace

std::uint64_t resident_bytes() {
    return size_after("/proc/self/status", "VmRSS:").value_or(kGuessedResidentBytes);
}

std::uint64_t peak_resident_bytes() {
    return size_after("/proc/self/status", "VmHWM:").value_or(0);
}

std::uint64_t available_bytes() {
    const auto installed = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                           static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return std::min({size_after("/proc/meminfo", "MemAvailable:").value_or(installed),
                     control_group_bytes(), address_space_left()});
}

void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
}

}  // namespace stillpoint::detail
