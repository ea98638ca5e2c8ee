#include "render/passes/compositor.hpp"

#include "render/passes/layer_renderer.hpp"

namespace stillpoint::detail {
namespace {

/// The depth unit absorbs the exponent of `depth.factor`, so that any near plane fits a float.
void set_host_depth(CompositeConstants& constants, const Projection& projection,
                    const HostDepth& depth) {
    const int exponent = depth.factor == 0 ? 0 : std::ilogb(depth.factor);
    constants.depthTerms = {static_cast<float>(depth.offset),
                            static_cast<float>(std::ldexp(depth.factor, -exponent)),
                            static_cast<float>(depth.minDepth), static_cast<float>(depth.maxDepth)};
    constants.depthBias =
        depth_key_bias(projection, projection.lens.perspective ? exponent : -exponent);
}

/// Binds the pipeline for a frame that has a layer, and returns the pixels that the layer covers.
PixelRect bind_layer(const Recording& recording, const TargetLayout& target,
                     const CompositeOutput& output, Shading shading, CompositeConstants constants) {
    const DrawList& list = recording.list;
    const Pipeline& pipeline = recording.pipelines.get(
        composite_layer_pipeline(output, shading == Shading::EyeDome, list.samples), target);
    Bindings& bindings = recording.resources.firstBindings(pipeline);
    bindings.set(0, recording.resources.layer().color());
    bindings.set(1, recording.resources.layer().depth());
    if (output.part != CompositePart::Opaque) {
        bindings.set(2, recording.resources.nearestTransparent().color());
        bindings.set(3, recording.resources.nearestTransparent().depth());
        bindings.set(4, recording.resources.transparentSum().color());
    }
    const glm::ivec2 size = list.projection.lens.size;
    constants.sourceSize = {size.x, size.y};
    recording.bind(pipeline, bindings, constants);
    return {{0, 0}, size / list.samples};
}

/// Binds the pipeline for a frame of nothing but points, and returns the pixels that they cover.
PixelRect bind_points(const Recording& recording, const TargetLayout& target,
                      const CompositeOutput& output, CompositeConstants constants) {
    FrameResources& resources = recording.resources;
    const auto& [area, rowLength, rasterizer] = *resources.resolvedPoints;
    const Pipeline& pipeline = recording.pipelines.get(
        composite_points_pipeline({recording.device(), rasterizer}, output), target);
    Bindings& bindings = resources.firstBindings(pipeline);
    bindings.set(0, resources.buffer(PixelBuffer::Colors), kAsUvec2s);
    bindings.set(1, resources.buffer(PixelBuffer::Visibility), kAsUvec2s);
    constants.origin = {constants.origin[0] + area.first.x, constants.origin[1] + area.first.y};
    constants.sourceSize = {area.size().x, area.size().y};
    constants.rowLength = rowLength;
    recording.bind(pipeline, bindings, constants);
    return area;
}

/// The parts in which a frame is composited. Against a host application's depth buffer, transparent
/// draws need a test of their own, because the host's geometry may lie between them and the opaque
/// draws behind them.
std::vector<CompositePart> parts_of(const DrawList& list, const HostDepth& depth) {
    if (list.transparentBatches.empty()) return {CompositePart::Opaque};
    if (depth.compare == VK_COMPARE_OP_ALWAYS) return {CompositePart::All};
    return {CompositePart::TransparentAlone, CompositePart::OverOpaque};
}

}  // namespace

EyeDomeRecord eye_dome_record(const Projection& projection, const FrameOptions& options) {
    // Under perspective only ratios of depths matter. In an orthographic view the unit of depth is
    // about the size of one pixel.
    const Lens& lens = projection.lens;
    const double focal = std::abs(lens.focal.y) / options.supersampling;
    const int unit = lens.perspective ? projection.targetExponent : -std::ilogb(focal);
    return {.scale = static_cast<float>(lens.perspective ? std::min(focal, 1e30)
                                                         : std::ldexp(focal, unit)),
            .bias = depth_key_bias(projection, unit),
            .strength = static_cast<float>(options.shadingStrength),
            .perspective = lens.perspective};
}

void Compositor::composite(const Recording& recording, const FrameOptions& options,
                           const Placement& placement, const VkRect2D& scissor) const {
    const Projection& projection = recording.list.projection;
    CompositeConstants constants{
        .background = to_unit_floats(blends ? Color{0, 0, 0, 0} : options.background),
        .eyeDome = eye_dome_record(projection, options),
        .origin = {placement.origin.x, placement.origin.y}};
    set_host_depth(constants, projection, placement.depth);
    const glm::ivec2 corner(scissor.offset.x, scissor.offset.y);
    const PixelRect allowed{corner,
                            corner + glm::ivec2(scissor.extent.width, scissor.extent.height)};
    for (const CompositePart part : parts_of(recording.list, placement.depth)) {
        const CompositeOutput output{linearOutput, blends, placement.depth.compare, part};
        const PixelRect source =
            recording.resources.resolvedPoints
                ? bind_points(recording, target, output, constants)
                : bind_layer(recording, target, output, options.shading, constants);
        const PixelRect pixels =
            PixelRect{source.first + placement.origin, source.end + placement.origin}.within(
                allowed);
        if (pixels.empty()) continue;
        const VkRect2D narrowed = pixels.toVulkan();
        recording.api().vkCmdSetScissor(recording.commands, 0, 1, &narrowed);
        recording.api().vkCmdDraw(recording.commands, 3, 1, 0, 0);
    }
    recording.api().vkCmdSetScissor(recording.commands, 0, 1, &scissor);
}

}  // namespace stillpoint::detail
