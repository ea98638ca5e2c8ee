#include <random>

#ifdef __linux__
#include <fcntl.h>
#include <unistd.h>
#endif

#include <stillpoint/output_file.hpp>

#include "common/access.hpp"
#include "common/file.hpp"

namespace stillpoint {

using namespace detail;
namespace fs = std::filesystem;

namespace {

// A file with no name leaves nothing behind, however the process ends. Only Linux has them.
#ifdef __linux__

std::string path_in_proc(std::FILE* file) {
    return concat("/proc/self/fd/", fileno(file));
}

/// Null if the folder's file system has none, or it could not be given a name later.
FileHandle open_nameless(const fs::path& folder, fs::perms most) {
    const int descriptor =
        open((folder / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, static_cast<mode_t>(most));
    if (descriptor < 0) return nullptr;
    FileHandle file(fdopen(descriptor, "wb"));
    if (!file) close(descriptor);
    return file && access(path_in_proc(file.get()).c_str(), F_OK) == 0 ? std::move(file) : nullptr;
}

bool give_name(std::FILE* file, const fs::path& name) {
    return linkat(AT_FDCWD, path_in_proc(file).c_str(), AT_FDCWD, name.c_str(),
                  AT_SYMLINK_FOLLOW) == 0;
}

/// Some file systems admit only then that the disk is full.
bool reach_disk(std::FILE* file) {
    return fsync(fileno(file)) == 0 || errno == EINVAL;
}

#else

FileHandle open_nameless(const fs::path& /*folder*/, fs::perms /*most*/) {
    return nullptr;
}

bool give_name(std::FILE* /*file*/, const fs::path& /*name*/) {
    return false;
}

bool reach_disk(std::FILE* /*file*/) {
    return true;
}

#endif

}  // namespace

struct OutputFile::Impl {
    std::string name;
    fs::path destination;
    fs::path temporary;            ///< Empty for a device or a pipe.
    bool temporaryExists = false;  ///< Until it does, the file is nameless.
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

    void open(const fs::path& path, const char* mode) {
        file.reset(std::fopen(path.string().c_str(), mode));
        require(file != nullptr);
    }

    /// Not all file systems have permissions, so it may fail.
    void takePermissions() const {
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
    self.name = path.string();
    self.destination = path;
    std::error_code failure;
    const fs::file_status existing = fs::status(path, failure);
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        self.open(path, "wb");
        return;
    }
    if (fs::exists(existing)) {
        self.destination = fs::canonical(path, failure);  // A link stays a link.
        self.check(failure);
        self.replacedPermissions = existing.permissions();
    }
    const fs::path folder = self.destination.parent_path();
    self.temporary = folder / concat(".stillpoint-", std::random_device()(), ".tmp");
    self.file = open_nameless(folder, self.replacedPermissions.value_or(fs::perms{0666}));
    if (self.file) return;
    self.open(self.temporary, "wbx");
    self.temporaryExists = true;
    self.takePermissions();
}

void OutputFile::write(std::span<const char> bytes) {
    const Impl& self = Access::impl(*this, "OutputFile");
    std::FILE* stream = self.stream();
    self.require(bytes.empty() ||
                 std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size());
}

void OutputFile::commit() {
    Impl& self = Access::impl(*this, "OutputFile");
    const bool damaged = std::ferror(self.stream()) != 0;
    FileHandle file = std::move(self.file);
    self.require(std::fflush(file.get()) == 0);
    if (damaged) self.check(std::make_error_code(std::errc::io_error));
    if (self.replacedPermissions) self.require(reach_disk(file.get()));
    if (!self.temporary.empty() && !self.temporaryExists) {
        self.require(give_name(file.get(), self.temporary));
        self.temporaryExists = true;
        self.takePermissions();
    }
    self.require(std::fclose(file.release()) == 0);
    if (self.temporary.empty()) return;
    std::error_code failure;
    fs::rename(self.temporary, self.destination, failure);
    self.check(failure);
    self.temporaryExists = false;
}

}  // namespace stillpoint
