#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>

#include <stillpoint/export.hpp>

namespace stillpoint {

/// A file that is written atomically: it appears complete or not at all. Stillpoint writes all its
/// files this way. The data goes to a temporary file in the same folder, which replaces the path in
/// commit(). If the OutputFile is destroyed or the process is killed before that, the path is left
/// unchanged, and on most Linux file systems even a killed process leaves no temporary file.
/// Devices and pipes are written directly.
class STILLPOINT_API OutputFile {
public:
    /// Opens the file. Like the other methods, throws ErrorCode::Io if a system call fails.
    explicit OutputFile(const std::filesystem::path& path);
    /// An OutputFile can be moved, but not copied.
    OutputFile(OutputFile&&) noexcept = default;
    OutputFile& operator=(OutputFile&&) noexcept = default;

    /// Appends `bytes`.
    void write(std::span<const char> bytes);
    /// Overwrites bytes that have been written, from byte `offset` on. Throws for a pipe.
    void writeAt(std::uint64_t offset, std::span<const char> bytes);
    /// Moves the finished file to its path. Nothing can be written after commit().
    void commit();

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
