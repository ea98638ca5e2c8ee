#include "data/file.hpp"

#include <algorithm>
#include <cerrno>
#include <random>

#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

namespace fs = std::filesystem;

std::error_code last_system_error() {
    return {errno, std::generic_category()};
}

}  // namespace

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

OutputFile::OutputFile(const fs::path& path) : name_(path.string()), destination_(path) {
    std::error_code ignored;
    const fs::file_status existing = fs::status(path, ignored);
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        file_.reset(std::fopen(name_.c_str(), "wb"));
        if (!file_) failWith(last_system_error());
        return;
    }
    if (fs::exists(existing)) {
        std::error_code unresolved;
        destination_ = fs::canonical(path, unresolved);  // A link stays a link.
        if (unresolved) failWith(unresolved);
    }
    temporary_ =
        destination_.parent_path() / concat(".stillpoint-", std::random_device()(), ".tmp");
    file_.reset(std::fopen(temporary_.string().c_str(), "wbx"));
    if (!file_) failWith(last_system_error());
    if (fs::exists(existing)) fs::permissions(temporary_, existing.permissions(), ignored);
}

OutputFile::~OutputFile() {
    file_.reset();
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void OutputFile::write(std::span<const char> bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
        failWith(last_system_error());
    }
}

void OutputFile::commit() {
    if (std::fclose(file_.release()) != 0) failWith(last_system_error());
    if (temporary_.empty()) return;
    std::error_code failure;
    fs::rename(temporary_, destination_, failure);
    if (failure) failWith(failure);
    temporary_.clear();
}

void OutputFile::failWith(std::error_code cause) const {
    fail(ErrorCode::Io, name_, ": cannot write: ", cause.message());
}

}  // namespace stillpoint::detail
