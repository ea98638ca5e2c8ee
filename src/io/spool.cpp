#include "io/spool.hpp"

#include <utility>

namespace stillpoint::detail {

void Spool::append(std::string_view bytes) {
    size_ += bytes.size();
    if (size_ <= maxBytesInMemory_) {
        memory_ += bytes;
        return;
    }
    if (!file_) file_.emplace().write(std::exchange(memory_, {}));
    file_->write(bytes);
}

std::string Spool::read(std::uint64_t offset, std::size_t count) {
    if (!file_) return memory_.substr(offset, count);
    std::string bytes(count, '\0');
    file_->seek(offset);
    file_->read(std::as_writable_bytes(std::span(bytes)));
    return bytes;
}

}  // namespace stillpoint::detail
