#include "render/passes/deferred_copies.hpp"

#include <algorithm>
#include <map>

#include "gpu/context.hpp"

namespace stillpoint::detail {

void DeferredCopies::record(const Device& device, VkCommandBuffer commands, const DrawList& list) {
    std::map<DeferredCopy*, const PoolRange*> targets;
    const auto addPage = [&](const auto& page) {
        if (page.deferredCopy && !page.deferredCopy->isDone)
            targets[page.deferredCopy.get()] = &page.frequent;
    };
    for_each_batch(list, [&](const Batch& batch) {
        if (const auto* points = std::get_if<PointBatch>(&batch.content)) addPage(*points->page);
        if (const auto* mesh = std::get_if<MeshBatch>(&batch.content)) {
            for (const VisibleMeshlet& meshlet : mesh->draw->meshlets) addPage(*meshlet.page);
        }
    });
    if (targets.empty()) return;
    if (!completion_) completion_.emplace(device);

    std::vector<DeferredCopy*> recorded;
    recorded.reserve(targets.size());
    record_barrier(device, commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT);
    for (const auto& [copy, target] : targets) {
        const PoolRange& source = copy->source;
        const VkBufferCopy region{source.offset(), target->offset(), source.bytes()};
        api_of(device).vkCmdCopyBuffer(commands, source.resource().handle(),
                                       target->resource().handle(), 1, &region);
        recorded.push_back(copy);
    }
    completion_->record(commands);
    copies_ = std::move(recorded);
}

void DeferredCopies::confirm() {
    if (copies_.empty() || !completion_->isSet()) return;
    for (DeferredCopy* copy : copies_) copy->isDone = true;
    copies_.clear();
}

}  // namespace stillpoint::detail
