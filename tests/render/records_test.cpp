#include "render/culling/records.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "gpu/built_in_shaders.hpp"
#include "render/culling/mesh_records.hpp"
#include "support/offsets.hpp"

namespace test {
namespace {

using namespace stillpoint;
using namespace stillpoint::detail;

/// The offsets of the push constants of a built-in shader whose names start with `prefix`, from
/// the first of them.
Offsets pushed_by(const char* shader, const std::string& prefix = "") {
    Offsets offsets = offsets_of(built_in_shader(shader).reflection().pushConstants, prefix);
    const std::size_t first = offsets.at(0).second;
    for (auto& [name, offset] : offsets) offset -= first;
    return offsets;
}

TEST(Records, OfADrawMatchTheShaders) {
    using D = DrawRecord;
    const ShaderReflection points = built_in_shader("exact/rasterize.comp").reflection();
    const std::vector<ShaderMember>& draw = points.bindings.at(0).members;
    Offsets offsets = offsets_of(draw, "draws.");
    offsets.pop_back();  // The padding.
    EXPECT_EQ(offsets,
              (Offsets{FIELD(D, rows), FIELD(D, origin), FIELD(D, imageSize), FIELD(D, perspective),
                       FIELD(D, farthestExponent), FIELD(D, clip), FIELD(D, zero)}));
    EXPECT_EQ(draw.at(0).arrayStride, sizeof(DrawRecord));
    EXPECT_EQ(std::tuple(draw.at(1).arrayStride, draw.at(3).offset, draw.at(4).offset),
              std::tuple(sizeof(SoftFloat), offsetof(SoftFloat, exponent),
                         offsetof(SoftFloat, negative)));
}

TEST(Records, OfTheRasterizersMatchTheShaders) {
    using H = HardwareConstants;
    EXPECT_EQ(pushed_by("exact/point.vert"),
              (Offsets{FIELD(H, block), FIELD(H, paint), FIELD(H, shape), FIELD(H, imageSize),
                       FIELD(H, perspective)}));
    using B = BlockRecord;
    EXPECT_EQ(pushed_by("exact/point.vert", "block."),
              (Offsets{FIELD(B, rows), FIELD(B, depthBias), FIELD(B, first), FIELD(B, count),
                       FIELD(B, firstPointId), FIELD(B, drawIndex), FIELD(B, firstRemovedBit)}));
    EXPECT_EQ(pushed_by("exact/point.vert", "paint."),
              (Offsets{FIELD(Paint, address), FIELD(Paint, kind), FIELD(Paint, stride),
                       FIELD(Paint, scale)}));
    using S = ShapeRecord;
    EXPECT_EQ(
        pushed_by("exact/point.vert", "shape."),
        (Offsets{FIELD(S, size), FIELD(S, isRound), FIELD(S, worldSize), FIELD(S, worldSizeBias)}));
    using C = CullConstants;
    EXPECT_EQ(
        pushed_by("cull.comp"),
        (Offsets{FIELD(C, window), FIELD(C, groups), FIELD(C, singleBlocks), FIELD(C, groupCount),
                 FIELD(C, arguments), FIELD(C, blocks), FIELD(C, paints), FIELD(C, perspective)}));
    using R = RasterizeConstants;
    EXPECT_EQ(pushed_by("exact/rasterize.comp", "pushed."),
              (Offsets{FIELD(R, shape), FIELD(R, areaFirst), FIELD(R, areaSize),
                       FIELD(R, rowLength), FIELD(R, perspective), FIELD(R, blocks),
                       FIELD(R, paints), FIELD(R, isDepthPass)}));
    using D = DilateConstants;
    EXPECT_EQ(pushed_by("dilate.comp", "pushed."),
              (Offsets{FIELD(D, shape), FIELD(D, size), FIELD(D, firstRow), FIELD(D, rowLength),
                       FIELD(D, isVertical), FIELD(D, lineCount), FIELD(D, runLength),
                       FIELD(D, reaches), FIELD(D, tilesPerRow)}));
}

TEST(Records, OfMeshesMatchTheShaders) {
    using M = MeshConstants;
    EXPECT_EQ(pushed_by("triangle.vert", "pushed."),
              (Offsets{FIELD(M, style), FIELD(M, areaFirst), FIELD(M, areaSize),
                       FIELD(M, imageSize), FIELD(M, meshlets), FIELD(M, isDepthPass)}));
    using S = MeshStyle;
    EXPECT_EQ(pushed_by("triangle.vert", "pushed.style."),
              (Offsets{FIELD(S, overlay), FIELD(S, ambient), FIELD(S, lineWidth),
                       FIELD(S, usesVertexColors), FIELD(S, leastAlpha)}));
    // load_meshlet() reads a MeshletRecord as ten uvec4s, which reflection cannot see into.
    using R = MeshletRecord;
    EXPECT_EQ((std::array{offsetof(R, normalRows), offsetof(R, tint), offsetof(R, firstVertex),
                          offsetof(R, tag), sizeof(R)}),
              (std::array<std::size_t, 5>{4 * 16, 7 * 16, 8 * 16, 9 * 16, 10 * 16}));
}

TEST(Records, OfTheImagePassesMatchTheShaders) {
    using R = ResolveConstants;
    EXPECT_EQ(pushed_by("resolve.comp", "pushed."),
              (Offsets{FIELD(R, eyeDome), FIELD(R, areaFirst), FIELD(R, areaSize),
                       FIELD(R, rowLength), FIELD(R, paints), FIELD(R, pool), FIELD(R, background),
                       FIELD(R, firstId), FIELD(R, lastId)}));
    using E = EyeDomeRecord;
    EXPECT_EQ(
        pushed_by("resolve.comp", "pushed.eyeDome."),
        (Offsets{FIELD(E, scale), FIELD(E, bias), FIELD(E, strength), FIELD(E, perspective)}));
    using C = CompositeConstants;
    EXPECT_EQ(
        pushed_by("composite.vert", "pushed."),
        (Offsets{FIELD(C, background), FIELD(C, eyeDome), FIELD(C, depthTerms), FIELD(C, origin),
                 FIELD(C, sourceSize), FIELD(C, depthBias), FIELD(C, rowLength)}));
    using I = ImageConstants;
    EXPECT_EQ(pushed_by("image.frag"),
              (Offsets{FIELD(I, scale), FIELD(I, depthOffset), FIELD(I, depthBias)}));
}

TEST(Records, OnlyTheNativeKernelNeedsFp64AndOnlyComputeNeedsInt64) {
    for (const EmbeddedShader& each : built_in_shaders()) {
        const ShaderReflection needs = built_in_shader(each.name).reflection();
        const bool isCompute =
            (each.name.ends_with("/rasterize.comp") || each.name.ends_with("lines.comp") ||
             each.name.ends_with("triangles.comp")) &&
            !each.name.starts_with("storage/");
        EXPECT_EQ(needs.needsFp64, each.name.find("native/") != std::string::npos) << each.name;
        EXPECT_EQ(needs.needsInt64, isCompute) << each.name;
    }
}

/// The number of operations that SPIRV-Cross turns into function calls for Metal.
int slow_on_metal(const char* name) {
    enum : std::uint32_t { kOpDecorate = 71, kNoContraction = 42, kOpUMulExtended = 151 };
    const Shader shader = built_in_shader(name);
    int count = 0;
    for (auto words = shader.spirv().subspan(5); !words.empty();
         words = words.subspan(words[0] >> 16U)) {
        const std::uint32_t opcode = words[0] & 0xFFFFU;
        if (opcode == kOpUMulExtended || (opcode == kOpDecorate && words[2] == kNoContraction))
            ++count;
    }
    return count;
}

TEST(Records, TheQuantizedKernelHasNothingThatMetalMakesSlow) {
    EXPECT_EQ(slow_on_metal("quantized/rasterize.comp"), 0);
    EXPECT_EQ(slow_on_metal("storage/quantized/rasterize.comp"), 0);
    EXPECT_GT(slow_on_metal("exact/rasterize.comp"), 0);
}

}  // namespace
}  // namespace test
