#include "scene/workshop.hpp"

#include <algorithm>

#include "common/access.hpp"
#include "scene/scene_impl.hpp"

namespace stillpoint::detail {

Pipeline Workshop::pipeline(const std::string& kernel, const std::vector<std::string>& macros,
                            const std::optional<Scene>& scene) {
    constexpr std::size_t kMostKept = 32;
    const std::shared_ptr<const void> identity = scene ? Access::share(*scene, "Scene") : nullptr;
    const auto found = std::ranges::find_if(compiled_, [&](const Compiled& each) {
        return each.scene == identity && each.kernel == kernel && each.macros == macros;
    });
    if (found != compiled_.end()) {
        compiled_.splice(compiled_.begin(), compiled_, found);
    } else {
        compiled_.push_front(
            {kernel, macros, identity, Pipeline(device, compile_kernel(kernel, macros, scene))});
        if (compiled_.size() > kMostKept) compiled_.pop_back();
    }
    return compiled_.front().pipeline;
}

std::shared_ptr<Canvas> Workshop::canvas(glm::ivec2 size) {
    // A Frame that shows a canvas holds its texture, for as long as the device may read that.
    const auto isFree = [](const std::shared_ptr<Canvas>& each) {
        constexpr long kOwnerAndThisCopy = 2;
        return each.use_count() == 1 &&
               Access::share(each->colors, "Texture").use_count() == kOwnerAndThisCopy;
    };
    std::erase_if(canvases_,
                  [&](const auto& each) { return each->size() != size && isFree(each); });
    const auto found = std::ranges::find_if(canvases_, isFree);
    return found != canvases_.end()
               ? *found
               : canvases_.emplace_back(std::make_shared<Canvas>(device, size));
}

}  // namespace stillpoint::detail
