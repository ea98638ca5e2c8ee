#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <stillpoint/render/camera.hpp>
#include <stillpoint/scene/scene_settings.hpp>

namespace stillpoint {

/// A distance field with its materials, lights, settings and camera path, from one file of GLSL:
///
///     #pragma camera eye=3,-4,2 target=0,0,0
///     float scene_distance(vec3 p, float time) { return sd_torus(p, 1.0, 0.3); }
///
/// docs/scenes.md has the format. A Scene belongs to no device, never changes, and is cheap to
/// copy. A mistake in one throws ErrorCode::InvalidShader, whose text has a line of the form
/// "file:line: what" for each.
class STILLPOINT_API Scene {
public:
    /// Reads and compiles a file, with those that it includes.
    [[nodiscard]] static Scene load(const std::filesystem::path& file);
    /// The same for `source`, as if it were the content of the file `name`.
    [[nodiscard]] static Scene fromSource(std::string_view source, const std::string& name);
    /// One of builtInNames().
    [[nodiscard]] static Scene builtIn(std::string_view name);
    /// The scenes that come with the library, in alphabetical order.
    [[nodiscard]] static std::vector<std::string> builtInNames();

    /// The name that errors use.
    [[nodiscard]] const std::string& name() const;
    /// Its text.
    [[nodiscard]] const std::string& source() const;
    /// The files that it was read from, for those who reload it when one changes.
    [[nodiscard]] const std::vector<std::filesystem::path>& files() const;
    /// The settings that it asks for.
    [[nodiscard]] const SceneSettings& settings() const;

    /// The camera of its path at `time`, in seconds. Before the first key and after the last, it
    /// stands still.
    [[nodiscard]] Camera camera(double time = 0) const;
    /// The time of the path's last key.
    [[nodiscard]] double duration() const;

private:
    friend struct detail::Access;
    struct Impl;
    explicit Scene(std::shared_ptr<const Impl> impl);

    std::shared_ptr<const Impl> impl_;
};

}  // namespace stillpoint
