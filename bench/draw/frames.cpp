#include "frames.hpp"

#include <cctype>
#include <iostream>
#include <utility>

#include "hosted.hpp"
#include "partition.hpp"
#include "vtk.hpp"

namespace bench {

using namespace stillpoint;

namespace {

/// Makes the contenders of each case. The uploads that cases share are made on first use.
class FrameContenders {
public:
    FrameContenders(const Device& device, const PointCloud& cloud, bool withVtk)
        : device_(device), cloud_(cloud), shouldStartVtk_(withVtk) {}

    /// Stillpoint, and then its baseline if there is one.
    std::vector<ContenderPtr> of(const FrameCase& frameCase) {
        const Style& style = frameCase.style;
        const PointBuffers buffers = upload(frameCase.storage);
        const ContenderPtr ours = offscreen(device_, buffers, style);
        if (frameCase.isHosted) return {hosted(device_, buffers, style), ours};
        if (std::exchange(shouldStartVtk_, false))
            vtk_ = start_vtk(device_, cloud_, VtkMapper::PolyData);
        if (vtk_ == nullptr) return {ours};
        return {ours, vtk(vtk_, style)};
    }

private:
    PointBuffers upload(Storage storage) {
        if (storage == Storage::Tiles) return upload_as_tiles(device_, cloud_, kTilesPerSide);
        if (storage == Storage::Appends) return upload_by_appends(device_, cloud_, kAppends);
        if (whole_ == nullptr) whole_ = Upload(device_, cloud_, Precision::Auto).points;
        return {whole_};
    }

    Device device_;
    const PointCloud& cloud_;
    bool shouldStartVtk_;
    std::shared_ptr<PointBuffer> whole_;
    std::shared_ptr<VtkProcess> vtk_;
};

/// For example, "frames-8-pixel-points-vtk.png".
std::string picture_name(const FramesRow& row, const Contender& contender) {
    std::string name = "frames " + row.name + " " + contender.name;
    std::erase(name, ',');
    for (char& c : name)
        c = c == ' ' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return name + ".png";
}

}  // namespace

FramesRow race_for_row(FramesRow row, const std::vector<ContenderPtr>& contenders,
                       const Camera& camera, const FramesOptions& options) {
    for (const ContenderPtr& contender : contenders) {
        Image picture;
        contender->frame(camera, &picture);
        write_png(options.pictureFolder / picture_name(row, *contender), picture);
    }
    const std::vector<FrameTimes> times = race(contenders, camera, options.rounds);
    row.frame = times[0];
    if (times.size() > 1) row.baseline = times[1];
    return row;
}

FramesResult measure_frames(const Device& device, const std::string& cloudName,
                            const PointCloud& cloud, const FramesOptions& options) {
    FramesResult result{{cloudName, cloud.positions.size()}};
    FrameContenders contenders(device, cloud, options.withVtk);
    for (const FrameCase& frameCase : options.cases) {
        const std::optional<Camera> camera =
            frameCase.isFromGround ? ground_camera(cloud) : framing_camera(cloud);
        if (!camera) {
            std::cerr << "Left out \"" << frameCase.name << "\": " << cloudName
                      << " covers too little ground for that view\n";
            continue;
        }
        result.rows.push_back(race_for_row({frameCase.name, frameCase.isHosted, frameCase.target},
                                           contenders.of(frameCase), *camera, options));
    }
    return result;
}

}  // namespace bench
