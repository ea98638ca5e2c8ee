#pragma once

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace stillpoint::detail {

struct CloseFile {
    void operator()(std::FILE* file) const {
        if (file != stdin) static_cast<void>(std::fclose(file));
    }
};
using FileHandle = std::unique_ptr<std::FILE, CloseFile>;

inline std::error_code last_system_error() {
    return {errno, std::generic_category()};
}

/// Bytes on their way somewhere, in a nameless file in the system's temporary folder.
class TemporaryFile {
public:
    TemporaryFile();

    void write(std::string_view bytes);
    /// Ends the writing, and hands over the file to be read from its start.
    FileHandle release();

private:
    [[noreturn]] void refuse() const;

    std::filesystem::path folder_;
    FileHandle file_;
};

/// A file or pipe, read from front to back. System failures throw, with its name.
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
    /// Passes over `count` bytes that are known to be there. A pipe can pass over none.
    void skip(std::uint64_t count);
    /// Up to `count` bytes from anywhere, leaving position() as it is. A pipe gives none.
    std::string peekAt(std::uint64_t offset, std::size_t count);

    /// Makes rewind() possible, which for a pipe means copying it. Call it before reading.
    void prepareToRewind(std::size_t mostBytesInMemory);
    void cancelRewind();
    void rewind();

private:
    void keepCopy(std::string_view bytes);
    [[noreturn]] void refuse() const;

    std::string name_;
    FileHandle file_;
    /// What a pipe has given so far: in memory while it is little, and then in a file.
    std::optional<std::string> shortCopy_;
    std::size_t mostShortCopyBytes_ = 0;
    std::optional<TemporaryFile> copy_;
    std::uint64_t position_ = 0;
    std::optional<std::uint64_t> size_;
    std::string buffer_;       ///< It never shrinks, since growing it means zeroing it.
    std::string_view unread_;  ///< In the buffer.
};

}  // namespace stillpoint::detail
