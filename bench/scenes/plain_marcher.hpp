#pragma once

#include <glm/vec2.hpp>

#include <stillpoint/data/image.hpp>
#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/render/camera.hpp>

namespace bench {

/// Runs plain.comp, the baseline.
class PlainMarcher {
public:
    /// With a `fineness` above 1, it takes that many samples across a pixel, and steps that are
    /// that many times shorter.
    PlainMarcher(const stillpoint::Device& device, glm::ivec2 size, int fineness);

    [[nodiscard]] stillpoint::Image draw(const stillpoint::Camera& camera, double time) const;

private:
    stillpoint::Device device_;
    glm::ivec2 size_;
    stillpoint::Pipeline pipeline_;
    stillpoint::Buffer pixels_;
    stillpoint::Bindings bindings_;
};

}  // namespace bench
