#pragma once

#include <list>

#include <stillpoint/scene/scene.hpp>

#include "scene/tiles.hpp"

namespace stillpoint::detail {

/// What a SceneRenderer keeps from one frame to the next.
class Workshop {
public:
    explicit Workshop(Device owner) : device(std::move(owner)) {}

    /// A kernel around `scene`, compiled unless it is among those last used.
    Pipeline pipeline(const std::string& kernel, const std::vector<std::string>& macros,
                      const std::optional<Scene>& scene = {});

    /// A canvas that nothing else uses, of undefined content.
    std::shared_ptr<Canvas> canvas(glm::ivec2 size);

    Device device;

private:
    struct Compiled {
        std::string kernel;
        std::vector<std::string> macros;
        std::shared_ptr<const void> scene;
        Pipeline pipeline;
    };
    std::list<Compiled> compiled_;  ///< The latest first.
    std::vector<std::shared_ptr<Canvas>> canvases_;
};

}  // namespace stillpoint::detail
