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

/// A type whose bytes can be used as push constants. Spans and pointers are excluded, because they
/// would push an address and not the data.
template <class T>
concept PlainBlock =
    std::is_trivially_copyable_v<T> && !std::is_pointer_v<T> && !std::ranges::view<T>;

}  // namespace detail

/// What a graphics pipeline draws into: a subpass, or dynamic rendering with these formats.
struct TargetLayout {
    VkRenderPass renderPass = VK_NULL_HANDLE;  ///< Null for dynamic rendering.
    std::uint32_t subpass = 0;                 ///< The subpass index in `renderPass`.
    /// The formats of the colour attachments. Only the first attachment is written.
    std::vector<VkFormat> colorFormats{};
    /// The format of the depth attachment, if there is one.
    VkFormat depthFormat = VK_FORMAT_UNDEFINED;
    /// The format of the stencil attachment, if dynamic rendering has one. The stencil is not
    /// changed.
    VkFormat stencilFormat = VK_FORMAT_UNDEFINED;
    /// The sample count of all attachments.
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
};

/// How vertex buffers feed a vertex shader.
struct VertexInput {
    /// One description per vertex buffer.
    std::vector<VkVertexInputBindingDescription> bindings{};
    /// One description per input location of the vertex shader.
    std::vector<VkVertexInputAttributeDescription> attributes{};
};

/// The settings of a compute pipeline.
struct ComputeOptions {
    /// Specialization constants, 32 bits each: element i is constant_id i.
    std::vector<std::uint32_t> constants{};
};

/// The settings of a graphics pipeline. Viewport and scissor are dynamic state.
struct GraphicsOptions {
    TargetLayout target{};      ///< RenderTarget::layout(), or the layout of your own pass.
    VertexInput vertexInput{};  ///< The vertex layout, such as VertexBuffer::input().
    /// The primitive topology. MoltenVK does not support triangle fans.
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    /// The faces to cull. Front faces are counter-clockwise.
    VkCullModeFlags cullMode = VK_CULL_MODE_NONE;
    /// The depth test. The default suits reversed-Z, with depth cleared to 0.
    VkCompareOp depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL;
    bool depthWrite = true;  ///< Whether depth is written. The depth test runs either way.
    /// Enables "over" alpha blending. The shader's output must have straight (not premultiplied)
    /// alpha.
    bool blend = false;
    /// Specialization constants of both stages, 32 bits each: element i is constant_id i.
    std::vector<std::uint32_t> constants{};
    /// With `blend`: adds all four channels of the output to the attachment, in place of "over".
    bool additive = false;
};

/// A compute or graphics pipeline whose layout comes from the reflection of its shaders.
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
/// Copies refer to the same pipeline; keep one alive until the device has finished with it. The
/// constructors throw ErrorCode::Unsupported if a shader needs more than the device offers.
class STILLPOINT_API Pipeline {
public:
    /// Creates a compute pipeline.
    Pipeline(const Device& device, const Shader& compute, const ComputeOptions& options = {});
    /// Creates a graphics pipeline.
    Pipeline(const Device& device, const Shader& vertex, const Shader& fragment,
             const GraphicsOptions& options);

    /// The VkPipeline, for your own Vulkan calls.
    [[nodiscard]] VkPipeline handle() const;
    /// The pipeline layout. One push-constant range, starting at byte 0, serves all stages.
    [[nodiscard]] VkPipelineLayout layout() const;

    /// Binds the pipeline in `commands`.
    void bind(VkCommandBuffer commands) const;

    /// Records the push constants. `constants` must cover the shaders' whole block.
    template <detail::PlainBlock Block>
    void push(VkCommandBuffer commands, const Block& constants) const {
        pushBytes(commands, std::as_bytes(std::span(&constants, 1)));
    }

    /// Records the push constants from raw bytes, which must cover the shaders' whole block.
    void pushBytes(VkCommandBuffer commands, std::span<const std::byte> bytes) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
