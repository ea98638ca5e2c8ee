#include "common/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace stillpoint::detail {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task,
                  unsigned threads) {
    std::atomic<std::size_t> next = 0;
    std::mutex failureMutex;
    std::exception_ptr failure;
    std::size_t failedIndex = count;

    const auto work = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            try {
                task(index);
            } catch (...) {
                next = count;  // Every lower index has been handed out already.
                const std::lock_guard lock(failureMutex);
                if (index < failedIndex) {
                    failedIndex = index;
                    failure = std::current_exception();
                }
            }
        }
    };

    const std::size_t threadCount =
        count < 2 ? 1
                  : std::min<std::size_t>(
                        count, threads != 0 ? threads : std::thread::hardware_concurrency());
    std::vector<std::thread> helpers;
    helpers.reserve(threadCount);
    try {
        while (helpers.size() + 1 < threadCount) helpers.emplace_back(work);
    } catch (const std::system_error&) {
        // The threads that did start, and this one, take over the share of the others.
    }
    work();
    for (std::thread& helper : helpers) helper.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace stillpoint::detail
