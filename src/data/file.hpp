#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace stillpoint::detail {

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using FileHandle = std::unique_ptr<std::FILE, CloseFile>;

/// A file or pipe, read once from front to back. System failures throw, with its name.
class InputFile {
public:
    explicit InputFile(const std::filesystem::path& path);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// The size in bytes, unless this is a pipe.
    [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }

    /// Up to `count` of the next bytes, which stay unread. Valid until the next call.
    std::string_view peek(std::size_t count);
    /// Reads `count` bytes, or fewer at the end of the file. Valid until the next call.
    std::string_view read(std::size_t count);

private:
    std::string name_;
    FileHandle file_;
    std::optional<std::uint64_t> size_;
    std::string buffer_;
    std::size_t consumed_ = 0;
};

/// A file that appears whole or not at all: it is written beside its path under another name,
/// and takes its place in commit(). Devices and pipes are written directly.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::span<const char> bytes);
    void commit();

private:
    [[noreturn]] void failWith(std::error_code cause) const;

    std::string name_;
    std::filesystem::path destination_;
    std::filesystem::path temporary_;
    FileHandle file_;
};

}  // namespace stillpoint::detail
