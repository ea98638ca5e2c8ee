#include <random>

#include <stillpoint/output_file.hpp>

#include "common/access.hpp"
#include "platform/files.hpp"

namespace stillpoint {

using namespace detail;
namespace fs = std::filesystem;

struct OutputFile::Impl {
    std::string name;
    fs::path destination;
    fs::path temporary;            ///< The temporary file's path. Empty for a device or a pipe.
    bool temporaryExists = false;  ///< False while the open file is still unnamed.
    std::optional<fs::perms> replacedPermissions;
    FileHandle file;

    ~Impl() {
        file.reset();
        std::error_code ignored;
        if (temporaryExists) fs::remove(temporary, ignored);
    }

    void check(std::error_code cause) const {
        if (cause) fail(ErrorCode::Io, name, ": cannot write: ", cause.message());
    }

    void require(bool succeeded) const {
        if (!succeeded) check(last_system_error());
    }

    void open(const fs::path& path, OpenMode mode) {
        file = open_file(path, mode);
        require(file != nullptr);
    }

    /// Not all file systems have permissions, so a failure here is ignored.
    void copyPermissions() const {
        std::error_code ignored;
        if (replacedPermissions) fs::permissions(temporary, *replacedPermissions, ignored);
    }

    [[nodiscard]] std::FILE* stream() const {
        if (!file) fail(ErrorCode::InvalidArgument, name, ": the file was committed already");
        return file.get();
    }
};

OutputFile::OutputFile(const fs::path& path) : impl_(std::make_shared<Impl>()) {
    Impl& self = *impl_;
    self.name = to_utf8(path);
    self.destination = path;
    std::error_code failure;
    const fs::file_status existing = fs::status(path, failure);
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        self.open(path, OpenMode::Overwrite);
        return;
    }
    if (fs::exists(existing)) {
        // Resolve symbolic links, so that commit() replaces the target and keeps the link.
        self.destination = fs::canonical(path, failure);
        self.check(failure);
        self.replacedPermissions = existing.permissions();
    }
    const fs::path folder = self.destination.parent_path();
    self.temporary = folder / concat(".stillpoint-", std::random_device()(), ".tmp");
    self.file = open_unnamed_file(folder, self.replacedPermissions.value_or(fs::perms{0666}));
    if (self.file) return;
    self.open(self.temporary, OpenMode::CreateNew);
    self.temporaryExists = true;
    self.copyPermissions();
}

void OutputFile::write(std::span<const char> bytes) {
    const Impl& self = Access::impl(*this, "OutputFile");
    std::FILE* stream = self.stream();
    self.require(bytes.empty() ||
                 std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size());
}

void OutputFile::writeAt(std::uint64_t offset, std::span<const char> bytes) {
    const Impl& self = Access::impl(*this, "OutputFile");
    const std::optional<std::uint64_t> end = file_position(self.stream());
    self.require(end && seek_file(self.stream(), offset));
    write(bytes);
    self.require(seek_file(self.stream(), *end));
}

void OutputFile::commit() {
    Impl& self = Access::impl(*this, "OutputFile");
    const bool damaged = std::ferror(self.stream()) != 0;
    FileHandle file = std::move(self.file);
    self.require(std::fflush(file.get()) == 0);
    if (damaged) self.check(std::make_error_code(std::errc::io_error));
    if (self.replacedPermissions) self.require(sync_to_disk(file.get()));
    if (!self.temporary.empty() && !self.temporaryExists) {
        self.require(link_unnamed_file(file.get(), self.temporary));
        self.temporaryExists = true;
        self.copyPermissions();
    }
    self.require(std::fclose(file.release()) == 0);
    if (self.temporary.empty()) return;
    self.check(replace_file(self.temporary, self.destination));
    self.temporaryExists = false;
}

}  // namespace stillpoint
