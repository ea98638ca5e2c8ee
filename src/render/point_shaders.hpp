#pragma once

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/gpu/shader.hpp>

#include "render/records.hpp"

namespace stillpoint::detail {

// The embedded builds of shaders/points.

Shader rasterize_shader(Kernel kernel);
Shader point_vertex_shader(Kernel kernel);
Shader point_fragment_shader();
Shader full_screen_shader();
Shader resolve_shader();

/// The specialization constants of records.glsl.
inline std::vector<std::uint32_t> kernel_constants(const Device& device, bool largePoints) {
    return {device.capabilities().errorFreeForm == ErrorFreeForm::Guarded, largePoints};
}

}  // namespace stillpoint::detail
