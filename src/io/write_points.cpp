#include <stillpoint/data/write_points.hpp>

#include "common/access.hpp"
#include "io/checked_writer.hpp"

namespace stillpoint {

using namespace detail;

void write_points(const std::filesystem::path& path, const PointCloud& cloud) {
    write_points(path, cloud, {});
}

std::vector<std::string> write_points(const std::filesystem::path& path, const PointCloud& cloud,
                                      const WriteOptions& options) {
    CheckedWriter writer(path, options);
    writer.write(cloud, /*isOnlyChunk=*/true);
    writer.commit();
    return writer.context().notes;
}

struct PointWriter::Impl : CheckedWriter {
    using CheckedWriter::CheckedWriter;
};

PointWriter::PointWriter(const std::filesystem::path& path, const WriteOptions& options)
    : impl_(std::make_shared<Impl>(path, options)) {}

void PointWriter::write(const PointCloud& chunk) {
    Access::impl(*this, "PointWriter").write(chunk, false);
}

void PointWriter::commit() {
    Access::impl(*this, "PointWriter").commit();
}

const std::vector<std::string>& PointWriter::notes() const {
    return Access::impl(*this, "PointWriter").context().notes;
}

}  // namespace stillpoint
