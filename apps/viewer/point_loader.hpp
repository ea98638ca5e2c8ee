#pragma once

#include <atomic>
#include <future>
#include <map>

#include <stillpoint/render/point_buffer.hpp>

#include "apps/common/model_file.hpp"
#include "apps/viewer/view_options.hpp"

namespace stillpoint::viewer {

/// Loads the viewer's point clouds on a worker thread: reads the files, and uploads them in each
/// precision that is requested. The faces of a mesh are uploaded once, when it is read.
class PointLoader {
public:
    /// Starts reading the input files, or generating the demo if there are none. The worker thread
    /// calls `wake` when it has progress or a result.
    PointLoader(Device device, const ViewOptions& options, std::function<void()> wake);
    PointLoader(const PointLoader&) = delete;
    PointLoader& operator=(const PointLoader&) = delete;
    ~PointLoader() { isCancelled_ = true; }

    /// Asks the worker thread to stop, and returns whether it did so within a short timeout.
    bool stop();

    /// Collects the worker thread's result, if it has finished. Rethrows the error if a file could
    /// not be read.
    void poll();

    /// One cloud per input file, or null until all files have been read.
    [[nodiscard]] const std::vector<PointCloud>* clouds() const {
        return files_ ? &files_->clouds : nullptr;
    }
    /// The files that have faces, by their index among the inputs. Requires clouds().
    [[nodiscard]] const std::map<std::size_t, cli::ModelFile>& models() const {
        return files_->models;
    }
    /// Whether all files are in a format that has y up. Requires clouds().
    [[nodiscard]] bool isYUp() const { return files_->isYUp; }

    /// Returns whether the point buffers are ready in all of `precisions`. If not, starts uploading
    /// a missing precision; if so, frees the buffers of all other precisions. Throws if the upload
    /// failed for one of `precisions`.
    bool request(const std::vector<Precision>& precisions);
    /// Returns `wanted` if its buffers are ready, or else any precision that is ready, or nullopt
    /// if none is.
    [[nodiscard]] std::optional<Precision> availablePrecision(Precision wanted) const;
    /// One buffer per cloud, with the cloud's attributes as its scalars.
    [[nodiscard]] const std::vector<PointBuffer>& buffers(Precision precision) const {
        return buffers_.at(precision);
    }

    /// A label for the worker thread's job and the fraction done, which is negative if unknown.
    /// Returns nullopt if there is no job.
    [[nodiscard]] std::optional<std::pair<std::string, double>> activity() const;

private:
    struct Files {
        std::vector<PointCloud> clouds{};
        std::map<std::size_t, cli::ModelFile> models{};
        bool isYUp = false;
    };

    using Completion = std::function<void()>;
    /// Runs `job` on the worker thread. poll() then runs the Completion that it returns on the main
    /// thread.
    void start(std::string activity, std::function<Completion()> job);
    Files read(const ViewOptions& options);
    /// Reads the points of input `file` of `fileCount`, and reports the progress.
    PointCloud readChunks(PointReader& reader, std::size_t file, std::size_t fileCount);

    Device device_;
    std::function<void()> wake_;
    std::optional<Files> files_;
    std::map<Precision, std::vector<PointBuffer>> buffers_;
    std::map<Precision, std::exception_ptr> uploadErrors_;

    std::string activity_;
    std::atomic<double> progress_ = -1;
    std::atomic<bool> isCancelled_ = false;
    std::atomic<bool> isDone_ = false;
    /// Must be the last member: its destructor waits for the worker thread, which uses the others.
    std::future<Completion> job_;
};

}  // namespace stillpoint::viewer
