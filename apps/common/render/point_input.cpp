#include "apps/common/render/point_input.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

#include <stillpoint/data/read_model.hpp>
#include <stillpoint/error.hpp>

#include "apps/common/option_values.hpp"
#include "apps/common/progress_line.hpp"
#include "common/append_points.hpp"

namespace stillpoint::cli {

PointInput::PointInput(Device device, const RenderArguments& arguments, const InputPart& inputPart,
                       const MemoryPlan& plan)
    : device_(std::move(device)),
      arguments_(arguments),
      inputPart_(inputPart),
      plan_(plan),
      reading_(arguments.reading) {
    reading_.read.attributes.clear();
    if (arguments.style.colorsByAttribute()) reading_.read.attributes = {kAllAttributes};
}

template <class Step>
auto PointInput::withErrorContext(std::uint64_t first, Step step) const {
    try {
        return step();
    } catch (const Error& error) {
        const std::string location =
            (first == 0 ? "" : ", counting from point " + std::to_string(first)) +
            (inputPart_.part.begin == 0 ? "" : ", in this rank's part");
        throw Error(error.code(), to_utf8(path()) + location + ": " + error.what());
    }
}

std::string PointInput::progressLabel(const std::string& verb) const {
    const std::size_t files = arguments_.files.size();
    return files == 1 ? verb
                      : verb + " file " + std::to_string(file() + 1) + " of " +
                            std::to_string(files) + ":";
}

ReadArguments PointInput::drawPassArguments() const {
    const PointStyleArguments& style = arguments_.style;
    const bool showsColors =
        !style.color && (style.colorBy.value_or("rgb") == "rgb" || arguments_.drawsFaces());
    ReadArguments reading = showsColors ? reading_ : reading_.withoutColorScan();
    reading.read.pipeBytesInMemory = plan_.maxPipeBytes();
    return reading;
}

void PointInput::readHeader() {
    const bool isPipe = !regular_file_size(path());
    PointReader reader(path(), drawPassArguments().read, isPipe ? FilePart() : FilePart{0, 0});
    isModel_ = arguments_.drawsFaces() && reader.hasFaces();
    isYUp_ = reader.isYUp();
    if (isPipe) pipe_ = std::move(reader);
}

void PointInput::noteHiddenFaces() const {
    if (inputPart_.part.begin != 0 || !regular_file_size(path())) return;
    if (!PointReader(path(), arguments_.reading.read, FilePart{0, 0}).hasFaces()) return;
    std::cerr << "stillpoint: " << to_utf8(path())
              << ": with --shading edl or --memory-limit, only the vertices are drawn; add --draw "
                 "faces for the faces\n";
}

ModelFile PointInput::readModel() {
    ReadReport report;
    const Model model = pipe_ ? pipe_->readModel() : read_model(path(), reading_.read, &report);
    print_report(pipe_ ? pipe_->report() : report);
    pipe_.reset();
    return upload_model_file(device_, model, path());
}

void PointInput::narrowAttributes() {
    if (reading_.read.attributes.empty() || !regular_file_size(path())) return;
    if (*arguments_.style.colorBy == "rgb") {
        reading_.read = arguments_.reading.read;
        return;
    }
    ReadOptions onlyOne = reading_.read;
    onlyOne.attributes = {*arguments_.style.colorBy};
    // If the file lacks the attribute, all are read, so that the error can list them.
    if (!PointReader(path(), onlyOne, FilePart{0, 0}).next().value().attributes.empty())
        reading_.read = onlyOne;
}

void PointInput::scan(PointStatistics& stats, std::size_t& residentPointsLeft) {
    if (isModel_) return;
    narrowAttributes();
    if (plan_.keepsAllResident) {
        const PointCloud cloud = reading_.readAll(path());
        scanChunk(cloud, stats);
        resident_ = toDevice(cloud, 0);
    } else if (regular_file_size(path())) {
        reading_.withoutColorScan().readChunks(
            path(), [&](const PointCloud& chunk) { scanChunk(chunk, stats); },
            {.label = progressLabel("measuring"), .part = inputPart_.part, .printsReport = false});
    } else {
        scanPipe(stats, residentPointsLeft);
    }
}

void PointInput::scanChunk(const PointCloud& chunk, PointStatistics& stats) {
    withErrorContext(0, [&] { arguments_.style.accumulate(chunk, stats); });
    // If a coordinate may be too large to draw, try an upload now. Its error names the offending
    // point, whereas setting up the camera would fail first without naming it.
    constexpr double kSafeCoordinate = 1e100;
    if (stats.points > 0 &&
        !Bounds{glm::dvec3(-kSafeCoordinate), glm::dvec3(kSafeCoordinate)}.contains(stats.bounds))
        static_cast<void>(toDevice(chunk, points_));
    points_ += chunk.positions.size();
}

void PointInput::scanPipe(PointStatistics& stats, std::size_t& residentPointsLeft) {
    PointCloud buffered;
    PointReader reader =
        pipe_ ? *std::exchange(pipe_, std::nullopt) : PointReader(path(), drawPassArguments().read);
    read_chunks(reader, [&](const PointCloud& chunk) {
        scanChunk(chunk, stats);
        append(buffered, chunk, 0, chunk.positions.size());
        if (points_ > residentPointsLeft) spill(std::exchange(buffered, {}));
    });
    if (spool_) return;
    resident_ = toDevice(buffered, 0);
    residentPointsLeft -= buffered.positions.size();
}

void PointInput::spill(const PointCloud& points) {
    if (!spool_) spool_.emplace();
    spool_->add(points);
}

void PointInput::readSpool(const std::function<void(const PointCloud&)>& consume) {
    ProgressLine line(progressLabel("drawing"));
    double done = 0;
    spool_->replay([&](const PointCloud& chunk) {
        consume(chunk);
        done += static_cast<double>(chunk.positions.size());
        line.show(done / static_cast<double>(points_));
    });
    spool_.reset();
}

void PointInput::upload(const std::function<void(const PointBatch&)>& consume) {
    if (isModel_) return;
    if (resident_) return consume(*std::exchange(resident_, std::nullopt));
    PointCloud batch;
    std::uint64_t done = 0;
    const auto flushBatch = [&] {
        if (batch.positions.empty()) return;
        consume(toDevice(batch, done));
        done += batch.positions.size();
        detail::for_each_array(batch, [](auto& array) { array.clear(); });
    };
    const auto addChunk = [&](const PointCloud& chunk) {
        for (std::size_t first = 0, end = 0; first < chunk.positions.size(); first = end) {
            end = std::min(chunk.positions.size(),
                           first + plan_.batchPoints - batch.positions.size());
            append(batch, chunk, first, end);
            detail::for_each_array(batch, [&](auto& array) {
                array.reserve(std::min<std::uint64_t>(plan_.batchPoints, points_));
            });
            if (batch.positions.size() == plan_.batchPoints) flushBatch();
        }
    };
    if (spool_) {
        readSpool(addChunk);
    } else {
        drawPassArguments().readChunks(
            path(), addChunk, {.label = progressLabel("drawing"), .part = inputPart_.part});
    }
    flushBatch();
    if (done != points_)
        throw std::runtime_error(to_utf8(path()) +
                                 ": the file changed while it was read; wait until it is whole");
}

void PointInput::append(PointCloud& batch, const PointCloud& chunk, std::size_t first,
                        std::size_t end) const {
    const Attribute* colorAttribute = arguments_.style.findColorAttribute(chunk);
    detail::append_points(batch, chunk, 0, {first, end, [&](const Attribute& each) {
                                                return &each == colorAttribute;
                                            }});
}

PointBatch PointInput::toDevice(const PointCloud& cloud, std::uint64_t first) const {
    const Attribute* attribute = arguments_.style.findColorAttribute(cloud);
    PointData data{cloud.positions, cloud.colors};
    if (attribute != nullptr) data.scalars.emplace_back(attribute->values);
    return {
        withErrorContext(first, [&] { return PointBuffer(device_, data, {arguments_.precision}); }),
        first, !cloud.colors.empty(), attribute != nullptr};
}

}  // namespace stillpoint::cli
