#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <ranges>
#include <span>
#include <type_traits>
#include <vector>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/gpu/shader.hpp>

namespace stillpoint {

namespace detail {

/// A span or pointer would push its address, not what it points to.
template <class T>
concept PlainBlock =
    std::is_trivially_copyable_v<T> && !std::is_pointer_v<T> && !std::ranges::view<T>;

}  // namespace detail

/// What a graphics pipeline draws into: a subpass, or dynamic rendering with these formats.
struct TargetLayout {
    VkRenderPass renderPass = VK_NULL_HANDLE;  ///< Null for dynamic rendering.
    std::uint32_t subpass = 0;                 ///< Of that render pass.
    /// Of the colour attachments. Only the first is written.
    std::vector<VkFormat> colorFormats{};
    /// Of the depth attachment, if there is one.
    VkFormat depthFormat = VK_FORMAT_UNDEFINED;
    /// Of the stencil attachment, if dynamic rendering has one. It is left alone.
    VkFormat stencilFormat = VK_FORMAT_UNDEFINED;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;  ///< Of all attachments.
};

/// How vertex buffers feed a vertex shader.
struct VertexInput {
    std::vector<VkVertexInputBindingDescription> bindings{};  ///< One for each buffer.
    /// One for each location.
    std::vector<VkVertexInputAttributeDescription> attributes{};
};

/// The settings of a compute pipeline.
struct ComputeOptions {
    /// Specialization constants, 32 bits each: element i is constant_id i.
    std::vector<std::uint32_t> constants{};
};

/// The settings of a graphics pipeline. Viewport and scissor are dynamic state.
struct GraphicsOptions {
    TargetLayout target{};      ///< From a RenderTarget, or of your own pass.
    VertexInput vertexInput{};  ///< Such as VertexBuffer::input().
    /// MoltenVK has no fans.
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    VkCullModeFlags cullMode = VK_CULL_MODE_NONE;  ///< Front faces are counter-clockwise.
    /// The default suits reversed depth, cleared to 0.
    VkCompareOp depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL;
    bool depthWrite = true;  ///< Depth is tested either way.
    bool blend = false;      ///< Whether the output is laid over the target by its straight alpha.
    /// Specialization constants of both stages, 32 bits each: element i is constant_id i.
    std::vector<std::uint32_t> constants{};
};

/// A compute or graphics pipeline whose layout is read from its shaders.
///
///     stillpoint::Pipeline blur(device, shader);
///     stillpoint::Bindings bindings(blur);
///     bindings.set(0, buffer);
///     device.submit([&](VkCommandBuffer commands) {
///         blur.bind(commands);
///         bindings.bind(commands);
///         blur.push(commands, radius);
///         vkCmdDispatch(commands, groups, 1, 1);
///     });
///
/// Copies share it; keep one until the device has finished with it. A shader that needs more than
/// the device has is refused with ErrorCode::Unsupported.
class STILLPOINT_API Pipeline {
public:
    /// A compute pipeline.
    Pipeline(const Device& device, const Shader& compute, const ComputeOptions& options = {});
    /// A graphics pipeline.
    Pipeline(const Device& device, const Shader& vertex, const Shader& fragment,
             const GraphicsOptions& options);

    /// The pipeline, for your own Vulkan calls.
    [[nodiscard]] VkPipeline handle() const;
    /// Its layout. One push-constant range, from byte 0, serves all of its stages.
    [[nodiscard]] VkPipelineLayout layout() const;

    /// Records that later commands use this pipeline.
    void bind(VkCommandBuffer commands) const;

    /// Records the push constants. `constants` must cover the shaders' whole block.
    template <detail::PlainBlock Block>
    void push(VkCommandBuffer commands, const Block& constants) const {
        pushBytes(commands, std::as_bytes(std::span(&constants, 1)));
    }

    /// The same from raw bytes.
    void pushBytes(VkCommandBuffer commands, std::span<const std::byte> bytes) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
