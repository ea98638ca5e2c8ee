#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/temporary_file.hpp"
#include "platform/files.hpp"

namespace stillpoint::detail {

/// A file or pipe, read from front to back. System failures throw an Error that names it.
class InputFile {
public:
    explicit InputFile(const std::filesystem::path& path);
    InputFile(std::string name, FileHandle file);
    InputFile(InputFile&&) = delete;
    /// Standard input if `path` is "-".
    static InputFile orStandardInput(const std::filesystem::path& path);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// The size in bytes, unless this is a pipe.
    [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
    /// The number of bytes that read() has given.
    [[nodiscard]] std::uint64_t position() const { return position_; }

    /// Up to `count` of the next bytes, which stay unread. Valid until the next call.
    std::string_view peek(std::size_t count);
    /// Reads `count` bytes, or fewer at the end of the file. Valid until the next call.
    std::string_view read(std::size_t count);
    /// Reads up to `count` bytes, and takes memory only for those that are there.
    std::string readUpTo(std::uint64_t count);
    /// Skips `count` bytes that are known to exist. On a pipe, they must have been peeked at.
    void skip(std::uint64_t count);
    /// Up to `count` bytes from anywhere, leaving position() as it is. A pipe gives none.
    std::string peekAt(std::uint64_t offset, std::size_t count);

    /// Makes rewind() possible, which for a pipe means copying it. Call this before read().
    void prepareToRewind(std::size_t maxBytesInMemory);
    void cancelRewind();
    void rewind();
    /// Copies the rest of a pipe to a temporary file, so that size() and peekAt() work from here
    /// on.
    void makeSeekable();

private:
    void keepCopy(std::string_view bytes);
    [[noreturn]] void failToRead() const;

    std::string name_;
    FileHandle file_;
    /// A copy of what a pipe has given so far: in memory while it is short, and then in a file.
    std::optional<std::string> memoryCopy_;
    std::size_t maxMemoryCopyBytes_ = 0;
    std::optional<TemporaryFile> fileCopy_;
    std::uint64_t position_ = 0;
    std::optional<std::uint64_t> size_;
    std::string buffer_;       ///< Never shrinks, since growing it again would zero it.
    std::string_view unread_;  ///< The part of the buffer that read() has not given yet.
};

}  // namespace stillpoint::detail
