#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include <stillpoint/export.hpp>

namespace stillpoint {

/// A file that appears whole or not at all, as all that Stillpoint writes does. It is written
/// beside its path, and takes its place in commit(). Destroyed before that, it leaves the path as
/// it was. So does a process that is killed, and on most of Linux's file systems no trace is left.
/// Devices and pipes are written directly.
class STILLPOINT_API OutputFile {
public:
    /// Throws ErrorCode::Io, as the other methods do, if the system refuses.
    explicit OutputFile(const std::filesystem::path& path);
    /// It can be moved, but not copied.
    OutputFile(OutputFile&&) noexcept = default;
    OutputFile& operator=(OutputFile&&) noexcept = default;

    /// Appends `bytes`.
    void write(std::span<const char> bytes);
    /// Puts the file in its place. Nothing can be written after that.
    void commit();

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
