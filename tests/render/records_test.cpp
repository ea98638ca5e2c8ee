#include "render/records.hpp"

#include <algorithm>
#include <cstddef>

#include <gtest/gtest.h>

#include "render/point_shaders.hpp"

namespace test {
namespace {

using namespace stillpoint;
using namespace stillpoint::detail;

using Offsets = std::vector<std::pair<std::string, std::size_t>>;

Offsets offsets_of(const std::vector<ShaderMember>& members) {
    Offsets offsets;
    for (const ShaderMember& member : members) offsets.emplace_back(member.name, member.offset);
    return offsets;
}

#define FIELD(Struct, name) \
    { #name, offsetof(Struct, name) }

TEST(Records, MatchTheShadersReflection) {
    const Offsets draw{FIELD(DrawRecord, rows),
                       {"rows.magnitude", offsetof(WideNumber, magnitude)},
                       {"rows.exponent", offsetof(WideNumber, exponent)},
                       {"rows.negative", offsetof(WideNumber, negative)},
                       {"originXY", offsetof(DrawRecord, origin)},
                       {"originZ", offsetof(DrawRecord, origin) + 16},
                       FIELD(DrawRecord, imageSize),
                       FIELD(DrawRecord, perspective),
                       FIELD(DrawRecord, farthestExponent),
                       FIELD(DrawRecord, color),
                       FIELD(DrawRecord, hasColors),
                       FIELD(DrawRecord, pointSize),
                       FIELD(DrawRecord, zero)};
    const Offsets batch{FIELD(BatchConstants, firstBlock), FIELD(BatchConstants, firstNumber),
                        FIELD(BatchConstants, pagePoints), FIELD(BatchConstants, streamStart)};

    const ShaderReflection shader = rasterize_shader(Kernel::Exact).reflection();
    EXPECT_EQ(offsets_of(shader.bindings.at(0).members), draw);
    EXPECT_EQ(shader.bindings.at(0).members.at(0).arrayStride, sizeof(WideNumber));
    EXPECT_EQ(offsets_of(shader.pushConstants), batch);
    EXPECT_EQ(shader.pushConstantBytes, sizeof(BatchConstants));
}

TEST(Records, OnlyTheNativeKernelNeedsFp64AndOnlyComputeNeedsInt64) {
    for (int i = 0; i <= static_cast<int>(Kernel::Single); ++i) {
        const auto kernel = static_cast<Kernel>(i);
        const ShaderReflection vertex = point_vertex_shader(kernel).reflection();
        EXPECT_EQ(vertex.needsFp64, kernel == Kernel::Native);
        EXPECT_EQ(rasterize_shader(kernel).reflection().needsFp64, kernel == Kernel::Native);
        EXPECT_FALSE(vertex.needsInt64);
    }
}

}  // namespace
}  // namespace test
