#include "render/passes/pipelines.hpp"

#include <tuple>

#include "gpu/built_in_shaders.hpp"
#include "gpu/context.hpp"

namespace stillpoint::detail {
namespace {

std::string kernel_variant(Kernel kernel, const char* file) {
    constexpr std::array kNames{"quantized",     "exact",     "native",
                                "double_single", "split_eye", "single"};
    return std::string(kNames.at(static_cast<std::size_t>(kernel))) + "/" + file;
}

std::string buffer_variant(const PipelineTraits& traits, const std::string& name) {
    return traits.usesStorageBuffers ? "storage/" + name : name;
}

/// The specialization constants of point.vert and rasterize.comp.
std::vector<std::uint32_t> point_constants(const PipelineTraits& traits,
                                           const PointVariant& variant, bool scalars) {
    return {traits.isGuarded, variant.sizeVaries,     variant.splats, variant.filtered,
            scalars,          traits.workgroupSize(), traits.isOnCpu};
}

/// The specialization constants of shaders/meshes/style.glsl.
std::vector<std::uint32_t> mesh_constants(const MeshVariant& variant, MeshOutput output) {
    return {variant.isPerspective, variant.isSmooth, variant.isTextured, variant.isOverlay,
            static_cast<std::uint32_t>(output)};
}

PipelineKey composite_pipeline(std::string fragment, const CompositeOutput& output) {
    return {.shader = "composite.vert",
            .fragment = std::move(fragment),
            .constants = {output.isLinear, output.depthCompare != VK_COMPARE_OP_ALWAYS},
            .depthCompare = output.depthCompare,
            .blend = output.blends,
            .depthWrite = output.part != CompositePart::TransparentAlone};
}

Pipeline create(const Device& device, const PipelineKey& key, const TargetLayout& target) {
    if (key.fragment.empty()) return {device, built_in_shader(key.shader), {key.constants}};
    return {device,
            built_in_shader(key.shader),
            built_in_shader(key.fragment),
            {.target = target,
             .topology = key.topology,
             .depthCompare = key.depthCompare,
             .depthWrite = key.depthWrite && key.depthCompare != VK_COMPARE_OP_ALWAYS,
             .blend = key.blend,
             .constants = key.constants,
             .additive = key.additive}};
}

}  // namespace

PipelineTraits::PipelineTraits(const Device& device, Rasterizer rasterizer)
    : isOnCpu(is_cpu(device)),
      isGuarded(device.capabilities().errorFreeForm == ErrorFreeForm::Guarded),
      usesStorageBuffers(rasterizer != Rasterizer::Compute) {}

PipelineKey cull_pipeline() {
    return {"cull.comp"};
}

PipelineKey rasterize_pipeline(const PipelineTraits& traits, const PointVariant& variant) {
    return {.shader = buffer_variant(traits, kernel_variant(variant.kernel, "rasterize.comp")),
            .constants = point_constants(traits, variant, /*scalars=*/false)};
}

PipelineKey color_pass_pipeline(const PipelineTraits& traits, const PointVariant& variant) {
    return {.shader = "color_pass.comp",
            .constants = point_constants(traits, variant, /*scalars=*/false)};
}

PipelineKey dilate_pipeline(const PipelineTraits& traits, bool sizeVaries, bool merges) {
    return {.shader = buffer_variant(traits, sizeVaries ? "dilate_by_depth.comp" : "dilate.comp"),
            .constants = {traits.workgroupSize(), merges}};
}

PipelineKey resolve_to_buffer_pipeline(const PipelineTraits& traits, bool scalars, bool eyeDome) {
    return {.shader = buffer_variant(traits, "resolve.comp"),
            .constants = {traits.workgroupSize(), traits.resolveRunLength(), traits.isOnCpu,
                          eyeDome, scalars}};
}

PipelineKey resolve_to_layer_pipeline(const PipelineTraits& traits, bool scalars) {
    return {"resolve.vert", buffer_variant(traits, "resolve.frag"), {0, 0, 0, 0, scalars}};
}

PipelineKey hardware_pipeline(const PipelineTraits& traits, const PointVariant& variant,
                              bool scalars) {
    return {kernel_variant(variant.kernel, "point.vert"), "point.frag",
            point_constants(traits, variant, scalars), VK_PRIMITIVE_TOPOLOGY_POINT_LIST};
}

PipelineKey compute_mesh_pipeline(const PipelineTraits& traits, const MeshVariant& variant) {
    const std::string name = variant.kind == PrimitiveKind::Line ? "lines.comp" : "triangles.comp";
    PipelineKey key{
        .shader = buffer_variant(traits, (variant.isTextured ? "textured/" : "") + name),
        .constants = mesh_constants(variant, MeshOutput::OpaqueColor)};
    key.constants.insert(key.constants.end(),
                         {traits.workgroupSize(), traits.isOnCpu, variant.isWide});
    return key;
}

PipelineKey resolve_meshes_pipeline(const PipelineTraits& traits) {
    return {"resolve.vert", buffer_variant(traits, "resolve_meshes.frag")};
}

PipelineKey graphics_mesh_pipeline(MeshVariant variant, bool isExact, MeshOutput output) {
    if (output == MeshOutput::PrimitiveId) variant.isSmooth = variant.isTextured = false;
    const std::string name = variant.kind == PrimitiveKind::Line ? "line" : "triangle";
    PipelineKey key{(isExact ? "exact/" : "") + name + ".vert",
                    std::string(is_transparent(output) ? "transparent/" : "") +
                        (variant.isTextured ? "textured/" : "") + name + ".frag",
                    mesh_constants(variant, output)};
    key.constants.push_back(isExact);
    if (output == MeshOutput::TransparentSum) {
        key.depthCompare = VK_COMPARE_OP_ALWAYS;
        key.blend = key.additive = true;
    }
    return key;
}

PipelineKey image_pipeline(bool isResized, bool withBackground, bool drawsIds) {
    return {"full_screen.vert", "image.frag", {isResized, withBackground, drawsIds}};
}

PipelineKey layer_pipeline(bool drawsIds) {
    return {"full_screen.vert", "layer.frag", {drawsIds}};
}

PipelineKey composite_layer_pipeline(const CompositeOutput& output, bool eyeDome, int samples) {
    PipelineKey key = composite_pipeline(
        output.part == CompositePart::Opaque ? "composite.frag" : "transparent/composite.frag",
        output);
    key.constants.insert(key.constants.end(), {eyeDome, static_cast<std::uint32_t>(samples),
                                               static_cast<std::uint32_t>(output.part)});
    return key;
}

PipelineKey composite_points_pipeline(const PipelineTraits& traits, const CompositeOutput& output) {
    // Each pixel is opaque or discarded, so nothing needs to be blended.
    return composite_pipeline(buffer_variant(traits, "composite_points.frag"),
                              {output.isLinear, /*blends=*/false, output.depthCompare});
}

bool Pipelines::Less::operator()(const PipelineKey& a, const PipelineKey& b) const {
    return std::tie(a.shader, a.fragment, a.constants, a.topology, a.depthCompare, a.blend,
                    a.additive, a.depthWrite) < std::tie(b.shader, b.fragment, b.constants,
                                                         b.topology, b.depthCompare, b.blend,
                                                         b.additive, b.depthWrite);
}

const Pipeline& Pipelines::get(const PipelineKey& key, const TargetLayout& target) {
    const auto found = pipelines_.find(key);
    if (found != pipelines_.end()) return found->second;
    return pipelines_.emplace(key, create(device_, key, target)).first->second;
}

}  // namespace stillpoint::detail
