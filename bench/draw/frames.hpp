#pragma once

#include <filesystem>

#include "frame_cases.hpp"
#include "results.hpp"

namespace bench {

struct FramesOptions {
    std::vector<FrameCase> cases;
    int rounds = 0;  ///< See race().
    bool withVtk = true;
    std::filesystem::path pictureFolder{};  ///< Gets a PNG of each case from each renderer.
};

/// Fills in the times of `row` from Stillpoint and, if there is a second contender, its baseline.
/// Each contender's first frame is saved, and the later ones are timed.
FramesRow race_for_row(FramesRow row, const std::vector<ContenderPtr>& contenders,
                       const stillpoint::Camera& camera, const FramesOptions& options);

/// Times each case beside its baseline: VTK or, for a hosted frame, the offscreen frame. A case
/// that has no camera for this cloud is left out, with a note on standard error.
FramesResult measure_frames(const stillpoint::Device& device, const std::string& cloudName,
                            const stillpoint::PointCloud& cloud, const FramesOptions& options);

}  // namespace bench
