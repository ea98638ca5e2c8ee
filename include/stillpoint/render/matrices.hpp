#pragma once

// A Camera as matrices, for geometry that you draw yourself.

#include <optional>

#include <glm/mat4x4.hpp>

#include <stillpoint/render/camera.hpp>

namespace stillpoint {

/// What a matrix needs beyond a Camera.
struct ProjectionOptions {
    double aspect = 1;  ///< The viewport's width over its height.
    /// Distances from the eye. By default, under perspective, a millionth of the target's and
    /// infinity; for an orthographic camera, 0 and a thousand times the target's.
    std::optional<double> nearest{};
    std::optional<double> farthest{};  ///< See `nearest`.
    bool reversedDepth = true;         ///< Whether the nearest depth is 1 and the farthest 0.
};

/// From the world to view space, where x is right, y is up, and the camera looks along -z.
[[nodiscard]] STILLPOINT_API glm::dmat4 view_matrix(const Camera& camera);

/// From view space to Vulkan's clip space, where y is down.
[[nodiscard]] STILLPOINT_API glm::dmat4 projection_matrix(const Camera& camera,
                                                          const ProjectionOptions& options = {});

/// For VertexLayout::Float and DoubleSingle. The GLSL twin is in <stillpoint/camera.glsl>.
struct CameraConstants {
    glm::mat4 viewProjection{1.0F};  ///< With the eye at the origin.
    glm::vec4 eyeHi{0.0F};           ///< The eye, split, in x, y and z.
    glm::vec4 eyeLo{0.0F};           ///< What `eyeHi` leaves out.
};

/// The constants of `camera` under any projection matrix. For VertexLayout::Fp64, the constant is
/// the dmat4 `projection * view_matrix(camera)`.
[[nodiscard]] STILLPOINT_API CameraConstants camera_constants(const Camera& camera,
                                                              const glm::dmat4& projection);

}  // namespace stillpoint
