#pragma once

#include <optional>
#include <string>
#include <vector>

#include <stillpoint/scene/scene_settings.hpp>

#include "scene/camera_path.hpp"

namespace stillpoint::detail {

/// The greatest coordinate of a scene's eye or bounds. Its square fits a float.
constexpr double kMaxSceneCoordinate = 1e18;

/// A sphere that holds all of a scene, and perhaps a box within that.
struct SceneBounds {
    glm::dvec3 center;
    double radius;
    std::optional<glm::dvec3> halfSize{};
};

/// What a scene's #pragma lines say.
struct Pragmas {
    SceneSettings settings;
    std::optional<SceneBounds> bounds;
    std::vector<CameraKey> keys;  ///< At least one.
};

/// Reads the #pragma lines of `code`, which has no comments, and blanks them and any #version.
Pragmas take_pragmas(std::string& code, const std::string& name);

/// Which of the functions that the marcher calls a scene defines.
struct EntryPoints {
    std::vector<std::string> macros;  ///< For marcher/field.glsl.
    bool isDeep = false;              ///< Whether its distance takes a real3.
};

/// Throws if one is misspelt or has the wrong types. A missing distance is for the compiler to
/// find.
EntryPoints find_entry_points(std::string_view code, const std::string& name);

/// For an included file, in which neither would be seen.
void require_no_pragmas(const std::string& code, const std::string& name);
void require_no_entry_points(std::string_view code, const std::string& name);

}  // namespace stillpoint::detail
