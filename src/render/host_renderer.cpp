#include "gpu/resources.hpp"
#include "render/host_view.hpp"
#include "render/passes/layer_renderer.hpp"
#include "render/query_recorder.hpp"

namespace stillpoint {

using namespace detail;

namespace {

bool takes_linear_light(const HostRendererOptions& options) {
    if (options.encoding != ColorEncoding::Auto) return options.encoding == ColorEncoding::Linear;
    switch (options.target.colorFormats.front()) {
        case VK_FORMAT_R8G8B8_SRGB:
        case VK_FORMAT_B8G8R8_SRGB:
        case VK_FORMAT_R8G8B8A8_SRGB:
        case VK_FORMAT_B8G8R8A8_SRGB:
        case VK_FORMAT_A8B8G8R8_SRGB_PACK32:
        case VK_FORMAT_B10G11R11_UFLOAT_PACK32:
        case VK_FORMAT_E5B9G9R9_UFLOAT_PACK32:
        case VK_FORMAT_R16G16B16_SFLOAT:
        case VK_FORMAT_R16G16B16A16_SFLOAT:
        case VK_FORMAT_R32G32B32_SFLOAT:
        case VK_FORMAT_R32G32B32A32_SFLOAT: return true;
        default: return false;
    }
}

const HostRendererOptions& checked(const Device& device, const HostRendererOptions& options) {
    require_drawable(device, options.target);
    if (options.target.colorFormats.empty() ||
        !format_supports(device, options.target.colorFormats.front(),
                         VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT)) {
        fail(ErrorCode::Unsupported, "a HostRenderer needs a first colour attachment that ",
             device.info().name, " can blend into, such as VK_FORMAT_B8G8R8A8_SRGB");
    }
    const RasterizerPolicy throwsIfUnsupported(device, options.rasterizer, 1, 1);
    return options;
}

void require_commands(VkCommandBuffer commands) {
    if (commands == VK_NULL_HANDLE) fail(ErrorCode::InvalidArgument, "the command buffer is null");
}

}  // namespace

struct HostRenderer::Impl {
    struct Slot {
        FrameResources resources;
        /// The number of the last prepare() call that used this slot.
        std::uint64_t prepareCall = 0;
    };

    Impl(const Device& device, const HostRendererOptions& given)
        : options(checked(device, given)),
          offscreen(std::make_shared<OffscreenRenderer>(device)),
          compositor{options.target, takes_linear_light(options), /*blends=*/true},
          queries(device) {}

    /// Throws if `frame` was begun by another renderer.
    [[nodiscard]] FrameState& stateOf(const Frame& frame) const {
        FrameState& state = Access::impl(frame, "Frame");
        if (state.offscreen != offscreen) {
            fail(ErrorCode::InvalidArgument,
                 "this Frame is from another renderer; begin it with this one");
        }
        return state;
    }

    /// Throws unless `frame` is the last one that was prepared in its slot, as it is now.
    [[nodiscard]] std::uint32_t preparedSlotOf(const FrameState& frame, const char* caller) const {
        const std::optional<PrepareCall>& prepared = frame.host->prepared;
        if (!prepared || prepared->draws != frame.list.drawCount) {
            fail(ErrorCode::InvalidArgument, "call prepare() after a frame's last draw and before ",
                 caller);
        }
        if (slots.at(prepared->slot).prepareCall != prepared->number) {
            fail(ErrorCode::InvalidArgument, "another frame has been prepared in slot ",
                 prepared->slot, " since this one; give each frame of a pass a slot of its own");
        }
        return prepared->slot;
    }

    HostRendererOptions options;
    std::shared_ptr<OffscreenRenderer> offscreen;
    Compositor compositor;
    QueryRecorder queries;
    std::map<std::uint32_t, Slot> slots;
    std::uint64_t prepareCalls = 0;
};

HostRenderer::HostRenderer(const Device& device, const HostRendererOptions& options)
    : impl_(std::make_shared<Impl>(device, options)) {}

Frame HostRenderer::beginFrame(const Camera& camera, const HostView& view,
                               const FrameOptions& options) {
    const Impl& self = Access::impl(*this, "HostRenderer");
    const auto [lens, host] = convert_host_view(view, camera);
    Frame frame = make_frame(self.offscreen, camera, lens, self.options.rasterizer, options);
    self.stateOf(frame).host = host;
    return frame;
}

void HostRenderer::prepare(VkCommandBuffer commands, Frame& frame, std::uint32_t slot) {
    Impl& self = Access::impl(*this, "HostRenderer");
    FrameState& state = self.stateOf(frame);
    require_commands(commands);
    Impl::Slot& resourceSlot =
        self.slots.try_emplace(slot, Impl::Slot{FrameResources(self.offscreen->device)})
            .first->second;
    resourceSlot.prepareCall = ++self.prepareCalls;
    self.queries.release(slot);
    for (auto& [number, each] : self.slots) each.resources.confirmCopies();

    FrameResources& resources = resourceSlot.resources;
    const LayerUpdate update = state.layerUpdate(resources.content);
    const Recording recording{commands, *update.list, resources, self.offscreen->pipelines};
    if (needs_no_layer(update)) {
        const PixelRect image{{0, 0}, state.list.projection.lens.size};
        render_points_to_buffer(recording,
                                resources.reserve(PixelBuffer::Colors, round_up(image.count(), 2)),
                                state.options);
    } else {
        render_layer(recording, {.resumes = update.resumes}, /*withTransparent=*/true);
    }
    resources.content = update.result;
    state.host->prepared = {slot, resourceSlot.prepareCall, state.list.drawCount};
}

void HostRenderer::record(VkCommandBuffer commands, const Frame& frame) {
    Impl& self = Access::impl(*this, "HostRenderer");
    const FrameState& state = self.stateOf(frame);
    const HostFrame& host = *state.host;
    require_commands(commands);
    FrameResources& resources = self.slots.at(self.preparedSlotOf(state, "record()")).resources;
    api_of(self.offscreen->device).vkCmdSetViewport(commands, 0, 1, &host.viewport);
    self.compositor.composite({commands, state.list, resources, self.offscreen->pipelines},
                              state.options, host.placement, host.scissor);
}

PendingPick HostRenderer::recordPick(VkCommandBuffer commands, Frame& frame, int i, int j,
                                     int radius) {
    Impl& self = Access::impl(*this, "HostRenderer");
    FrameState& state = self.stateOf(frame);
    require_commands(commands);
    return Access::make<PendingPick>(
        self.queries.recordPick(commands, state, self.preparedSlotOf(state, "recordPick()"),
                                PickTarget::Points, {i, j}, radius));
}

PendingMeshPick HostRenderer::recordMeshPick(VkCommandBuffer commands, Frame& frame, int i, int j,
                                             int radius) {
    Impl& self = Access::impl(*this, "HostRenderer");
    FrameState& state = self.stateOf(frame);
    require_commands(commands);
    return Access::make<PendingMeshPick>(
        self.queries.recordPick(commands, state, self.preparedSlotOf(state, "recordMeshPick()"),
                                PickTarget::Meshes, {i, j}, radius));
}

PendingDepth HostRenderer::recordDepth(VkCommandBuffer commands, Frame& frame,
                                       const VkRect2D& pixels) {
    Impl& self = Access::impl(*this, "HostRenderer");
    FrameState& state = self.stateOf(frame);
    require_commands(commands);
    return self.queries.recordDepth(commands, state, self.preparedSlotOf(state, "recordDepth()"),
                                    pixels);
}

}  // namespace stillpoint
