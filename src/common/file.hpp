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
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using FileHandle = std::unique_ptr<std::FILE, CloseFile>;

inline std::error_code last_system_error() {
    return {errno, std::generic_category()};
}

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

}  // namespace stillpoint::detail
