#pragma once

#include <optional>

#include <glm/vec3.hpp>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// How Camera::framing() looks at a box.
struct FramingOptions {
    /// The image's width over its height. The default fits any image that is not taller than wide.
    double aspect = 1;
    /// The direction of view. By default it is straight down on a box with no extent in z, and
    /// otherwise obliquely from above.
    std::optional<glm::dvec3> forward{};
    /// By default z, or y when looking along z.
    std::optional<glm::dvec3> up{};
    /// The vertical field of view. By default, looking straight down on a flat box is orthographic
    /// and any other view has 30 degrees.
    std::optional<double> fovYRadians{};
};

/// A view, in doubles. It has no near or far plane: all that is in front of the eye is drawn.
///
/// The frame is right-handed: forward = normalize(target - eye), right = normalize(forward x up).
/// Pixel (i, j) covers [i, i+1) x [j, j+1), j grows downwards, and the axis of view meets the
/// middle of the image. A view that is not defined, such as one along `up`, throws.
class STILLPOINT_API Camera {
public:
    /// A pinhole camera with this vertical field of view, between 0 and pi.
    [[nodiscard]] static Camera perspective(const glm::dvec3& eye, const glm::dvec3& target,
                                            const glm::dvec3& up, double fovYRadians);
    /// A parallel projection in which `height` units fill the image from top to bottom.
    [[nodiscard]] static Camera orthographic(const glm::dvec3& eye, const glm::dvec3& target,
                                             const glm::dvec3& up, double height);
    /// A camera that shows all of `bounds`, which may be empty or a single point.
    [[nodiscard]] static Camera framing(const Bounds& bounds, const FramingOptions& options = {});

    /// Where it stands.
    [[nodiscard]] const glm::dvec3& eye() const { return eye_; }
    /// What it looks at.
    [[nodiscard]] const glm::dvec3& target() const { return target_; }
    /// The up vector, as given.
    [[nodiscard]] const glm::dvec3& up() const { return up_; }
    /// Whether it is a parallel projection.
    [[nodiscard]] bool isOrthographic() const { return fovYRadians_ == 0; }
    /// The vertical field of view, or 0 if it is orthographic.
    [[nodiscard]] double fovYRadians() const { return fovYRadians_; }
    /// How many units fill the image from top to bottom, at the distance of the target.
    [[nodiscard]] double viewHeight() const { return viewHeight_; }

    /// Whether both were made from the same numbers.
    friend bool operator==(const Camera&, const Camera&) = default;

private:
    Camera(const glm::dvec3& eye, const glm::dvec3& target, const glm::dvec3& up);

    glm::dvec3 eye_;
    glm::dvec3 target_;
    glm::dvec3 up_;
    double fovYRadians_ = 0;
    double viewHeight_ = 0;
};

}  // namespace stillpoint
