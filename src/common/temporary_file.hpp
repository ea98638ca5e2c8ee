#pragma once

#include <filesystem>
#include <span>

#include "platform/files.hpp"

namespace stillpoint::detail {

/// A file in the system's temporary folder that is deleted when this object is destroyed. Failures
/// throw ErrorCode::Io, and name that folder.
class TemporaryFile {
public:
    enum class Sharing { Private, WithChildProcesses };

    explicit TemporaryFile(Sharing sharing = Sharing::Private);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    /// The path by which a child process can open the file, if it is shared with them.
    [[nodiscard]] const std::filesystem::path& childPath() const { return handle_.childPath; }

    void write(std::span<const std::byte> bytes);
    void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
    /// Goes back to the start of the file, to read it.
    void rewind();
    /// Goes to byte `offset`, to read from there.
    void seek(std::uint64_t offset);
    /// Fills `bytes`, and returns how many were read: fewer only at the end of the file.
    std::size_t read(std::span<std::byte> bytes);
    /// Rewinds a private file and hands it over. It is deleted when the handle is closed.
    FileHandle release();

private:
    void require(bool succeeded) const;

    std::filesystem::path folder_;
    TemporaryHandle handle_;
};

}  // namespace stillpoint::detail
