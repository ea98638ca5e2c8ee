#include "apps/viewer/point_loader.hpp"

#include <algorithm>
#include <cmath>

#include "apps/viewer/command_text.hpp"
#include "apps/viewer/demo_cloud.hpp"
#include "common/append_points.hpp"

namespace stillpoint::viewer {
namespace {

std::vector<PointBuffer> upload(const Device& device, const std::vector<PointCloud>& clouds,
                                Precision precision) {
    std::vector<PointBuffer> buffers;
    buffers.reserve(clouds.size());
    for (const PointCloud& cloud : clouds) {
        PointData data{cloud.positions, cloud.colors};
        for (const Attribute& attribute : cloud.attributes)
            data.scalars.emplace_back(attribute.values);
        buffers.emplace_back(device, data, PointBufferOptions{precision});
    }
    return buffers;
}

}  // namespace

PointLoader::PointLoader(Device device, const ViewOptions& options, std::function<void()> wake)
    : device_(std::move(device)), wake_(std::move(wake)) {
    start("Reading", [this, options]() -> Completion {
        const auto files = std::make_shared<Files>(read(options));
        return [this, files] { files_ = std::move(*files); };
    });
}

PointLoader::Files PointLoader::read(const ViewOptions& options) {
    if (options.inputs.empty()) return {.clouds = {demo_cloud()}};
    const std::size_t count = options.inputs.size();
    Files files{.clouds = std::vector<PointCloud>(count), .isYUp = options.loadsFaces()};
    for (std::size_t i = 0; i < count && !isCancelled_; ++i) {
        const std::filesystem::path path = cli::path_from_utf8(options.inputs[i]);
        PointReader reader(path, options.reading.read);
        files.isYUp = files.isYUp && reader.isYUp();
        if (options.loadsFaces() && !options.style.clip && reader.hasFaces()) {
            files.models.emplace(
                i, cli::upload_model_file(device_, reader.readModel(&files.clouds[i]), path));
        } else {
            files.clouds[i] = readChunks(reader, i, count);
        }
        cli::print_report(reader.report());
    }
    return files;
}

PointCloud PointLoader::readChunks(PointReader& reader, std::size_t file, std::size_t fileCount) {
    PointCloud cloud;
    while (const std::optional<PointCloud> chunk = isCancelled_ ? std::nullopt : reader.next()) {
        detail::append_points(cloud, *chunk);
        const double fraction =
            (static_cast<double>(file) + reader.progress().value_or(-HUGE_VAL)) /
            static_cast<double>(fileCount);
        if (std::floor(50 * fraction) == std::floor(50 * progress_)) continue;
        progress_ = fraction;
        wake_();
    }
    return cloud;
}

void PointLoader::start(std::string activity, std::function<Completion()> job) {
    activity_ = std::move(activity);
    progress_ = -1;
    isDone_ = false;
    job_ = std::async(std::launch::async, [this, work = std::move(job)] {
        Completion completion;
        try {
            completion = work();
        } catch (...) {
            completion = [error = std::current_exception()] { std::rethrow_exception(error); };
        }
        isDone_ = true;
        wake_();
        return completion;
    });
}

bool PointLoader::stop() {
    isCancelled_ = true;
    return !job_.valid() ||
           job_.wait_for(std::chrono::milliseconds(300)) == std::future_status::ready;
}

void PointLoader::poll() {
    if (job_.valid() && isDone_) job_.get()();
}

bool PointLoader::request(const std::vector<Precision>& precisions) {
    const auto missing =
        std::ranges::find_if(precisions, [&](Precision each) { return !buffers_.contains(each); });
    const auto isUnwanted = [&](const auto& each) {
        return std::ranges::count(precisions, each.first) == 0;
    };
    // Forget the failures of precisions that are no longer wanted: a later attempt may find enough
    // memory.
    std::erase_if(uploadErrors_, isUnwanted);
    if (missing == precisions.end()) {
        std::erase_if(buffers_, isUnwanted);
        return true;
    }
    if (uploadErrors_.contains(*missing)) std::rethrow_exception(uploadErrors_.at(*missing));
    if (job_.valid()) return false;

    start("Preparing " + precision_name(*missing) + " precision",
          [this, precision = *missing]() -> Completion {
              try {
                  const auto uploaded = std::make_shared<std::vector<PointBuffer>>(
                      upload(device_, files_->clouds, precision));
                  return [=, this] { buffers_.emplace(precision, std::move(*uploaded)); };
              } catch (const std::exception&) {
                  return [=, this, error = std::current_exception()] {
                      uploadErrors_.emplace(precision, error);
                  };
              }
          });
    return false;
}

std::optional<Precision> PointLoader::availablePrecision(Precision wanted) const {
    if (buffers_.empty()) return std::nullopt;
    return buffers_.contains(wanted) ? wanted : buffers_.begin()->first;
}

std::optional<std::pair<std::string, double>> PointLoader::activity() const {
    return job_.valid() ? std::optional(std::pair(activity_, progress_.load())) : std::nullopt;
}

}  // namespace stillpoint::viewer
