#pragma once

// The built-in pipelines. Each function below names one pipeline by its shaders and specialization
// constants, and Pipelines creates it on first use.

#include <map>
#include <string>

#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/render/renderer.hpp>

#include "render/culling/mesh_appearance.hpp"

namespace stillpoint::detail {

struct PipelineKey {
    std::string shader;      ///< The name of a built-in compute or vertex shader.
    std::string fragment{};  ///< Empty for a compute pipeline.
    std::vector<std::uint32_t> constants{};
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    VkCompareOp depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL;  ///< ALWAYS also writes no depth.
    bool blend = false;
    bool additive = false;
    bool depthWrite = true;
};

/// What the choice of a pipeline depends on, apart from what it draws.
struct PipelineTraits {
    PipelineTraits(const Device& device, Rasterizer rasterizer);

    bool isOnCpu;
    bool isGuarded;           ///< Whether the device needs ErrorFreeForm::Guarded.
    bool usesStorageBuffers;  ///< See shaders/common/arrays.glsl.

    /// A GPU needs many threads to hide latency. A CPU driver runs one SIMD register of threads at
    /// a time, and each further register's worth costs time.
    [[nodiscard]] std::uint32_t workgroupSize() const { return isOnCpu ? 8 : 128; }
    /// The number of pixels that one thread of resolve.comp handles.
    [[nodiscard]] std::uint32_t resolveRunLength() const { return isOnCpu ? 256 : 8; }
};

/// How points are projected. shaders/points/project.glsl describes the flags.
struct PointVariant {
    Kernel kernel = Kernel::Quantized;
    bool sizeVaries = false;
    bool splats = false;
    bool filtered = false;

    friend bool operator==(const PointVariant&, const PointVariant&) = default;
};

/// What the fragment shader of a mesh writes. shaders/common/transparency.glsl explains the last
/// two.
enum class MeshOutput : std::uint32_t {
    OpaqueColor,
    PrimitiveId,
    NearestTransparent,
    TransparentSum
};

constexpr bool is_transparent(MeshOutput output) {
    return output >= MeshOutput::NearestTransparent;
}

/// What a compositor takes from a frame.
enum class CompositePart : std::uint32_t {
    Opaque,  ///< The frame has no transparent draws.
    All,
    /// Only the samples with something opaque, at its depth, with the transparent draws over it.
    OverOpaque,
    /// Only the transparent draws, at their nearest depth, which is tested but not written.
    TransparentAlone,
};

/// How a compositor writes to its target.
struct CompositeOutput {
    bool isLinear = false;
    bool blends = false;  ///< Whether the image is alpha blended over the target.
    VkCompareOp depthCompare = VK_COMPARE_OP_ALWAYS;
    CompositePart part = CompositePart::Opaque;
};

constexpr std::uint32_t kCullWorkgroupSize = 64;

PipelineKey cull_pipeline();
PipelineKey rasterize_pipeline(const PipelineTraits& traits, const PointVariant& variant);
PipelineKey color_pass_pipeline(const PipelineTraits& traits, const PointVariant& variant);
PipelineKey dilate_pipeline(const PipelineTraits& traits, bool sizeVaries, bool merges);
PipelineKey resolve_to_buffer_pipeline(const PipelineTraits& traits, bool scalars, bool eyeDome);
PipelineKey resolve_to_layer_pipeline(const PipelineTraits& traits, bool scalars);
PipelineKey hardware_pipeline(const PipelineTraits& traits, const PointVariant& variant,
                              bool scalars);
PipelineKey compute_mesh_pipeline(const PipelineTraits& traits, const MeshVariant& variant);
PipelineKey resolve_meshes_pipeline(const PipelineTraits& traits);
PipelineKey graphics_mesh_pipeline(MeshVariant variant, bool isExact, MeshOutput output);
PipelineKey image_pipeline(bool isResized, bool withBackground, bool drawsIds);
PipelineKey layer_pipeline(bool drawsIds);
PipelineKey composite_layer_pipeline(const CompositeOutput& output, bool eyeDome, int samples);
PipelineKey composite_points_pipeline(const PipelineTraits& traits, const CompositeOutput& output);

/// Creating a pipeline is slow, so each is created on first use and then kept.
class Pipelines {
public:
    explicit Pipelines(Device device) : device_(std::move(device)) {}

    /// `target` is for a graphics pipeline, and must be compatible in all calls with one key.
    const Pipeline& get(const PipelineKey& key, const TargetLayout& target = {});

private:
    struct Less {
        bool operator()(const PipelineKey& a, const PipelineKey& b) const;
    };

    Device device_;
    std::map<PipelineKey, Pipeline, Less> pipelines_;
};

}  // namespace stillpoint::detail
