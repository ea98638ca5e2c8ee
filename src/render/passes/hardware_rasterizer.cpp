#include "render/passes/hardware_rasterizer.hpp"

#include "render/culling/block_groups.hpp"
#include "render/passes/point_records.hpp"

namespace stillpoint::detail {

void HardwareRasterizer::draw(const PointBatch& batch) {
    std::vector<BlockGroup> blocks;
    for (const BlockGroup& group : pass_.recording.list.groupsOf(batch)) {
        blocks.clear();
        split_group(*batch.draw, *batch.segment, group, blocks);
        for (const BlockGroup& block : blocks)
            drawBlock(batch, block, nextBlockNumber_ + block.firstBlock - group.firstBlock);
        nextBlockNumber_ += group.blockCount;
    }
}

const HardwareRasterizer::State& HardwareRasterizer::stateFor(const PointBatch& batch,
                                                              const BlockGroup& block) {
    State wanted{splat_variant(batch, block), stream_for(block.kernel, *batch.page).pool,
                 batch.colors.pool};
    for (const State& state : states_) {
        if (state.variant == wanted.variant && state.positions == wanted.positions &&
            state.colors == wanted.colors)
            return state;
    }
    const Recording& recording = pass_.recording;
    FrameResources& resources = recording.resources;
    wanted.pipeline = &pass_.pipeline(
        hardware_pipeline(recording.traits(), wanted.variant, has_scalar_colors(recording.list)));
    Bindings& bindings = resources.newBindings(*wanted.pipeline);
    bindings.set(kDraws, resources.draws());
    bindings.set(kPool, *wanted.positions);
    bindings.set(kFrameData, resources.frameData());
    bindings.set(kColorMaps, resources.colorMaps(), kAsUints);
    bindings.set(kColorPool, *wanted.colors);
    wanted.bindings = &bindings;
    return states_.emplace_back(wanted);
}

void HardwareRasterizer::drawBlock(const PointBatch& batch, const BlockGroup& block,
                                   std::uint64_t blockNumber) {
    const DrawList& list = pass_.recording.list;
    const Lens& lens = list.projection.lens;
    const State& state = stateFor(batch, block);
    const HardwareConstants constants{.block = block_record(batch, block, blockNumber),
                                      .paint = paint_of(list, batch, block, 0),
                                      .shape = splat_shape(batch, block),
                                      .imageSize = {lens.size.x, lens.size.y},
                                      .perspective = lens.perspective};
    pass_.use(*state.pipeline, *state.bindings, list.pointArea);
    pass_.draw(
        {.vertexCount = block.kept,
         .work = block.kept * (point_work(block.kernel, block.pointSize) + kHardwarePointWork)},
        constant_bytes(constants));
}

}  // namespace stillpoint::detail
