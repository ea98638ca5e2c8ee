#include "scratch_file.hpp"

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <unistd.h>

namespace stillpoint::cli {

ScratchFile::ScratchFile() {
    const char* named = std::getenv("TMPDIR");
    folder_ = named != nullptr && *named != '\0' ? named : "/tmp";
    std::string name = folder_ + "/stillpoint-XXXXXX";
    const int descriptor = mkstemp(name.data());
    require(descriptor >= 0 && unlink(name.c_str()) == 0);
    file_.reset(fdopen(descriptor, "w+b"));
    require(file_ != nullptr);
}

std::string ScratchFile::path() const {
    return "/dev/fd/" + std::to_string(fileno(file_.get()));
}

void ScratchFile::write(std::span<const std::byte> bytes) {
    require(bytes.empty() ||
            std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
}

void ScratchFile::rewind() {
    require(std::fseek(file_.get(), 0, SEEK_SET) == 0);
}

std::span<std::byte> ScratchFile::read(std::span<std::byte> bytes) {
    if (bytes.empty()) return bytes;
    const std::size_t count = std::fread(bytes.data(), 1, bytes.size(), file_.get());
    require(std::ferror(file_.get()) == 0);
    return bytes.first(count);
}

void ScratchFile::require(bool succeeded) const {
    if (succeeded) return;
    const std::string cause = std::generic_category().message(errno);
    throw std::runtime_error(folder_ + ": cannot keep a temporary file: " + cause +
                             "; set TMPDIR to another folder");
}

}  // namespace stillpoint::cli
