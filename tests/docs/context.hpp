#pragma once

// What the manual's fragments of C++ take for granted. They are compiled, and never linked.

#include <vector>

#include <stillpoint/stillpoint.hpp>

namespace test::context {

struct Return {
    glm::dvec3 position;
    std::uint16_t intensity;
};

extern stillpoint::Device device;
extern stillpoint::Renderer renderer;
extern stillpoint::HostRenderer hostRenderer;
extern stillpoint::Frame frame;
extern stillpoint::Frame elsewhere;
extern stillpoint::Camera camera;
extern stillpoint::PointCloud cloud;
extern stillpoint::PointBuffer points;
extern stillpoint::MeshBuffer mesh;
extern stillpoint::Image photo;
extern std::vector<Return> scan;
extern std::vector<glm::dvec3> vertices;
extern std::vector<stillpoint::Color> colors;
extern std::vector<glm::uvec3> faces;
extern std::vector<glm::vec3> normals;
extern std::vector<glm::vec2> uvs;
extern std::vector<glm::dmat4> transforms;

void show(const stillpoint::Image& image);
bool cameraMoved();
void select(std::size_t instance, std::size_t primitive, const glm::dvec3& position);

extern VkInstance instance;
extern VkPhysicalDevice physicalDevice;
extern VkDevice vkDevice;
extern VkQueue queue;
extern VkAllocationCallbacks allocationCallbacks;
extern VkPipelineCache pipelineCache;
extern std::uint32_t queueFamily;
extern std::uint32_t frameInFlight;
extern VkRenderPass renderPass;
extern VkRenderPassBeginInfo begin;
extern VkFormat colorFormat;
extern VkFormat depthFormat;
extern VkCommandBuffer commands;
extern VkViewport viewport;
extern glm::dmat4 projection;
extern int mouseX;
extern int mouseY;
extern std::optional<stillpoint::Pick> picked;

}  // namespace test::context
