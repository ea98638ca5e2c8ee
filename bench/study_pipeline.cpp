#include "study_pipeline.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "study_frag.hpp"
#include "study_native_vert.hpp"

namespace bench {

using namespace stillpoint;

namespace {

struct Vertex {
    glm::dvec3 position;
    glm::dvec3 color;
};
static_assert(sizeof(Vertex) == 48);

Pipeline make_pipeline(const Device& device, const TargetLayout& target) {
    const VertexInput input{.bindings = {{0, sizeof(Vertex)}},
                            .attributes = {{0, 0, VK_FORMAT_R32G32B32A32_UINT, 0},
                                           {1, 0, VK_FORMAT_R32G32_UINT, 16},
                                           {2, 0, VK_FORMAT_R32G32B32A32_UINT, 24},
                                           {3, 0, VK_FORMAT_R32G32_UINT, 40}}};
    return {device,
            Shader(shaders::study_native_vert, "study_native.vert"),
            Shader(shaders::study_frag, "study.frag"),
            {.target = target,
             .vertexInput = input,
             .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
             .depthCompare = VK_COMPARE_OP_LESS}};
}

glm::dmat4 view_projection(const Camera& camera, double aspect) {
    const double distance = glm::distance(camera.eye(), camera.target());
    const double nearest = distance / 100;
    const double farthest = distance * 100;
    const double top = camera.viewHeight() / 2;
    const glm::dmat4 projection =
        camera.isOrthographic()
            ? glm::orthoRH_ZO(-top * aspect, top * aspect, -top, top, nearest, farthest)
            : glm::perspectiveRH_ZO(camera.fovYRadians(), aspect, nearest, farthest);
    return glm::scale(glm::dmat4(1), {1, -1, 1}) * projection *
           glm::lookAtRH(camera.eye(), camera.target(), camera.up());
}

}  // namespace

StudyPipeline::StudyPipeline(const Device& device, std::span<const glm::dvec3> positions,
                             std::span<const Color> colors, int width, int height)
    : device_(device),
      target_(device, {.width = width, .height = height}),
      vertices_(device, {.bytes = positions.size() * sizeof(Vertex),
                         .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT}),
      readback_(device, {.bytes = sizeof(Color) * static_cast<std::size_t>(width * height),
                         .memory = Memory::Readback}),
      pipeline_(make_pipeline(device, target_.layout())),
      count_(static_cast<std::uint32_t>(positions.size())) {
    vertices_.write(0, vertices_.bytes(), [&](std::span<std::byte> bytes) {
        for (std::size_t i = 0; i < positions.size(); ++i) {
            const Vertex vertex{positions[i],
                                glm::dvec3(colors[i].r, colors[i].g, colors[i].b) / 255.0};
            std::memcpy(&bytes[i * sizeof(Vertex)], &vertex, sizeof(Vertex));
        }
    });
}

Image StudyPipeline::render(const Camera& camera) const {
    const TextureOptions& size = target_.color().options();
    device_.submit([&](VkCommandBuffer commands) {
        target_.begin(commands, {.float32 = {0, 0, 0, 1}}, 1);
        pipeline_.bind(commands);
        pipeline_.push(commands, view_projection(camera, 1.0 * size.width / size.height));
        VkBuffer buffer = vertices_.handle();
        const VkDeviceSize start = 0;
        vkCmdBindVertexBuffers(commands, 0, 1, &buffer, &start);
        vkCmdDraw(commands, count_, 1, 0, 0);
        target_.end(commands);
        target_.color().recordRead(commands, readback_);
    });
    Image image(size.width, size.height);
    readback_.read(std::as_writable_bytes(image.pixels()));
    return image;
}

}  // namespace bench
