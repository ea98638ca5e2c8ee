#include "common/file.hpp"

#include "common/text.hpp"

namespace stillpoint::detail {

namespace fs = std::filesystem;

InputFile::InputFile(const fs::path& path)
    : name_(path.string()), file_(std::fopen(name_.c_str(), "rb")) {
    if (!file_) fail(ErrorCode::Io, name_, ": cannot open: ", last_system_error().message());
    std::error_code notRegular;
    const std::uintmax_t size = fs::file_size(path, notRegular);
    if (!notRegular) size_ = size;
}

std::string_view InputFile::peek(std::size_t count) {
    if (buffer_.size() - consumed_ < count) {
        buffer_.erase(0, consumed_);
        consumed_ = 0;
        const std::size_t held = buffer_.size();
        buffer_.resize(count);
        const std::size_t got = std::fread(&buffer_[held], 1, count - held, file_.get());
        if (std::ferror(file_.get()) != 0) {
            fail(ErrorCode::Io, name_, ": cannot read: ", last_system_error().message());
        }
        buffer_.resize(held + got);
    }
    return std::string_view(buffer_).substr(consumed_, count);
}

std::string_view InputFile::read(std::size_t count) {
    const std::string_view bytes = peek(count);
    consumed_ += bytes.size();
    return bytes;
}

}  // namespace stillpoint::detail
