#pragma once

// Converts the groups of a draw list to the records that all three rasterizers read.

#include "render/culling/draw_list.hpp"
#include "render/passes/pipelines.hpp"

namespace stillpoint::detail {

/// The unit in which shaders address the frame data and the BlockBoxes in a pool: one uvec4.
constexpr std::uint32_t kUvec4Bytes = 16;

/// Adds `bytes` to the frame data in `words`, padded to whole uvec4s, and returns their offset in
/// uvec4s.
std::uint32_t append_frame_data(std::vector<std::uint32_t>& words,
                                std::span<const std::byte> bytes);

/// The start of the frame data, which every rasterizer needs: DrawList::removedBits, and then
/// DrawList::scales.
std::vector<std::uint32_t> shared_frame_data(const DrawList& list);

/// The record of the first block of `group`. `blockNumber` is that block's number in the list.
BlockRecord block_record(const PointBatch& batch, const BlockGroup& group,
                         std::uint64_t blockNumber);

/// The Paint of the first block of `group`. `pool` is the index of the pool of PointBatch::colors.
Paint paint_of(const DrawList& list, const PointBatch& batch, const BlockGroup& group,
               std::uint32_t pool);

/// The variant that draws each point of `group` in all pixels that it covers.
inline PointVariant splat_variant(const PointBatch& batch, const BlockGroup& group) {
    const bool isLarge = group.pointSize > 1;
    return {group.kernel, isLarge, isLarge, batch.filtered};
}

/// The shape that goes with splat_variant().
inline ShapeRecord splat_shape(const PointBatch& batch, const BlockGroup& group) {
    return group.pointSize > 1 ? batch.draw->shape : ShapeRecord();
}

/// Whether a shader that colours the list's points must handle scalars.
inline bool has_scalar_colors(const DrawList& list) {
    return !list.scales.empty() && !list.drawsIds;
}

/// How `kernel` fetches positions from its pool: in parts of one word or of two.
constexpr std::uint32_t part_bytes(Kernel kernel) {
    return kernel == Kernel::SplitEye || kernel == Kernel::Single ? 4 : 8;
}

}  // namespace stillpoint::detail
