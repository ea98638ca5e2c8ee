#include <random>

#include <stillpoint/output_file.hpp>

#include "common/access.hpp"
#include "common/file.hpp"

namespace stillpoint {

using namespace detail;
namespace fs = std::filesystem;

struct OutputFile::Impl {
    std::string name;
    fs::path destination;
    fs::path temporary;
    FileHandle file;

    ~Impl() {
        file.reset();
        std::error_code ignored;
        if (!temporary.empty()) fs::remove(temporary, ignored);
    }

    void check(std::error_code cause) const {
        if (cause) fail(ErrorCode::Io, name, ": cannot write: ", cause.message());
    }

    void open(const fs::path& path, const char* mode) {
        file.reset(std::fopen(path.string().c_str(), mode));
        if (!file) check(last_system_error());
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
    }
    const fs::path temporary =
        self.destination.parent_path() / concat(".stillpoint-", std::random_device()(), ".tmp");
    self.open(temporary, "wbx");
    self.temporary = temporary;
    if (fs::exists(existing)) fs::permissions(temporary, existing.permissions(), failure);
}

void OutputFile::write(std::span<const char> bytes) {
    const Impl& self = Access::impl(*this, "OutputFile");
    if (std::fwrite(bytes.data(), 1, bytes.size(), self.stream()) != bytes.size()) {
        self.check(last_system_error());
    }
}

void OutputFile::commit() {
    Impl& self = Access::impl(*this, "OutputFile");
    const bool damaged = std::ferror(self.stream()) != 0;
    if (std::fclose(self.file.release()) != 0) self.check(last_system_error());
    if (damaged) self.check(std::make_error_code(std::errc::io_error));
    if (self.temporary.empty()) return;
    std::error_code failure;
    fs::rename(self.temporary, self.destination, failure);
    self.check(failure);
    self.temporary.clear();
}

}  // namespace stillpoint
