#pragma once

#include "apps/common/model_file.hpp"
#include "apps/common/render/input_partition.hpp"
#include "apps/common/render/memory_plan.hpp"
#include "common/point_spool.hpp"

namespace stillpoint::cli {

/// Consecutive points of one input, uploaded to the device.
struct PointBatch {
    PointBuffer points;
    std::uint64_t first;  ///< The index of the batch's first point within the input.
    bool hasColors;
    bool hasAttribute;
};

/// This rank's part of one input file, processed in two passes: scan(), then upload(). The camera
/// and the colour scale depend on all points, and must be known before the first point is drawn.
///
/// Between the passes the points stay resident in device memory if the MemoryPlan allows. Otherwise
/// a regular file is read again, and points from a pipe are spilled to a temporary file.
///
/// A file that is drawn as faces gives no points. The root rank draws all of it, from readModel().
class PointInput {
public:
    /// `arguments` must outlive this object.
    PointInput(Device device, const RenderArguments& arguments, const InputPart& inputPart,
               const MemoryPlan& plan);

    /// Reads the file's header, for isModel() and isYUp(). Call before scan(), if at all.
    void readHeader();
    /// Prints a note if the file has faces, which will not be drawn.
    void noteHiddenFaces() const;
    /// Whether the file is drawn as faces or edges.
    [[nodiscard]] bool isModel() const { return isModel_; }
    [[nodiscard]] bool isYUp() const { return isYUp_; }
    /// Reads and uploads the whole file. Requires isModel().
    [[nodiscard]] ModelFile readModel();

    /// The first pass: adds the points to `stats`. `residentPointsLeft` is how many more points may
    /// stay in device memory, and is reduced by those that this input keeps from a pipe.
    void scan(PointStatistics& stats, std::size_t& residentPointsLeft);
    /// The second pass: uploads the points in file order, at most MemoryPlan::batchPoints at a
    /// time, and calls `consume` for each batch.
    void upload(const std::function<void(const PointBatch&)>& consume);

    [[nodiscard]] std::size_t file() const { return inputPart_.file; }
    /// The number of points that scan() read, including those outside the clip box.
    [[nodiscard]] std::uint64_t points() const { return points_; }

private:
    [[nodiscard]] const std::filesystem::path& path() const {
        return arguments_.files[inputPart_.file];
    }
    [[nodiscard]] std::string progressLabel(const std::string& verb) const;
    [[nodiscard]] ReadArguments drawPassArguments() const;

    /// Calls `step`, and prefixes any Error with the file's name and, unless it is 0, with `first`:
    /// the index from which the error counts points.
    template <class Step>
    auto withErrorContext(std::uint64_t first, Step step) const;

    /// Reads only the attribute to colour by, if the file is known to have it.
    void narrowAttributes();
    void scanChunk(const PointCloud& chunk, PointStatistics& stats);
    void scanPipe(PointStatistics& stats, std::size_t& residentPointsLeft);
    void spill(const PointCloud& points);
    void readSpool(const std::function<void(const PointCloud&)>& consume);
    /// Appends points [first, end) of `chunk` to `batch`, dropping all attributes but the one to
    /// colour by.
    void append(PointCloud& batch, const PointCloud& chunk, std::size_t first,
                std::size_t end) const;
    [[nodiscard]] PointBatch toDevice(const PointCloud& cloud, std::uint64_t first) const;

    Device device_;
    const RenderArguments& arguments_;
    InputPart inputPart_;
    MemoryPlan plan_;
    ReadArguments reading_;  ///< With only the attributes that the image needs.
    bool isModel_ = false;
    bool isYUp_ = false;
    /// A pipe can be opened only once, so its reader is kept after readHeader().
    std::optional<PointReader> pipe_;
    std::uint64_t points_ = 0;
    std::optional<PointBatch> resident_;
    std::optional<detail::PointSpool> spool_;
};

}  // namespace stillpoint::cli
