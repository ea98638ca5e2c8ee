#include <cstring>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "../timing.hpp"
#include "contender.hpp"
#include "device_timer.hpp"
#include "study_emulated_vert.hpp"
#include "study_frag.hpp"
#include "study_native_vert.hpp"

namespace bench {

using namespace stillpoint;

namespace {

constexpr std::uint32_t kVertexBytes = 48;

Pipeline make_pipeline(const Device& device, const TargetLayout& target, bool native) {
    VertexInput input{.bindings = {{0, kVertexBytes}}};
    if (native) {
        input.attributes = {{0, 0, VK_FORMAT_R32G32B32A32_UINT, 0},
                            {1, 0, VK_FORMAT_R32G32_UINT, 16},
                            {2, 0, VK_FORMAT_R32G32B32A32_UINT, 24},
                            {3, 0, VK_FORMAT_R32G32_UINT, 40}};
    } else {
        for (std::uint32_t i = 0; i < 4; ++i)
            input.attributes.push_back({i, 0, VK_FORMAT_R32G32B32_SFLOAT, 12 * i});
    }
    return {device,
            native ? Shader(shaders::study_native_vert, "study_native.vert")
                   : Shader(shaders::study_emulated_vert, "study_emulated.vert"),
            Shader(shaders::study_frag, "study.frag"),
            {.target = target,
             .vertexInput = input,
             .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
             .depthCompare = VK_COMPARE_OP_LESS}};
}

glm::dmat4 view_projection(const Camera& camera) {
    constexpr double kAspect = 1.0 * kWidth / kHeight;
    const glm::dvec2 range = clipping_range(camera);
    const double top = camera.viewHeight() / 2;
    const glm::dmat4 projection =
        camera.isOrthographic()
            ? glm::orthoRH_ZO(-top * kAspect, top * kAspect, -top, top, range[0], range[1])
            : glm::perspectiveRH_ZO(camera.fovYRadians(), kAspect, range[0], range[1]);
    return glm::scale(glm::dmat4(1), {1, -1, 1}) * projection *
           glm::lookAtRH(camera.eye(), camera.target(), camera.up());
}

/// 24 bytes: three doubles, or three high floats and three low ones.
void store_vector(std::byte* place, const glm::dvec3& vector, bool native) {
    const glm::vec3 high(vector);
    const std::array parts{high, glm::vec3(vector - glm::dvec3(high))};
    std::memcpy(place, native ? static_cast<const void*>(&vector) : parts.data(), sizeof(vector));
}

class StudyPipeline : public Contender {
public:
    StudyPipeline(const Device& device, const PointCloud& cloud, bool native)
        : device_(device),
          native_(native),
          count_(cloud.positions.size()),
          target_(device, {kWidth, kHeight}),
          vertices_(device, {count_ * kVertexBytes, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT}),
          readback_(device,
                    {.bytes = sizeof(Color) * kWidth * kHeight, .memory = Memory::Readback}),
          pipeline_(make_pipeline(device, target_.layout(), native)) {
        name = native ? kStudyNative : kStudyEmulated;
        bytesPerPoint = kVertexBytes;
        const auto fill = [&](std::span<std::byte> bytes) {
            for (std::size_t i = 0; i < count_; ++i) {
                const Color color = cloud.colors[i];
                store_vector(&bytes[i * kVertexBytes], cloud.positions[i], native);
                store_vector(&bytes[i * kVertexBytes + 24],
                             glm::dvec3(color.r, color.g, color.b) / 255.0, native);
            }
        };
        uploadTime = milliseconds([&] { vertices_.write(0, vertices_.bytes(), fill); });
    }

    double frame(const Camera& camera, Image* picture) override {
        const double time = milliseconds([&] {
            device_.submit([&](VkCommandBuffer commands) {
                draw(commands, camera);
                target_.color().recordRead(commands, readback_);
            });
            readback_.read(std::as_writable_bytes(image_.pixels()));
        });
        if (picture != nullptr) *picture = image_;
        return time;
    }

    std::optional<double> deviceTime(const Camera& camera) override {
        return device_milliseconds(device_,
                                   [&](VkCommandBuffer commands) { draw(commands, camera); });
    }

private:
    void draw(VkCommandBuffer commands, const Camera& camera) const {
        target_.begin(commands, {.float32 = {0, 0, 0, 1}}, 1);
        pipeline_.bind(commands);
        const glm::dmat4 matrix = view_projection(camera);
        native_ ? pipeline_.push(commands, matrix) : pipeline_.push(commands, glm::mat4(matrix));
        VkBuffer buffer = vertices_.handle();
        const VkDeviceSize start = 0;
        vkCmdBindVertexBuffers(commands, 0, 1, &buffer, &start);
        vkCmdDraw(commands, static_cast<std::uint32_t>(count_), 1, 0, 0);
        target_.end(commands);
    }

    Device device_;
    bool native_;
    std::size_t count_;
    RenderTarget target_;
    Buffer vertices_;
    Buffer readback_;
    Pipeline pipeline_;
    Image image_{kWidth, kHeight};
};

}  // namespace

ContenderPtr study_pipeline(const Device& device, const PointCloud& cloud, bool native) {
    if (native && !device.capabilities().nativeFp64) return nullptr;
    return std::make_shared<StudyPipeline>(device, cloud, native);
}

}  // namespace bench
