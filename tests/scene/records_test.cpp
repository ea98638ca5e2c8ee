#include <gtest/gtest.h>

#include "scene/cones.hpp"
#include "scene/scene_impl.hpp"
#include "scene/tiles.hpp"

namespace test {
namespace {

using namespace stillpoint;

TEST(TileConstants, MatchTheShadersReflection) {
    const Shader shader = detail::compile_kernel("tiles/mandelbrot.comp", {}, {});
    std::vector<std::pair<std::string, std::size_t>> offsets;
    for (const ShaderMember& member : shader.reflection().pushConstants) {
        if (member.name.starts_with("sp_pushed."))
            offsets.emplace_back(member.name.substr(10), member.offset);
    }
#define FIELD(name) {#name, offsetof(detail::TileConstants, name)}
    EXPECT_EQ(offsets,
              (decltype(offsets){FIELD(origin), FIELD(direction), FIELD(right), FIELD(time),
                                 FIELD(down), FIELD(weight), FIELD(size), FIELD(coneCell),
                                 FIELD(firstTile), FIELD(tileStride), FIELD(perspective),
                                 FIELD(maxDistance), FIELD(firstIteration), FIELD(lastIteration),
                                 FIELD(iterationLimit), FIELD(zero)}));
#undef FIELD
}

TEST(Cones, MatchTheShadersReflection) {
    using detail::Cone;
    using detail::ConeListHead;
    const Scene scene = Scene::builtIn("primitives");
    const Shader shader = detail::compile_kernel("marcher/cones.comp",
                                                 detail::macros_of(scene, scene.settings()), scene);
    const std::vector<ShaderBinding>& bindings = shader.reflection().bindings;
    const auto list = std::ranges::find(bindings, 3U, &ShaderBinding::binding);
    ASSERT_NE(list, bindings.end());

    std::vector<std::size_t> offsets;
    for (const ShaderMember& member : list->members) offsets.push_back(member.offset);
    constexpr std::size_t kHead = sizeof(ConeListHead);
    EXPECT_EQ(offsets,
              (std::vector{offsetof(ConeListHead, groups), offsetof(ConeListHead, count), kHead,
                           kHead + offsetof(Cone, first), kHead + offsetof(Cone, clear),
                           kHead + offsetof(Cone, closest)}));
    EXPECT_EQ(list->members.at(2).arrayStride, sizeof(Cone));
}

}  // namespace
}  // namespace test
