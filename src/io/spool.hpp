#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/temporary_file.hpp"

namespace stillpoint::detail {

/// Bytes that are written once, in order, and then read in any order. They are held in memory
/// while they are few, and otherwise in a temporary file.
class Spool {
public:
    explicit Spool(std::size_t maxBytesInMemory) : maxBytesInMemory_(maxBytesInMemory) {}

    /// Must not be called after read().
    void append(std::string_view bytes);
    [[nodiscard]] std::uint64_t size() const { return size_; }
    /// Returns `count` bytes from `offset`, all of which must have been appended.
    std::string read(std::uint64_t offset, std::size_t count);

private:
    std::size_t maxBytesInMemory_;
    std::uint64_t size_ = 0;
    std::string memory_;
    std::optional<TemporaryFile> file_;
};

}  // namespace stillpoint::detail
