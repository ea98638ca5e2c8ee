#include "common/input_file.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "common/text.hpp"

namespace stillpoint::detail {

namespace fs = std::filesystem;

constexpr std::size_t kCopyBytes = 1 << 20;

InputFile::InputFile(const fs::path& path)
    : name_(to_utf8(path)), file_(open_file(path, OpenMode::Read)) {
    if (!file_) fail(ErrorCode::Io, name_, ": cannot open: ", last_system_error().message());
    std::error_code notRegular;
    const std::uintmax_t size = fs::file_size(path, notRegular);
    if (!notRegular && size > 0) size_ = size;  // The files of /proc claim to be empty.
}

InputFile::InputFile(std::string name, FileHandle file)
    : name_(std::move(name)), file_(std::move(file)) {}

InputFile InputFile::orStandardInput(const fs::path& path) {
    return path == "-" ? InputFile("standard input", standard_input()) : InputFile(path);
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
        if (std::ferror(file_.get()) != 0) failToRead();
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
    if (!seek_file(file_.get(), position_)) failToRead();
}

std::string InputFile::peekAt(std::uint64_t offset, std::size_t count) {
    if (!size_ || offset >= *size_) return {};
    std::string bytes(std::min<std::uint64_t>(count, *size_ - offset), '\0');
    const std::optional<std::uint64_t> before = file_position(file_.get());
    if (!before || !seek_file(file_.get(), offset)) failToRead();
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file_.get()));
    if (!seek_file(file_.get(), *before)) failToRead();
    return bytes;
}

void InputFile::prepareToRewind(std::size_t maxBytesInMemory) {
    maxMemoryCopyBytes_ = maxBytesInMemory;
    if (!size_ && !memoryCopy_ && !fileCopy_) memoryCopy_ = unread_;
}

void InputFile::cancelRewind() {
    memoryCopy_.reset();
    fileCopy_.reset();
}

void InputFile::keepCopy(std::string_view bytes) {
    if (memoryCopy_ && memoryCopy_->size() + bytes.size() > maxMemoryCopyBytes_)
        fileCopy_.emplace().write(*std::exchange(memoryCopy_, std::nullopt));
    if (memoryCopy_) *memoryCopy_ += bytes;
    if (fileCopy_) fileCopy_->write(bytes);
}

void InputFile::rewind() {
    while ((memoryCopy_ || fileCopy_) && !read(kCopyBytes).empty()) {
    }
    position_ = 0;
    if (memoryCopy_) {  // The pipe is at its end, so nothing more is read from it.
        buffer_ = *std::exchange(memoryCopy_, std::nullopt);
        unread_ = buffer_;
        return;
    }
    if (fileCopy_) file_ = fileCopy_->release();
    fileCopy_.reset();
    if (!seek_file(file_.get(), 0)) failToRead();
    unread_ = {};
}

void InputFile::makeSeekable() {
    if (size_) return;
    const std::uint64_t resumeAt = position_;
    if (memoryCopy_) fileCopy_.emplace().write(*std::exchange(memoryCopy_, std::nullopt));
    if (!fileCopy_) {  // What has been read is gone, and its place in the copy stays empty.
        fileCopy_.emplace().seek(position_);
        fileCopy_->write(unread_);
    }
    while (!read(kCopyBytes).empty()) {
    }
    size_ = position_;
    rewind();
    skip(resumeAt);
}

void InputFile::failToRead() const {
    fail(ErrorCode::Io, name_, ": cannot read: ", last_system_error().message());
}

}  // namespace stillpoint::detail
