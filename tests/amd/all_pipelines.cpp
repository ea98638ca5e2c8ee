#include "amd/all_pipelines.hpp"

namespace test {

using namespace stillpoint;
using namespace stillpoint::detail;

namespace {

constexpr std::array kBoth{false, true};

/// The ways to call a function of two flags.
constexpr std::array<std::pair<bool, bool>, 4> kFlagPairs{
    {{false, false}, {false, true}, {true, false}, {true, true}}};

std::vector<CompositeOutput> all_outputs() {
    std::vector<CompositeOutput> outputs;
    outputs.reserve(kFlagPairs.size());
    for (const auto& [isLinear, writesDepth] : kFlagPairs)
        outputs.push_back(
            {isLinear, true, writesDepth ? VK_COMPARE_OP_GREATER_OR_EQUAL : VK_COMPARE_OP_ALWAYS});
    return outputs;
}

void add_point_pipelines(const Device& device, Kernel kernel, bool filtered,
                         std::vector<PipelineKey>& keys) {
    for (const Rasterizer rasterizer : {Rasterizer::Compute, Rasterizer::TwoPass}) {
        for (const auto& [sizeVaries, splats] : kFlagPairs) {
            if (sizeVaries || !splats)
                keys.push_back(rasterize_pipeline({device, rasterizer},
                                                  {kernel, sizeVaries, splats, filtered}));
        }
    }
    for (const auto& [isLarge, scalars] : kFlagPairs)
        keys.push_back(hardware_pipeline({device, Rasterizer::Hardware},
                                         {kernel, isLarge, isLarge, filtered}, scalars));
}

void add_mesh_pipelines(const Device& device, bool isPerspective, std::vector<PipelineKey>& keys) {
    std::vector<MeshVariant> variants;
    for (const auto& [first, second] : kFlagPairs) {
        variants.push_back({.kind = PrimitiveKind::Line,
                            .isPerspective = isPerspective,
                            .isOverlay = first,
                            .isWide = second});
        // An overlay only changes the depth key, so it is not tried with every kind of shading.
        variants.push_back({.isPerspective = isPerspective,
                            .isOverlay = first != second,
                            .isSmooth = first,
                            .isTextured = second});
    }
    for (const MeshVariant& variant : variants) {
        for (const Rasterizer rasterizer : {Rasterizer::Compute, Rasterizer::TwoPass})
            keys.push_back(compute_mesh_pipeline({device, rasterizer}, variant));
        for (const MeshOutput output :
             {MeshOutput::OpaqueColor, MeshOutput::PrimitiveId, MeshOutput::NearestTransparent,
              MeshOutput::TransparentSum}) {
            for (const bool isExact : kBoth)
                keys.push_back(graphics_mesh_pipeline(variant, isExact, output));
        }
    }
}

}  // namespace

std::vector<PipelineKey> all_pipelines(const Device& device) {
    std::vector<PipelineKey> keys{cull_pipeline()};
    for (const bool flag : kBoth) {
        keys.push_back({.shader = "error_free.comp", .constants = {flag}});
        keys.push_back(color_pass_pipeline({device, Rasterizer::Compute}, {.filtered = flag}));
        add_mesh_pipelines(device, flag, keys);
        keys.push_back(layer_pipeline(flag));
        for (const auto& [isResized, withBackground] : kFlagPairs)
            keys.push_back(image_pipeline(isResized, withBackground, flag));
        for (int kernel = 0; kernel <= static_cast<int>(Kernel::Single); ++kernel)
            add_point_pipelines(device, static_cast<Kernel>(kernel), flag, keys);
        for (const CompositeOutput& output : all_outputs()) {
            for (int samples = 1; samples <= 4; ++samples)
                keys.push_back(composite_layer_pipeline(output, flag, samples));
            for (const CompositePart part :
                 {CompositePart::All, CompositePart::OverOpaque, CompositePart::TransparentAlone})
                keys.push_back(composite_layer_pipeline(
                    {output.isLinear, output.blends, output.depthCompare, part}, flag, 2));
        }
    }
    for (const Rasterizer rasterizer : {Rasterizer::Compute, Rasterizer::TwoPass}) {
        const PipelineTraits traits(device, rasterizer);
        for (const auto& [first, second] : kFlagPairs) {
            keys.push_back(dilate_pipeline(traits, first, second));
            keys.push_back(resolve_to_buffer_pipeline(traits, first, second));
        }
        keys.push_back(resolve_meshes_pipeline(traits));
        for (const bool scalars : kBoth) keys.push_back(resolve_to_layer_pipeline(traits, scalars));
        for (const CompositeOutput& output : all_outputs())
            keys.push_back(composite_points_pipeline(traits, output));
    }
    return keys;
}

std::vector<std::pair<const char*, PipelineKey>> hot_pipelines(const Device& device) {
    const PipelineTraits traits(device, Rasterizer::Compute);
    return {{"cull and compose", cull_pipeline()},
            {"quantized kernel", rasterize_pipeline(traits, {Kernel::Quantized})},
            {"quantized kernel, two-pass",
             rasterize_pipeline({device, Rasterizer::TwoPass}, {Kernel::Quantized})},
            {"exact kernel", rasterize_pipeline(traits, {Kernel::Exact})},
            {"small triangles", compute_mesh_pipeline(traits, {.isSmooth = true})},
            {"short lines", compute_mesh_pipeline(traits, {.kind = PrimitiveKind::Line})},
            {"dilation", dilate_pipeline(traits, false, false)},
            {"resolve", resolve_to_buffer_pipeline(traits, false, false)},
            {"resolve with eye-dome lighting", resolve_to_buffer_pipeline(traits, false, true)}};
}

std::string describe(const PipelineKey& key) {
    std::string text = key.shader + " " + key.fragment + " with constants";
    for (const std::uint32_t constant : key.constants) text += " " + std::to_string(constant);
    return text;
}

}  // namespace test
