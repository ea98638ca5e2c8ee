#pragma once

#include <vector>

#include <stillpoint/render/camera.hpp>

namespace stillpoint::detail {

struct CameraKey {
    double time;
    Camera camera;
};

/// The camera at `time`. There is at least one key, their times rise, and all have the same kind of
/// projection.
///
/// The camera turns about its target, or about its eye if two keys share that, and its distance
/// changes by equal factors in equal times, so a dive through ten powers of ten has an even pace
/// and never loses its goal from view.
Camera camera_on_path(const std::vector<CameraKey>& keys, double time);

}  // namespace stillpoint::detail
