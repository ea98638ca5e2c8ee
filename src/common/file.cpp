#include "common/file.hpp"

#include <algorithm>
#include <cstring>
#include <random>
#include <utility>

#include "common/text.hpp"

namespace stillpoint::detail {

namespace fs = std::filesystem;

constexpr std::size_t kCopyBytes = 1 << 20;

TemporaryFile::TemporaryFile() {
    std::error_code failure;
    folder_ = fs::temp_directory_path(failure);
    if (failure) fail(ErrorCode::Io, "no temporary folder: ", failure.message(), "; set TMPDIR");
    const fs::path path = folder_ / concat("stillpoint-", std::random_device()(), ".tmp");
    file_.reset(std::fopen(path.string().c_str(), "w+bx"));
    if (!file_) refuse();
    fs::remove(path, failure);  // It lives on until it is closed.
}

void TemporaryFile::write(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) refuse();
}

FileHandle TemporaryFile::release() {
    if (std::fseek(file_.get(), 0, SEEK_SET) != 0) refuse();
    return std::move(file_);
}

void TemporaryFile::refuse() const {
    fail(ErrorCode::Io, folder_.string(),
         ": cannot write a temporary file: ", last_system_error().message(),
         "; set TMPDIR to another folder");
}

InputFile::InputFile(const fs::path& path)
    : name_(path.string()), file_(std::fopen(name_.c_str(), "rb")) {
    if (!file_) fail(ErrorCode::Io, name_, ": cannot open: ", last_system_error().message());
    std::error_code notRegular;
    const std::uintmax_t size = fs::file_size(path, notRegular);
    if (!notRegular && size > 0) size_ = size;  // The files of /proc claim to be empty.
}

InputFile::InputFile(std::string name, FileHandle file)
    : name_(std::move(name)), file_(std::move(file)) {}

InputFile InputFile::orStandardInput(const fs::path& path) {
    return path == "-" ? InputFile("standard input", FileHandle(stdin)) : InputFile(path);
}

std::string_view InputFile::peek(std::size_t count) {
    if (unread_.size() < count && std::feof(file_.get()) == 0) {
        const std::size_t held = unread_.size();
        if (held > 0) std::memmove(buffer_.data(), unread_.data(), held);
        // At most one byte more than is left, so that the end is noticed.
        const std::size_t wanted =
            size_ ? std::min<std::uint64_t>(count, *size_ - position_ + 1) : count;
        if (buffer_.size() < wanted) buffer_.resize(wanted);
        const std::size_t got = std::fread(&buffer_[held], 1, wanted - held, file_.get());
        unread_ = std::string_view(buffer_).substr(0, held + got);
        if (std::ferror(file_.get()) != 0) refuse();
        if (size_ && position_ + unread_.size() > *size_) {
            fail(ErrorCode::Io, name_, ": the file grew while it was read; wait until it is whole");
        }
        keepCopy(unread_.substr(held));
    }
    return unread_.substr(0, count);
}

std::string_view InputFile::read(std::size_t count) {
    const std::string_view bytes = peek(count);
    unread_.remove_prefix(bytes.size());
    position_ += bytes.size();
    return bytes;
}

std::string InputFile::readUpTo(std::uint64_t count) {
    std::string bytes;
    if (size_) bytes.reserve(std::min(count, *size_ - position_));
    while (bytes.size() < count) {
        const std::string_view part =
            read(std::min<std::uint64_t>(count - bytes.size(), kCopyBytes));
        if (part.empty()) break;
        bytes += part;
    }
    return bytes;
}

void InputFile::skip(std::uint64_t count) {
    position_ += count;
    if (count <= unread_.size()) return unread_.remove_prefix(count);
    unread_ = {};
    if (std::fseek(file_.get(), static_cast<long>(position_), SEEK_SET) != 0) refuse();
}

std::string InputFile::peekAt(std::uint64_t offset, std::size_t count) {
    if (!size_ || offset >= *size_) return {};
    std::string bytes(std::min<std::uint64_t>(count, *size_ - offset), '\0');
    const long before = std::ftell(file_.get());
    if (std::fseek(file_.get(), static_cast<long>(offset), SEEK_SET) != 0) refuse();
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file_.get()));
    if (std::fseek(file_.get(), before, SEEK_SET) != 0) refuse();
    return bytes;
}

void InputFile::prepareToRewind(std::size_t mostBytesInMemory) {
    mostShortCopyBytes_ = mostBytesInMemory;
    if (!size_) shortCopy_.emplace();
}

void InputFile::cancelRewind() {
    shortCopy_.reset();
    copy_.reset();
}

void InputFile::keepCopy(std::string_view bytes) {
    if (shortCopy_ && shortCopy_->size() + bytes.size() > mostShortCopyBytes_)
        copy_.emplace().write(*std::exchange(shortCopy_, std::nullopt));
    if (shortCopy_) *shortCopy_ += bytes;
    if (copy_) copy_->write(bytes);
}

void InputFile::rewind() {
    while ((shortCopy_ || copy_) && !read(kCopyBytes).empty()) {
    }
    position_ = 0;
    if (shortCopy_) {  // The pipe is at its end, so nothing more is read from it.
        buffer_ = *std::exchange(shortCopy_, std::nullopt);
        unread_ = buffer_;
        return;
    }
    if (copy_) file_ = std::exchange(copy_, std::nullopt)->release();
    if (std::fseek(file_.get(), 0, SEEK_SET) != 0) refuse();
    unread_ = {};
}

void InputFile::refuse() const {
    fail(ErrorCode::Io, name_, ": cannot read: ", last_system_error().message());
}

}  // namespace stillpoint::detail
