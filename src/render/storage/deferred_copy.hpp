#pragma once

#include <atomic>

#include "gpu/resources.hpp"

namespace stillpoint::detail {

/// The copy of a page into device-local memory, when it is left to a frame (UploadMode::Deferred).
struct DeferredCopy {
    PoolRange source;
    std::atomic<bool> isDone = false;
};

/// Where the host can access a range directly, or null.
inline std::byte* host_address(const PoolRange& range) {
    std::byte* pool = mapped_bytes(range.resource());
    return pool != nullptr ? pool + range.offset() : nullptr;
}

}  // namespace stillpoint::detail
