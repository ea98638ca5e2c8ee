#pragma once

#include <filesystem>
#include <optional>

#include "apps/common/option_values.hpp"

namespace stillpoint::cli {

/// The command-line options of every command that renders an image: output file, size, camera and
/// device.
struct ViewArguments {
    std::filesystem::path output{};
    glm::ivec2 size{1920, 1080};
    std::optional<glm::dvec3> eye;
    std::optional<glm::dvec3> target;
    std::optional<glm::dvec3> up;
    std::optional<double> fovDegrees;
    std::optional<double> orthoHeight;
    std::string device;
    /// Whether all inputs are in a format that has y up. Matters only without a camera or --up.
    bool isYUp = false;

    /// The returned options store their values in this object, which must outlive them.
    Option outputOption();
    Option sizeOption();
    Option deviceOption();
    std::vector<Option> cameraOptions();

    /// Throws UsageError if the options contradict each other, or if the output would overwrite an
    /// input.
    void validate(const std::vector<std::filesystem::path>& inputs) const;

    /// Whether the user gave any of the eye, the target or the orthographic height.
    [[nodiscard]] bool hasCamera() const { return eye || target || orthoHeight; }

    /// The options with which to frame `bounds`, except for the field of view.
    [[nodiscard]] FramingOptions framingOptions(const Bounds& bounds) const;
    /// The camera from the command line, with missing values chosen so that it frames `bounds`.
    [[nodiscard]] Camera camera(const Bounds& bounds) const;
    /// The camera from the command line, with missing values taken from `defaults`.
    [[nodiscard]] Camera camera(const Camera& defaults) const;
};

}  // namespace stillpoint::cli
