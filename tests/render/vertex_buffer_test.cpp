#include <stillpoint/stillpoint.hpp>

#include "render/paths.hpp"
#include "render/scenes.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Snaps to the pixel's centre, so that the test sees the arithmetic and not the device's grid.
constexpr const char* kUsersVertexShader = R"(#version 450
#include <stillpoint/camera.glsl>
#include <stillpoint/fp64.glsl>
layout(location = 2) in vec4 color;
layout(location = 0) flat out vec4 tint;
#if LAYOUT == 2
layout(push_constant) uniform Constants { dmat4 viewProjection; };
layout(location = 0) in uvec4 xy;
layout(location = 1) in uvec2 z;
vec4 place() { return vec4(viewProjection * dvec4(unpack_position(xy, z), 1.0)); }
#else
layout(push_constant) uniform Constants { CameraConstants camera; };
layout(location = 0) in vec3 hi;
#if LAYOUT == 1
layout(location = 1) in vec3 lo;
vec4 place() { return to_clip(camera, DoubleSingle3(hi, lo)); }
#else
vec4 place() { return to_clip(camera, hi); }
#endif
#endif
void main() {
    const vec2 kHalf = vec2(160.0, 100.5);
    vec3 p = place().xyz / place().w;
    gl_Position = vec4((floor((p.xy + 1.0) * kHalf) + 0.5) / kHalf - 1.0, p.z, 1.0);
    gl_PointSize = 1.0;
    tint = color;
})";

class Uploader : public DriverTest {};

TEST_P(Uploader, FeedsAUsersShaderInEachLayout) {
    const Shader fragment = compile_shader_source(
        "#version 450\nlayout(location = 0) flat in vec4 tint; layout(location = 0) out vec4 c; "
        "void main() { c = tint; }",
        "a.frag");
    const RenderTarget target(device(), {kSize.x, kSize.y});
    for (const VertexLayout layout :
         {VertexLayout::Float, VertexLayout::DoubleSingle, VertexLayout::Fp64}) {
        if (layout == VertexLayout::Fp64 && GetParam() == Driver::SwiftShader) continue;
        const Shader vertex = compile_shader_source(
            kUsersVertexShader, "a.vert",
            {.defines = {"LAYOUT=" + std::to_string(static_cast<int>(layout))}});
        for (const bool perspective : {true, false}) {
            Random random(1);
            Scene scene =
                probing_scene(random, kEarthSite, layout == VertexLayout::Float ? 30 : 0.05, 2,
                              perspective, kSize, 5000);
            for (glm::dvec3& p : scene.positions)
                p = layout == VertexLayout::Float ? glm::dvec3(split_double(p).hi) : p;
            const VertexBuffer vertices(device(), scene.positions,
                                        index_colors(scene.positions.size()), {layout});
            const Pipeline pipeline(
                device(), vertex, fragment,
                {target.layout(), vertices.input(), VK_PRIMITIVE_TOPOLOGY_POINT_LIST});
            const glm::dmat4 projection = projection_matrix(
                scene.camera, {.aspect = 320.0 / 201, .farthest = 3 * scene.camera.viewHeight()});
            device().submit([&](VkCommandBuffer commands) {
                target.begin(commands);
                pipeline.bind(commands);
                layout == VertexLayout::Fp64
                    ? pipeline.push(commands, projection * view_matrix(scene.camera))
                    : pipeline.push(commands, camera_constants(scene.camera, projection));
                vertices.bind(commands);
                vkCmdDraw(commands, vertices.size(), 1, 0, 0);
                target.end(commands);
            });
            Image image(kSize.x, kSize.y);
            target.color().read(std::as_writable_bytes(image.pixels()));
            EXPECT_TRUE(keeps_promise(
                judge(image, Oracle(scene.camera, kSize).project(scene.positions)), 2000));
        }
        if (layout == VertexLayout::Fp64) continue;
        const std::vector<ShaderMember>& members = vertex.reflection().pushConstants;
        EXPECT_EQ(std::tuple(members.at(0).bytes, members.at(2).offset, members.at(3).offset),
                  std::tuple(sizeof(CameraConstants), offsetof(CameraConstants, eyeHi),
                             offsetof(CameraConstants, eyeLo)));
    }
}

TEST_P(Uploader, RefusesWhatItsLayoutCannotHold) {
    const std::vector<glm::dvec3> huge{{0, 0, 0}, {1e50, 0, 0}};
    EXPECT_ERROR(VertexBuffer(device(), huge), InvalidArgument, "vertex 1", "Fp64");
    EXPECT_ERROR(VertexBuffer(device(), huge, index_colors(1), {VertexLayout::Fp64}),
                 InvalidArgument, "1 colours");
    EXPECT_ERROR(projection_matrix(pixel_camera(), {.nearest = 2, .farthest = 1}), InvalidArgument,
                 "from 2 to 1");
    EXPECT_EQ(VertexBuffer(device(), {}).size(), 0U);
}

ON_BOTH_DRIVERS(Uploader);

}  // namespace
}  // namespace test
