#pragma once

#include <stillpoint/scene/scene_settings.hpp>

namespace stillpoint::detail {

/// Throws if a field is out of its range.
void require_usable(const SceneSettings& settings);

/// The macros that the marcher reads, such as "SP_GLOW_RADIUS=0.25".
std::vector<std::string> macros_of(const SceneSettings& settings);

/// A finite number that is all of `text`, or else an Error that calls it `name`.
double number_from(std::string_view name, std::string_view text);

/// A GLSL expression of type float.
std::string glsl_float(double value);

}  // namespace stillpoint::detail
