#include "plain_marcher.hpp"

#include <cmath>

#include <glm/geometric.hpp>

#include <stillpoint/gpu/shader_compiler.hpp>

namespace bench {

using namespace stillpoint;

namespace {

struct PlainView {
    glm::vec3 eye;
    float time;
    glm::vec3 forward;
    int width;
    glm::vec3 right;
    int height;
    glm::vec3 down;
    int firstRow;
};

}  // namespace

PlainMarcher::PlainMarcher(const Device& device, glm::ivec2 size, int fineness)
    : device_(device),
      size_(size),
      pipeline_(device, compile_shader(SCENES_DIR "/plain.comp",
                                       {.defines = {"FINENESS=" + std::to_string(fineness)}})),
      pixels_(device, {.bytes = sizeof(Color) * static_cast<std::size_t>(size.x * size.y),
                       .memory = Memory::Readback}),
      bindings_(pipeline_) {
    bindings_.set(0, pixels_);
}

Image PlainMarcher::draw(const Camera& camera, double time) const {
    const glm::dvec3 forward = glm::normalize(camera.target() - camera.eye());
    const glm::dvec3 right = glm::normalize(glm::cross(forward, camera.up())) *
                             (2 * std::tan(camera.fovYRadians() / 2) / size_.y);
    PlainView view{camera.eye(), static_cast<float>(time),   forward, size_.x, right,
                   size_.y,      glm::cross(forward, right), 0};

    // In bands, because a CPU driver gives each core one half of a dispatch, however uneven.
    constexpr int kRowsOfBand = 32;
    device_.submit([&](VkCommandBuffer commands) {
        pipeline_.bind(commands);
        bindings_.bind(commands);
        for (; view.firstRow < size_.y; view.firstRow += kRowsOfBand) {
            pipeline_.push(commands, view);
            vkCmdDispatch(commands, static_cast<std::uint32_t>(size_.x + 7) / 8, kRowsOfBand / 8,
                          1);
        }
    });
    Image image(size_.x, size_.y);
    pixels_.read(std::as_writable_bytes(image.pixels()));
    return image;
}

}  // namespace bench
