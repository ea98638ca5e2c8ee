// Your own shaders on Stillpoint's parts: glowing points a centimetre apart at the radius of the
// Earth, from an array of your own structs.  custom_shader OUT.png

#include <iostream>

#include <stillpoint/stillpoint.hpp>

#include "glow_frag.hpp"
#include "glow_vert.hpp"

struct Sensor {
    int id;
    double place[3];
};

int main(int argc, char** argv) try {
    const glm::dvec3 site(6378137, 0, 0);
    std::vector<Sensor> sensors;
    for (int row = -12; row <= 12; ++row) {
        for (int column = -20; column <= 20; ++column) {
            sensors.push_back(
                {static_cast<int>(sensors.size()), {site.x + 0.01 * column, 0.01 * row, 0}});
        }
    }

    const stillpoint::Device device;
    const stillpoint::VertexBuffer vertices(device, {sensors, &Sensor::place});
    const stillpoint::RenderTarget target(device, {.width = 840, .height = 520});
    const stillpoint::Pipeline pipeline(device, stillpoint::Shader(shaders::glow_vert),
                                        stillpoint::Shader(shaders::glow_frag),
                                        {.target = target.layout(),
                                         .vertexInput = vertices.input(),
                                         .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                         .blend = true});

    const auto camera =
        stillpoint::Camera::orthographic(site + glm::dvec3(0, 0, 1), site, {0, 1, 0}, 0.26);
    const glm::dmat4 projection = stillpoint::projection_matrix(camera, {.aspect = 840.0 / 520});
    device.submit([&](VkCommandBuffer commands) {
        target.begin(commands, {.float32 = {0, 0, 0, 1}});
        pipeline.bind(commands);
        pipeline.push(commands, stillpoint::camera_constants(camera, projection));
        vertices.bind(commands);
        vkCmdDraw(commands, vertices.size(), 1, 0, 0);
        target.end(commands);
    });

    stillpoint::Image image(840, 520);
    target.color().read(std::as_writable_bytes(image.pixels()));
    stillpoint::write_png(argc > 1 ? argv[1] : "custom_shader.png", image);
} catch (const stillpoint::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
