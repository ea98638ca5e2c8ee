#include "common/temporary_file.hpp"

#include "common/text.hpp"

namespace stillpoint::detail {

TemporaryFile::TemporaryFile(Sharing sharing)
    : folder_(temporary_folder()),
      handle_(open_temporary_file(folder_, sharing == Sharing::WithChildProcesses)) {
    require(handle_.file != nullptr);
}

TemporaryFile::~TemporaryFile() {
    handle_.file.reset();
    std::error_code ignored;
    if (handle_.mustBeDeleted) std::filesystem::remove(handle_.childPath, ignored);
}

void TemporaryFile::write(std::span<const std::byte> bytes) {
    require(bytes.empty() ||
            std::fwrite(bytes.data(), 1, bytes.size(), handle_.file.get()) == bytes.size());
}

void TemporaryFile::rewind() {
    seek(0);
}

void TemporaryFile::seek(std::uint64_t offset) {
    require(seek_file(handle_.file.get(), offset));
}

std::size_t TemporaryFile::read(std::span<std::byte> bytes) {
    if (bytes.empty()) return 0;
    const std::size_t count = std::fread(bytes.data(), 1, bytes.size(), handle_.file.get());
    require(std::ferror(handle_.file.get()) == 0);
    return count;
}

FileHandle TemporaryFile::release() {
    rewind();
    return std::move(handle_.file);
}

void TemporaryFile::require(bool succeeded) const {
    if (succeeded) return;
    const std::string cause = last_system_error().message();
    fail(ErrorCode::Io, to_utf8(folder_), ": cannot keep a temporary file: ", cause, "; set ",
         temporary_folder_variable(), " to another folder");
}

}  // namespace stillpoint::detail
