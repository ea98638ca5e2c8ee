#include "render/point_shaders.hpp"

#include "full_screen_vert.hpp"
#include "point_double_single_vert.hpp"
#include "point_exact_vert.hpp"
#include "point_frag.hpp"
#include "point_native_vert.hpp"
#include "point_quantized_vert.hpp"
#include "point_single_vert.hpp"
#include "point_split_eye_vert.hpp"
#include "rasterize_double_single_comp.hpp"
#include "rasterize_exact_comp.hpp"
#include "rasterize_native_comp.hpp"
#include "rasterize_quantized_comp.hpp"
#include "rasterize_single_comp.hpp"
#include "rasterize_split_eye_comp.hpp"
#include "resolve_frag.hpp"

namespace stillpoint::detail {
namespace {

struct KernelShaders {
    std::span<const std::uint32_t> compute;
    std::span<const std::uint32_t> vertex;
};

/// In the order of Kernel.
constexpr std::array<KernelShaders, 6> kKernels{{
    {spirv::rasterize_quantized_comp, spirv::point_quantized_vert},
    {spirv::rasterize_exact_comp, spirv::point_exact_vert},
    {spirv::rasterize_native_comp, spirv::point_native_vert},
    {spirv::rasterize_double_single_comp, spirv::point_double_single_vert},
    {spirv::rasterize_split_eye_comp, spirv::point_split_eye_vert},
    {spirv::rasterize_single_comp, spirv::point_single_vert},
}};

}  // namespace

Shader rasterize_shader(Kernel kernel) {
    return Shader(kKernels.at(static_cast<std::size_t>(kernel)).compute, "rasterize.comp");
}

Shader point_vertex_shader(Kernel kernel) {
    return Shader(kKernels.at(static_cast<std::size_t>(kernel)).vertex, "point.vert");
}

Shader point_fragment_shader() {
    return Shader(spirv::point_frag, "point.frag");
}

Shader full_screen_shader() {
    return Shader(spirv::full_screen_vert, "full_screen.vert");
}

Shader resolve_shader() {
    return Shader(spirv::resolve_frag, "resolve.frag");
}

}  // namespace stillpoint::detail
