#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <future>
#include <system_error>
#include <thread>
#include <utility>

namespace stillpoint::detail {

/// Runs tasks on other threads while the caller goes on, and hands back their results in the order
/// of the tasks. The destructor waits for the tasks that are still running.
template <class Result>
class OrderedTasks {
public:
    [[nodiscard]] bool empty() const { return results_.empty(); }
    /// Whether there are enough tasks to keep all cores busy.
    [[nodiscard]] bool full() const { return results_.size() > cores_; }

    void push(std::function<Result()> task) {
        const auto run = [shared = std::make_shared<std::function<Result()>>(std::move(task))] {
            return std::exchange(*shared, nullptr)();
        };
        try {
            results_.push_back(std::async(std::launch::async, run));
        } catch (const std::system_error&) {  // No thread is to be had, so pop() runs the task.
            results_.push_back(std::async(std::launch::deferred, run));
        }
    }

    /// Waits for the oldest task, and returns its result or throws its exception.
    Result pop() {
        std::future<Result> oldest = std::move(results_.front());
        results_.pop_front();
        return oldest.get();
    }

private:
    /// The limit bounds the memory that the tasks hold.
    std::size_t cores_ = std::clamp(std::thread::hardware_concurrency(), 1U, 32U);
    std::deque<std::future<Result>> results_;
};

}  // namespace stillpoint::detail
