#pragma once

#include <deque>
#include <map>
#include <optional>
#include <utility>

#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/gpu/render_target.hpp>

#include "render/culling/point_budget.hpp"
#include "render/passes/deferred_copies.hpp"

namespace stillpoint::detail {

/// The descriptor binding numbers of the point and mesh shaders. Each shader uses only some of
/// them.
enum Binding : std::uint32_t {
    kDraws,
    kPool,  ///< The positions of points, or the vertices of a mesh.
    kVisibilityRead,
    kVisibility,
    kFrameData,
    kColorMaps,
    kColorPool,
    kOutputImage,

    // In their place, the mesh shaders have these.
    kMeshData = kFrameData,
    kBaseColor,
    kDoubles,
    kOpaqueDepthKeys,
};

// The ranges that bind a whole buffer as an array of 1, 2 or 4 words. A storage buffer ignores the
// format.
constexpr BufferRange kAsUints{.texelFormat = VK_FORMAT_R32_UINT};
constexpr BufferRange kAsUvec2s{.texelFormat = VK_FORMAT_R32G32_UINT};
constexpr BufferRange kAsUvec4s{.texelFormat = VK_FORMAT_R32G32B32A32_UINT};

/// The buffers with an entry for each pixel.
enum class PixelBuffer : std::uint8_t {
    Visibility,      ///< (point ID, depth key) of the nearest point.
    Corners,         ///< The same, with each large point only in its top left pixel.
    DilatedRows,     ///< The same, after the horizontal pass of a separable dilation.
    Colors,          ///< The final colours, for a host application's frame of nothing but points.
    MeshVisibility,  ///< (draw and colour, depth key) of the nearest small line or triangle.
};

/// Where a frame of nothing but points is in the Visibility and Colors buffers.
struct ResolvedPoints {
    PixelRect area;
    int rowLength;  ///< Of the visibility buffer.
    Rasterizer rasterizer;
};

/// Returns `target`, after recreating it unless it already has this size.
const RenderTarget& ensure_target_size(std::optional<RenderTarget>& target, const Device& device,
                                       glm::ivec2 size, VkFormat format = VK_FORMAT_R8G8B8A8_UNORM);

/// The buffers, attachments and descriptor sets that the device uses to render one frame. They are
/// reused once that frame has finished. No method submits or waits.
class FrameResources {
public:
    explicit FrameResources(Device device) : device_(std::move(device)) {}

    [[nodiscard]] const Device& device() const { return device_; }

    /// Begins a frame: uploads the list's DrawRecords, keeps its geometry alive, and records the
    /// copies that were deferred to it.
    void begin(VkCommandBuffer commands, const DrawList& list);
    /// Lets go of the geometry and textures of a frame that has finished or been abandoned.
    void release();
    /// Marks the frame's deferred copies as done, if they have run. The frame may be in flight.
    void confirmCopies() { copies_.confirm(); }

    /// The layer: the render target for the frame's colours and depth keys. It is created on first
    /// use.
    const RenderTarget& layer() { return ensure_target_size(layer_, device_, layerSize_); }
    /// Transfers the layer to the caller. The next frame gets a new one.
    RenderTarget takeLayer() { return std::exchange(layer_, std::nullopt).value(); }
    /// Makes later frames render into `layer`.
    void shareLayer(const RenderTarget& layer) { layer_ = layer; }

    // The targets of transparent draws, which shaders/common/transparency.glsl explains. They too
    // are created on first use.
    const RenderTarget& nearestTransparent() {
        return ensure_target_size(nearestTransparent_, device_, layerSize_, kTransparentFormat);
    }
    const RenderTarget& transparentSum() {
        return ensure_target_size(transparentSum_, device_, layerSize_, kTransparentFormat);
    }

    /// Records a copy of `words` to the start of the frame data, which gets at least `bytes` bytes.
    void uploadFrameData(VkCommandBuffer commands, std::span<const std::uint32_t> words,
                         std::uint64_t bytes);
    [[nodiscard]] const Buffer& frameData() const { return frameData_.onDevice.value(); }
    /// Records a copy of both arrays, one after the other, to the mesh data. Throws if no shader
    /// could bind so much.
    void uploadMeshData(VkCommandBuffer commands, std::span<const DrawRecord> draws,
                        std::span<const MeshletRecord> meshlets);
    [[nodiscard]] const Buffer& meshData() const { return meshData_.onDevice.value(); }
    [[nodiscard]] const Buffer& draws() const { return draws_.value(); }
    const Buffer& colorMaps();

    /// Gives a buffer at least `entries` entries. Call before the frame's first use of the buffer.
    const Buffer& reserve(PixelBuffer which, std::uint64_t entries);
    [[nodiscard]] const Buffer& buffer(PixelBuffer which) const {
        return pixelBuffers_.at(static_cast<std::size_t>(which)).value();
    }

    /// An empty descriptor set for `pipeline`, valid for this frame only. Frames that ask for the
    /// same sets in the same order get the same ones, and so need no descriptor update.
    Bindings& newBindings(const Pipeline& pipeline);
    /// The frame's first descriptor set for `pipeline`. Every call returns the same set.
    Bindings& firstBindings(const Pipeline& pipeline);

    // begin() resets these two. They describe the result of the commands recorded so far.
    LayerContent content;
    std::optional<ResolvedPoints> resolvedPoints;  ///< Set if the frame has no layer.

private:
    static constexpr VkFormat kTransparentFormat = VK_FORMAT_R16G16B16A16_SFLOAT;

    struct DescriptorSets {
        std::deque<Bindings> sets;
        std::size_t used = 0;
    };

    /// A buffer in device memory, and the host-visible buffer from which it is filled.
    struct StagedBuffer {
        std::optional<Buffer> source;
        std::optional<Buffer> onDevice;
    };

    /// Returns `buffer`, after recreating it unless it already has `options.bytes`.
    const Buffer& ensureRoom(std::optional<Buffer>& buffer, BufferOptions options);
    /// Records the copy of the first `copiedBytes` of the source. The buffer gets at least `bytes`.
    void upload(VkCommandBuffer commands, StagedBuffer& buffer, std::uint64_t copiedBytes,
                std::uint64_t bytes);

    Device device_;
    glm::ivec2 layerSize_{0};
    std::optional<RenderTarget> layer_;
    std::optional<RenderTarget> nearestTransparent_;
    std::optional<RenderTarget> transparentSum_;
    std::optional<Buffer> draws_;
    StagedBuffer frameData_;
    StagedBuffer meshData_;
    std::optional<Buffer> colorMaps_;
    std::array<std::optional<Buffer>, 5> pixelBuffers_;
    std::map<VkPipeline, DescriptorSets> descriptorSets_;
    std::vector<std::shared_ptr<const void>> geometry_;  ///< What the frame reads from pools.
    DeferredCopies copies_;
};

}  // namespace stillpoint::detail
