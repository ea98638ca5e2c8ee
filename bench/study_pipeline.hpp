#pragma once

#include <span>

#include <stillpoint/stillpoint.hpp>

namespace bench {

/// The baseline: the native pipeline of Sözen's study of double-precision visualization with
/// Vulkan. A point list in file order, with a dvec3 position and colour, and a dmat4.
class StudyPipeline {
public:
    StudyPipeline(const stillpoint::Device& device, std::span<const glm::dvec3> positions,
                  std::span<const stillpoint::Color> colors, int width, int height);

    /// Draws a frame and reads it back.
    stillpoint::Image render(const stillpoint::Camera& camera) const;

private:
    stillpoint::Device device_;
    stillpoint::RenderTarget target_;
    stillpoint::Buffer vertices_;
    stillpoint::Buffer readback_;
    stillpoint::Pipeline pipeline_;
    std::uint32_t count_;
};

}  // namespace bench
