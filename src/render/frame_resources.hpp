#pragma once

#include <deque>
#include <map>
#include <optional>

#include <stillpoint/gpu/bindings.hpp>

#include "render/draw_list.hpp"

namespace stillpoint::detail {

/// All that the device uses while it draws one frame. It is reused once that frame has finished.
class FrameResources {
public:
    explicit FrameResources(Device device) : device_(std::move(device)) {}

    /// Copies the records of a list with batches to where the shaders read them, and holds on to
    /// its pages.
    void upload(const DrawList& list);
    /// Lets go of the finished frame's pages.
    void release();

    /// The list's BlockRecords, as texels or vertices.
    [[nodiscard]] const Buffer& blocks() const { return blocks_.value(); }
    /// A 64-bit word for each pixel of the image, of undefined content.
    const Buffer& visibility(const Projection& image);

    /// A descriptor set of `pipeline`, for this frame only, with the batch's DrawRecord set.
    Bindings& newBindings(const Pipeline& pipeline, const Batch& batch);

private:
    struct Pool {
        std::deque<Bindings> sets;
        std::size_t used = 0;
    };

    const Buffer& reserve(std::optional<Buffer>& buffer, const BufferOptions& options);

    Device device_;
    std::optional<Buffer> draws_;
    std::optional<Buffer> blocks_;
    std::optional<Buffer> visibility_;
    std::map<VkPipeline, Pool> pools_;
    std::vector<Buffer> pages_;
};

}  // namespace stillpoint::detail
