#include <array>
#include <numeric>

#include <stillpoint/gpu/bindings.hpp>

#include "fp64_comp.hpp"
#include "layout_comp.hpp"
#include "support/drivers.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

template <class Values>
Buffer buffer_of(const Device& device, const Values& values, VkBufferUsageFlags usage) {
    Buffer buffer(device, {.bytes = sizeof(values), .usage = usage});
    buffer.write(std::as_bytes(std::span(values)));
    return buffer;
}

TEST(Shader, ReflectsItsInterface) {
    const ShaderReflection reflection = Shader(spirv::layout_comp).reflection();
    EXPECT_EQ(reflection.stage, VK_SHADER_STAGE_COMPUTE_BIT);
    EXPECT_EQ(reflection.pushConstantBytes, 8U);
    EXPECT_FALSE(reflection.needsFp64);

    using Row =
        std::tuple<std::string, std::uint32_t, std::uint32_t, VkDescriptorType, std::uint32_t>;
    std::vector<Row> rows;
    for (const ShaderBinding& b : reflection.bindings)
        rows.emplace_back(b.name, b.set, b.binding, b.type, b.count);
    EXPECT_EQ(rows,
              (std::vector<Row>{{"Results", 0, 1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1},
                                {"Settings", 2, 0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1},
                                {"pictures", 2, 3, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 2},
                                {"table", 2, 4, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, 1}}));
    const std::vector<ShaderMember>& members = reflection.bindings.at(1).members;
    EXPECT_EQ(members.at(0).arrayStride, 32U);
    EXPECT_EQ(std::tuple(members.at(2).name, members.at(2).offset, members.at(2).bytes),
              std::tuple("pairs.place", 16, 12));
}

TEST(Shader, RefusesWhatIsNotSpirv) {
    EXPECT_ERROR(Shader(std::array<std::uint32_t, 9>{}, "mine"), InvalidShader, "mine",
                 "not SPIR-V");
    EXPECT_ERROR(Shader(std::span(spirv::layout_comp).first(40), "cut"), InvalidShader, "cut");
}

class Pipelines : public DriverTest {};

TEST_P(Pipelines, RunWithALayoutFromReflection) {
    const Pipeline pipeline(device(), Shader(spirv::layout_comp), {.constants = {50000}});
    const Buffer results(device(), {.bytes = 20});
    std::array<float, 16> settings{};
    settings[13] = 7000;
    const Texture picture(device(), {.width = 2, .height = 2});
    picture.write(std::as_bytes(
        std::span<const std::uint8_t>({0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4, 0, 0})));

    Bindings output(pipeline);
    output.set(1, results);
    Bindings input(pipeline, 2);
    input.set(0, buffer_of(device(), settings, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT));
    input.set(3, picture, 0);
    input.set(3, picture, 1);
    input.set(4,
              buffer_of(device(), std::array{1, 2, 3, 4}, VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT),
              {.texelFormat = VK_FORMAT_R32_UINT});
    device().submit([&](VkCommandBuffer commands) {
        pipeline.bind(commands);
        output.bind(commands);
        input.bind(commands);
        pipeline.push(commands, std::array{0, 100});
        vkCmdDispatch(commands, 1, 1, 1);
    });

    std::array<std::uint32_t, 4> values{};
    results.read(std::as_writable_bytes(std::span(values)), 4);
    EXPECT_EQ(values, (std::array<std::uint32_t, 4>{57101, 57202, 57303, 57404}));
}

TEST_P(Pipelines, RefuseMisuseBeforeVulkanSeesIt) {
    const Shader shader(spirv::layout_comp, "layout.comp");
    const Pipeline pipeline(device(), shader);
    const Buffer storage(device(), {.bytes = 64});
    Bindings bindings(pipeline, 2);
    EXPECT_ERROR(Bindings(pipeline, 1), InvalidArgument, "layout.comp", "set 1");
    EXPECT_ERROR(bindings.set(1, storage), InvalidArgument, "binding 1", "does not exist");
    EXPECT_ERROR(bindings.set(0, storage), InvalidArgument, "UNIFORM_BUFFER_BIT");
    EXPECT_ERROR(bindings.set(3, storage), InvalidArgument, "does not take a Buffer");
    EXPECT_ERROR(bindings.set(0, Texture(device(), {1, 1})), InvalidArgument,
                 "does not take a Texture");
    EXPECT_ERROR(bindings.set(3, Texture(device(), {1, 1}), 2), InvalidArgument, "no element 2");
    EXPECT_ERROR(Bindings(pipeline).set(1, storage, {.offset = 256}), InvalidArgument, "outside");
    EXPECT_ERROR(Pipeline(device(), shader, shader, {}), InvalidArgument, "not a vertex shader");
    device().submit([&](VkCommandBuffer commands) {
        EXPECT_ERROR(bindings.bind(commands), InvalidArgument, "binding 0", "is empty");
        EXPECT_ERROR(pipeline.push(commands, 1), InvalidArgument, "take 8 bytes");
    });
}

TEST_P(Pipelines, RefuseAShaderThatNeedsFp64WhereThereIsNone) {
    const Shader shader(spirv::fp64_comp, "fp64.comp");
    EXPECT_TRUE(shader.reflection().needsFp64);
    const Device without(options_for(GetParam(), {.nativeFp64 = false}));
    EXPECT_ERROR(Pipeline(without, shader), Unsupported, "fp64.comp uses fp64",
                 "double_single.glsl");
}

ON_BOTH_DRIVERS(Pipelines);

class Resources : public DriverTest {};

TEST_P(Resources, KeepTheirBytesWithAndWithoutStaging) {
    std::array<std::uint8_t, 48> written{};
    std::iota(written.begin(), written.end(), std::uint8_t{1});
    for (const bool unified : {true, false}) {
        const Device each(options_for(GetParam(), {.unifiedMemory = unified}));
        const Buffer buffer(each, {.bytes = 100});
        buffer.write(std::as_bytes(std::span(written)), 52);
        std::array<std::uint8_t, 48> read{};
        buffer.read(std::as_writable_bytes(std::span(read)), 52);
        EXPECT_EQ(read, written);

        const Texture texture(each, {.width = 2, .height = 3, .format = VK_FORMAT_R32G32_UINT});
        texture.write(std::as_bytes(std::span(written)));
        read = {};
        texture.read(std::as_writable_bytes(std::span(read)));
        EXPECT_EQ(read, written);
    }
}

TEST_P(Resources, RefuseWrongSizes) {
    std::array<std::byte, 8> bytes{};
    EXPECT_ERROR(Buffer(device(), {.bytes = 0}), InvalidArgument, "at least one byte");
    EXPECT_ERROR(Buffer(device(), {.bytes = 1ULL << 40U}), OutOfMemory, "too large");
    EXPECT_ERROR(Buffer(device(), {.bytes = 10}).write(bytes, 3), InvalidArgument, "do not fit");
    EXPECT_ERROR(Buffer(device(), {.bytes = 10}).read(bytes, UINT64_MAX), InvalidArgument,
                 "do not fit");
    EXPECT_ERROR(Texture(device(), {3, 1}).write(bytes), InvalidArgument, "holds 12 bytes, not 8");
    EXPECT_ERROR(Texture(device(), {4, 4, VK_FORMAT_BC1_RGB_UNORM_BLOCK}), InvalidArgument,
                 "VkFormat");
}

ON_BOTH_DRIVERS(Resources);

}  // namespace
}  // namespace test
