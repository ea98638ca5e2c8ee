#include <array>

#include "gpu/resources.hpp"

namespace stillpoint {

using namespace detail;

namespace {

void require_runnable(const Device& device, const Shader& shader, VkShaderStageFlagBits stage,
                      std::string_view stageName) {
    const ShaderReflection& needs = shader.reflection();
    if (needs.stage != stage) {
        fail(ErrorCode::InvalidArgument, shader.name(), " is not a ", stageName, " shader");
    }
    const auto require = [&](bool needed, bool present, std::string_view feature,
                             std::string_view wayOut) {
        if (needed && !present) {
            fail(ErrorCode::Unsupported, shader.name(), " uses ", feature, ", which ",
                 device.info().name, " lacks; ", wayOut);
        }
    };
    const Capabilities& has = device.capabilities();
    require(needs.needsFp64, has.nativeFp64, "fp64", "use <stillpoint/double_single.glsl> instead");
    require(needs.needsInt64, has.int64, "64-bit integers", "use pairs of uint instead");
    require(needs.needsInt64Atomics, has.int64Atomics, "64-bit atomics", "use 32-bit ones instead");
}

/// One stage's create-info with all that it points to.
class Stage {
public:
    Stage(const DeviceApi& api, const Shader& shader, const std::vector<std::uint32_t>& constants)
        : module_(api, api.vkCreateShaderModule, api.vkDestroyShaderModule,
                  VkShaderModuleCreateInfo{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = shader.spirv().size_bytes(),
                                           .pCode = shader.spirv().data()},
                  concat("load ", shader.name())) {
        constexpr std::uint32_t kSize = sizeof(std::uint32_t);
        for (std::uint32_t id = 0; id < constants.size(); ++id) {
            entries_.push_back({.constantID = id, .offset = id * kSize, .size = kSize});
        }
        specialization_ = {.mapEntryCount = count_of(entries_),
                           .pMapEntries = entries_.data(),
                           .dataSize = constants.size() * kSize,
                           .pData = constants.data()};
        info_ = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                 .stage = shader.reflection().stage,
                 .module = module_.get(),
                 .pName = shader.reflection().entryPoint.c_str(),
                 .pSpecializationInfo = constants.empty() ? nullptr : &specialization_};
    }
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

    [[nodiscard]] const VkPipelineShaderStageCreateInfo& info() const { return info_; }

private:
    Owned<VkShaderModule> module_;
    std::vector<VkSpecializationMapEntry> entries_;
    VkSpecializationInfo specialization_{};
    VkPipelineShaderStageCreateInfo info_{};
};

template <class CreatePipelines, class Info>
Owned<VkPipeline> create_pipeline(const Device& device, CreatePipelines create, const Info& info,
                                  const std::string& name) {
    const Context& context = context_of(device);
    const auto createOne = [&](VkDevice vkDevice, const Info* one,
                               const VkAllocationCallbacks* allocator, VkPipeline* pipeline) {
        return create(vkDevice, context.pipelineCache, 1, one, allocator, pipeline);
    };
    return {context.api, createOne, context.api.vkDestroyPipeline, info,
            concat("create the pipeline of ", name)};
}

void require_blendable(const Device& device, const TargetLayout& target) {
    if (target.colorFormats.empty() ||
        format_supports(device, target.colorFormats.front(),
                        VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT))
        return;
    fail(ErrorCode::Unsupported, device.info().name, " cannot blend into VkFormat ",
         static_cast<int>(target.colorFormats.front()), "; use 8 bits a channel, or 16-bit floats");
}

std::vector<VkPipelineColorBlendAttachmentState> blend_states(const GraphicsOptions& options) {
    std::vector<VkPipelineColorBlendAttachmentState> states(options.target.colorFormats.size());
    if (states.empty()) return states;
    states[0] = {.blendEnable = options.blend,
                 .srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
                 .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                 .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
                 .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                 .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                                   VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
    if (options.additive) {
        states[0].srcColorBlendFactor = states[0].dstColorBlendFactor =
            states[0].dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    }
    return states;
}

Owned<VkPipeline> create_graphics(const Device& device,
                                  std::span<const VkPipelineShaderStageCreateInfo> stages,
                                  VkPipelineLayout layout, const GraphicsOptions& options,
                                  const std::string& name) {
    const TargetLayout& target = options.target;
    const VkPipelineVertexInputStateCreateInfo vertexInput{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = count_of(options.vertexInput.bindings),
        .pVertexBindingDescriptions = options.vertexInput.bindings.data(),
        .vertexAttributeDescriptionCount = count_of(options.vertexInput.attributes),
        .pVertexAttributeDescriptions = options.vertexInput.attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = options.topology};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo rasterization{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .cullMode = options.cullMode,
        .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = target.samples};
    const VkPipelineDepthStencilStateCreateInfo depth{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = VK_TRUE,
        .depthWriteEnable = options.depthWrite,
        .depthCompareOp = options.depthCompare};
    const auto attachments = blend_states(options);
    const VkPipelineColorBlendStateCreateInfo blend{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = count_of(attachments),
        .pAttachments = attachments.data()};
    const std::array dynamicStates{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineDynamicStateCreateInfo dynamic{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = count_of(dynamicStates),
        .pDynamicStates = dynamicStates.data()};
    const VkPipelineRenderingCreateInfo rendering{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = count_of(target.colorFormats),
        .pColorAttachmentFormats = target.colorFormats.data(),
        .depthAttachmentFormat = target.depthFormat,
        .stencilAttachmentFormat = target.stencilFormat};

    const VkGraphicsPipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = target.renderPass == VK_NULL_HANDLE ? &rendering : nullptr,
        .stageCount = count_of(stages),
        .pStages = stages.data(),
        .pVertexInputState = &vertexInput,
        .pInputAssemblyState = &assembly,
        .pViewportState = &viewport,
        .pRasterizationState = &rasterization,
        .pMultisampleState = &multisample,
        .pDepthStencilState = &depth,
        .pColorBlendState = &blend,
        .pDynamicState = &dynamic,
        .layout = layout,
        .renderPass = target.renderPass,
        .subpass = target.subpass};
    return create_pipeline(device, api_of(device).vkCreateGraphicsPipelines, info, name);
}

}  // namespace

void detail::require_drawable(const Device& device, const TargetLayout& target) {
    if (target.colorFormats.empty() && target.depthFormat == VK_FORMAT_UNDEFINED) {
        fail(ErrorCode::InvalidArgument,
             "the TargetLayout has no formats; fill in colorFormats and ",
             "depthFormat, for a render pass too");
    }
    if (target.colorFormats.size() > 1 && !context_of(device).physical.features.independentBlend) {
        fail(ErrorCode::Unsupported,
             "drawing to only the first of several colour attachments needs ",
             "the feature independentBlend; enable it");
    }
}

Pipeline::Pipeline(const Device& device, const Shader& compute, const ComputeOptions& options) {
    require_runnable(device, compute, VK_SHADER_STAGE_COMPUTE_BIT, "compute");
    impl_ = std::make_shared<Impl>(Impl{device, compute.name(), VK_PIPELINE_BIND_POINT_COMPUTE,
                                        make_layout(device, std::array{compute})});
    const Stage stage(api_of(device), compute, options.constants);
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .stage = stage.info(),
                                           .layout = layout()};
    impl_->pipeline =
        create_pipeline(device, api_of(device).vkCreateComputePipelines, info, impl_->name);
}

Pipeline::Pipeline(const Device& device, const Shader& vertex, const Shader& fragment,
                   const GraphicsOptions& options) {
    require_runnable(device, vertex, VK_SHADER_STAGE_VERTEX_BIT, "vertex");
    require_runnable(device, fragment, VK_SHADER_STAGE_FRAGMENT_BIT, "fragment");
    require_drawable(device, options.target);
    if (options.blend) require_blendable(device, options.target);
    impl_ = std::make_shared<Impl>(Impl{device, concat(vertex.name(), " and ", fragment.name()),
                                        VK_PIPELINE_BIND_POINT_GRAPHICS,
                                        make_layout(device, std::array{vertex, fragment})});
    const Stage vertexStage(api_of(device), vertex, options.constants);
    const Stage fragmentStage(api_of(device), fragment, options.constants);
    impl_->pipeline = create_graphics(device, std::array{vertexStage.info(), fragmentStage.info()},
                                      layout(), options, impl_->name);
}

VkPipeline Pipeline::handle() const {
    return Access::impl(*this, "Pipeline").pipeline.get();
}

VkPipelineLayout Pipeline::layout() const {
    return Access::impl(*this, "Pipeline").layout.layout.get();
}

void Pipeline::bind(VkCommandBuffer commands) const {
    const Impl& self = Access::impl(*this, "Pipeline");
    api_of(self.device).vkCmdBindPipeline(commands, self.bindPoint, handle());
}

void Pipeline::pushBytes(VkCommandBuffer commands, std::span<const std::byte> bytes) const {
    const VkPushConstantRange& range = Access::impl(*this, "Pipeline").layout.pushRange;
    if (range.size == 0 || bytes.size() < range.size) {
        fail(ErrorCode::InvalidArgument, "the push constants of ", impl_->name, " take ",
             range.size, " bytes, but ", bytes.size(),
             " were given; lay the struct out as the block is");
    }
    api_of(impl_->device)
        .vkCmdPushConstants(commands, layout(), range.stageFlags, 0, range.size, bytes.data());
}

}  // namespace stillpoint
