// The `render` command, with one code path for a single process and for many MPI ranks (sort-last
// parallel rendering). Each rank scans its part of the files, the ranks combine their results to
// agree on the camera and colour scale, each rank draws its part, and the root composites and
// shades their layers. Files that are drawn as faces are not shared out: the root adds them last.

#include "apps/common/render/render_command.hpp"

#include <algorithm>
#include <climits>
#include <deque>
#include <iostream>

#include "apps/common/image_output.hpp"
#include "apps/common/open_device.hpp"
#include "apps/common/render/picker.hpp"
#include "apps/common/render/point_input.hpp"

namespace stillpoint::cli {
namespace {

/// The result of one rank's scan of its input, which is sent to all other ranks.
struct RankScan {
    PointStatistics stats;
    int maxPointSize = 1;
    int maxImageSize = 1;
    bool hasModels = false;
    bool isYUp = true;              ///< Whether all of the rank's files have y up.
    std::uint64_t modelPoints = 0;  ///< The number of points among the parts of models.
    /// The index of the rank's last file, the only one that can continue in the next rank's part.
    std::size_t lastFile = 0;
    std::uint64_t pointsOfLastFile = 0;
};

/// The scan results of all ranks, combined.
struct GlobalScan {
    PointStatistics stats;
    int maxPointSize = INT_MAX;
    int maxImageSize = INT_MAX;
    bool hasModels = false;
    bool isYUp = true;
    std::uint64_t modelPoints = 0;
    /// The number of points of this rank's first file that lower ranks read.
    std::uint64_t pointsBefore = 0;
};

/// The device selector for this rank: `requested` if --device was given. Otherwise the ranks on a
/// node are assigned round-robin to its devices of the best model, if it has several.
std::string select_device(const std::string& requested, RankInfo node) {
    if (!requested.empty() || node.size == 1) return requested;
    std::vector<DeviceInfo> devices = list_devices();
    const std::string best = devices.front().name;
    std::erase_if(devices, [&](const DeviceInfo& each) {
        return each.name != best || !each.rejection.empty();
    });
    return devices.empty()
               ? ""
               : std::to_string(
                     devices[static_cast<std::size_t>(node.rank) % devices.size()].index);
}

class RenderJob {
public:
    RenderJob(const RenderArguments& arguments, Communicator& communicator)
        : arguments_(arguments),
          view_(arguments.view),
          communicator_(communicator),
          device_(open_device(select_device(view_.device, communicator.node()))),
          renderer_(device_, {view_.size.x, view_.size.y, arguments.rasterizer}),
          plan_(plan_memory(arguments, device_, renderer_.rasterizer(), communicator)) {
        for (const InputPart& part : partition_inputs(arguments.files, communicator))
            inputs_.emplace_back(device_, arguments, part, plan_);
    }

    void run() {
        const GlobalScan global = combineScans(scan());
        view_.isYUp = global.isYUp;
        const Camera camera = view_.camera(global.stats.bounds);
        frameOptions_ = chooseFrameOptions(global);
        Picker picker(arguments_, camera);
        Frame frame = renderer_.beginFrame(camera, frameOptions_);
        draw(frame, global, picker);
        picker.reduceAcrossRanks(communicator_, frame);
        if (!view_.output.empty()) write(std::move(frame), camera, global);
        if (communicator_.isRoot()) picker.print();
    }

private:
    RankScan scan() {
        RankScan result{.maxPointSize = device_.capabilities().maxPointSize,
                        .maxImageSize = device_.capabilities().maxImageSize};
        // An option about points, without --draw, treats a mesh like any other point file.
        const bool looksForFaces = arguments_.drawsFaces() || arguments_.style.draw;
        std::size_t residentPointsLeft = plan_.maxResidentPoints();
        for (PointInput& input : inputs_) {
            if (looksForFaces) input.readHeader();
            if (arguments_.hidesFacesUnasked()) input.noteHiddenFaces();
            result.isYUp = result.isYUp && input.isYUp();
            input.scan(result.stats, residentPointsLeft);
            result.lastFile = input.file();
            result.pointsOfLastFile = input.points();
        }
        if (communicator_.isRoot() && arguments_.drawsFaces()) loadModels(result);
        return result;
    }

    void loadModels(RankScan& scan) {
        for (std::size_t file = 0; file < arguments_.files.size(); ++file) {
            // The root's own inputs are the first files. It opens the others only for their faces.
            std::optional<PointInput> other;
            if (file >= inputs_.size())
                other.emplace(device_, arguments_, InputPart{file}, plan_).readHeader();
            PointInput& input = other ? *other : inputs_[file];
            if (!input.isModel()) continue;
            const ModelFile& model = models_.emplace_back(input.readModel());
            scan.stats.bounds.extend(model.buffer.bounds());
            scan.modelPoints += model.points;
            scan.hasModels = true;
        }
        const PointStyleArguments& style = arguments_.style;
        if (scan.hasModels && (style.colorBy || style.colorMap || style.colorRange))
            std::cerr << "stillpoint: faces keep their own colours; only points are coloured by a "
                         "value\n";
    }

    GlobalScan combineScans(const RankScan& local) {
        GlobalScan global;
        for (int rank = 0; const RankScan& other : communicator_.allGather(local)) {
            global.stats.merge(other.stats);
            global.maxPointSize = std::min(global.maxPointSize, other.maxPointSize);
            global.maxImageSize = std::min(global.maxImageSize, other.maxImageSize);
            global.hasModels = global.hasModels || other.hasModels;
            global.isYUp = global.isYUp && other.isYUp;
            global.modelPoints += other.modelPoints;
            if (rank++ < communicator_.world().rank && !inputs_.empty() &&
                other.lastFile == inputs_.front().file())
                global.pointsBefore += other.pointsOfLastFile;
        }
        return global;
    }

    [[nodiscard]] FrameOptions chooseFrameOptions(const GlobalScan& global) const {
        const PointStyleArguments& style = arguments_.style;
        FrameOptions options = style.frame;
        const bool hasOnlyModels = global.hasModels && global.stats.points == 0;
        options.shading = style.shading.value_or(
            view_.hasCamera() || hasOnlyModels ? Shading::None : Shading::EyeDome);
        if (global.hasModels && !view_.hasCamera() && !style.hasSupersampling &&
            !arguments_.memoryLimit)
            options.supersampling = default_supersampling(view_.size, global.maxImageSize);
        return options;
    }

    [[nodiscard]] double defaultPointSize(const GlobalScan& global) const {
        if (view_.hasCamera()) return 1;
        return gap_filling_point_size(view_.size, global.stats.points + global.modelPoints,
                                      global.maxPointSize / frameOptions_.supersampling);
    }

    [[nodiscard]] PointOptions optionsFor(const PointBatch& batch, const GlobalScan& global) const {
        const PointStyleArguments& style = arguments_.style;
        PointOptions options = style.pointOptions(defaultPointSize(global));
        options.colorScale =
            style.colorScale(batch.hasColors, batch.hasAttribute, global.stats.valueRange);
        return options;
    }

    void draw(Frame& frame, const GlobalScan& global, Picker& picker) {
        std::size_t points = 0;
        std::uint64_t pointsLeft = 0;
        for (const PointInput& input : inputs_) pointsLeft += input.points();
        for (PointInput& input : inputs_) {
            const std::uint64_t before = &input == &inputs_.front() ? global.pointsBefore : 0;
            input.upload([&](const PointBatch& batch) {
                frame.drawPoints(batch.points, optionsFor(batch, global));
                picker.addDraw(input.file(), before + batch.first);
                points += batch.points.size();
                pointsLeft -= batch.points.size();
                if (plan_.keepsAllResident || pointsLeft == 0 ||
                    points <= plan_.maxResidentPoints())
                    return;
                picker.pickFromFrame(frame);
                frame.flush();
                points = 0;
            });
        }
        picker.pickFromFrame(frame);
    }

    void write(Frame frame, const Camera& camera, const GlobalScan& global) {
        if (communicator_.world().size > 1) {
            Layer layer = frame.readLayer();
            frame = renderer_.beginFrame(camera, frameOptions_);
            communicator_.compositeLayers(layer);
            if (!communicator_.isRoot()) return;
            frame.drawLayer(layer);
        }
        for (const ModelFile& model : models_)
            model.buffer.draw(frame, arguments_.style.modelOptions(defaultPointSize(global)));
        write_image_file(view_.output, frame.readImage());
    }

    const RenderArguments& arguments_;
    ViewArguments view_;
    Communicator& communicator_;
    Device device_;
    Renderer renderer_;
    MemoryPlan plan_;
    std::deque<PointInput> inputs_;
    std::vector<ModelFile> models_;  ///< Only the root has any.
    FrameOptions frameOptions_;
};

void render(RenderArguments arguments, Communicator& communicator) {
    arguments.files = arguments.reading.expandFolders(arguments.files, communicator.isRoot());
    arguments.validate();
    communicator.synchronizeStart();
    if (communicator.isRoot() && !arguments.view.output.empty())
        require_writable(arguments.view.output);
    RenderJob(arguments, communicator).run();
    warn_if_over_memory_limit(arguments);
}

}  // namespace

Command render_command(Communicator& communicator) {
    const auto arguments = std::make_shared<RenderArguments>();
    return {"render", "Draw point and mesh files into a picture, framed unless a camera is given",
            arguments->options(), [arguments, &communicator] { render(*arguments, communicator); }};
}

}  // namespace stillpoint::cli
