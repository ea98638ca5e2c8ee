#pragma once

#include <cstdint>
#include <memory>

namespace stillpoint::detail {

/// The value of PointBuffer::id() and MeshBuffer::id(): the address of an allocation that frames
/// share with the buffer. A new buffer therefore cannot reuse the ID of one that can still be
/// picked.
class BufferId {
public:
    [[nodiscard]] std::uintptr_t value() const {
        return reinterpret_cast<std::uintptr_t>(token_.get());
    }

private:
    std::shared_ptr<const char> token_ = std::make_shared<char>();
};

}  // namespace stillpoint::detail
