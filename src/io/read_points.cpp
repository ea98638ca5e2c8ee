#include <exception>

#include <stillpoint/data/read_model.hpp>

#include "common/access.hpp"
#include "io/attribute_selection.hpp"
#include "io/chunk_reader.hpp"
#include "io/model_from_cloud.hpp"

namespace stillpoint {

using namespace detail;

namespace {

Model read_whole_model(ReadContext& context, Source& source, PointCloud* points) {
    std::optional<Model> model = source.model();
    if (points != nullptr) *points = read_all_points(context, source);
    if (model) return std::move(*model);
    return points != nullptr ? model_from_cloud(*points)
                             : model_from_cloud(read_all_points(context, source));
}

}  // namespace

PointCloud read_points(const std::filesystem::path& path, const ReadOptions& options,
                       ReadReport* report) {
    ReadContext context(path, options);
    PointCloud cloud = read_all_points(context, *open_selecting_source(context));
    if (report != nullptr) *report = context.report;
    return cloud;
}

Model read_model(const std::filesystem::path& path, const ReadOptions& options,
                 ReadReport* report) {
    ReadContext context(path, options);
    Model model = read_whole_model(context, *open_selecting_source(context), nullptr);
    if (report != nullptr) *report = context.report;
    return model;
}

struct PointReader::Impl {
    Impl(const std::filesystem::path& path, const ReadOptions& options, const FilePart& part)
        : context(path, options, part), chunks(context) {}

    ReadContext context;
    ChunkReader chunks;
    bool isUsed = false;  ///< Whether next() or readModel() has been called.
    bool hasReadModel = false;
    std::exception_ptr failure;
};

PointReader::PointReader(const std::filesystem::path& path, const ReadOptions& options)
    : PointReader(path, options, FilePart()) {}

PointReader::PointReader(const std::filesystem::path& path, const ReadOptions& options,
                         const FilePart& part)
    : impl_(std::make_shared<Impl>(path, options, part)) {}

std::optional<PointCloud> PointReader::next() {
    Impl& self = Access::impl(*this, "PointReader");
    if (self.failure) std::rethrow_exception(self.failure);
    self.isUsed = true;
    try {
        return self.hasReadModel ? std::nullopt : self.chunks.next();
    } catch (...) {
        self.failure = std::current_exception();
        throw;
    }
}

bool PointReader::hasFaces() const {
    return Access::impl(*this, "PointReader").chunks.source().info().hasFaces;
}

bool PointReader::isYUp() const {
    return Access::impl(*this, "PointReader").chunks.source().info().isYUp;
}

Model PointReader::readModel(PointCloud* points) {
    Impl& self = Access::impl(*this, "PointReader");
    if (self.isUsed || !self.context.isWhole()) {
        fail(ErrorCode::InvalidArgument, self.context.file.name(),
             ": readModel() needs a new PointReader for the whole file");
    }
    self.isUsed = self.hasReadModel = true;
    return read_whole_model(self.context, self.chunks.source(), points);
}

std::optional<double> PointReader::progress() const {
    const Impl& self = Access::impl(*this, "PointReader");
    return self.hasReadModel && self.context.file.size() ? 1 : self.chunks.progress();
}

const ReadReport& PointReader::report() const {
    return Access::impl(*this, "PointReader").context.report;
}

}  // namespace stillpoint
