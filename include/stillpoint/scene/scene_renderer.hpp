#pragma once

#include <memory>
#include <optional>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/scene/mandelbrot.hpp>
#include <stillpoint/scene/scene.hpp>
#include <stillpoint/scene/scene_frame.hpp>

namespace stillpoint {

/// How one picture of a scene, or of the Mandelbrot set, is made.
struct SceneOptions {
    /// In seconds, for the scene's functions.
    double time = 0;
    /// What `real` is: Single, DoubleSingle or Native. Auto takes the cheapest that the view needs.
    Precision precision = Precision::Auto;
    /// In place of the scene's own.
    std::optional<SceneSettings> settings{};
    /// Above 0, and at most 1. Only this share of the rows and columns is computed, and the picture
    /// is enlarged from those.
    double renderScale = 1;
    /// Whether the picture may be read or drawn before it has all of its samples.
    bool progressive = false;
};

/// Ray-marches scenes, and draws the Mandelbrot set. It holds the pipelines, so make it once.
///
///     stillpoint::SceneRenderer renderer(device);
///     stillpoint::Scene scene = stillpoint::Scene::builtIn("mandelbulb");
///     stillpoint::Image image =
///         renderer.beginFrame(scene, scene.camera(), {1280, 720}).readImage();
///
/// A renderer and its frames are for one thread at a time.
class STILLPOINT_API SceneRenderer {
public:
    /// It compiles nothing until a frame needs it.
    explicit SceneRenderer(const Device& device);

    /// It can be moved, but not copied.
    SceneRenderer(SceneRenderer&&) noexcept = default;
    SceneRenderer& operator=(SceneRenderer&&) noexcept = default;

    /// A picture of this width and height, with nothing in it yet. Earlier frames stay usable.
    [[nodiscard]] SceneFrame beginFrame(const Scene& scene, const Camera& camera, glm::ivec2 size,
                                        const SceneOptions& options = {});
    /// The same with the view and size of `frame`, a host's projection and supersampling included.
    [[nodiscard]] SceneFrame beginFrame(const Scene& scene, const Frame& frame,
                                        const SceneOptions& options = {});
    /// The same of the Mandelbrot set, which has no time or settings, and is all background.
    [[nodiscard]] SceneFrame beginFrame(const Mandelbrot& view, glm::ivec2 size,
                                        const SceneOptions& options = {});

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
