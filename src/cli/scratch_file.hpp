#pragma once

#include <cstdio>
#include <memory>
#include <span>
#include <string>

namespace stillpoint::cli {

/// A file in TMPDIR that has no name, and so is gone however the program ends. Child processes
/// inherit it.
class ScratchFile {
public:
    ScratchFile();

    /// How this process or a child can open it.
    [[nodiscard]] std::string path() const;

    void write(std::span<const std::byte> bytes);
    void rewind();
    /// Returns the part of `bytes` that was filled, which is all of it unless the file has ended.
    std::span<std::byte> read(std::span<std::byte> bytes);

private:
    void require(bool succeeded) const;

    std::string folder_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

}  // namespace stillpoint::cli
