#include <stillpoint/data/read_model.hpp>

#include "io/gltf_file.hpp"

namespace test {
namespace {

using namespace stillpoint;
using IndexList = std::vector<std::uint32_t>;

Model model_of(std::string_view content, ReadReport* report = nullptr) {
    return read_model(Scratch().write("a.glb", content), {}, report);
}

/// A file whose one primitive has `mode`, and these indices into the three vertices.
std::string indexed_glb(int mode, std::initializer_list<std::uint8_t> indices) {
    nlohmann::json patch = nlohmann::json::parse(R"({
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 36, "componentType": 5121, "type": "SCALAR"}]})");
    patch["meshes"][0]["primitives"][0]["mode"] = mode;
    patch["accessors"][1]["count"] = indices.size();
    return GltfFile(patch.dump(), bytes_of(indices)).glb();
}

TEST(ReadModel, KeepsAMeshOnceWithTheTransformOfEachNode) {
    const Model model = model_of(GltfFile(R"({"nodes": [
        {"translation": [6378137.001, 0, 0], "children": [1, 2]},
        {"mesh": 0, "translation": [0, 0.25, 0]}, {"mesh": 0, "scale": [1, 1, -2]}]})")
                                     .glb());
    EXPECT_TRUE(model.isYUp);
    ASSERT_EQ(model.parts.size(), 1U);
    const ModelPart& part = model.parts[0];
    EXPECT_EQ(part.positions, (Points{{1, 0, 0}, {0, 2, 0}, {0, 0, 3}}));
    ASSERT_EQ(part.transforms.size(), 2U);
    EXPECT_EQ(part.transforms[0][3], glm::dvec4(6378137.001, 0.25, 0, 1));
    EXPECT_EQ(part.transforms[1] * glm::dvec4(0, 0, 3, 1), glm::dvec4(6378137.001, 0, -6, 1));
}

TEST(ReadModel, UnfoldsEveryPrimitiveMode) {
    const std::vector<IndexList> expected{
        {},        {2, 0, 1, 2},       {2, 0, 0, 1, 1, 2, 2, 2}, {2, 0, 0, 1, 1, 2},
        {2, 0, 1}, {2, 0, 1, 0, 2, 1}, {0, 1, 2, 1, 2, 2}};
    for (int mode = 0; mode < 7; ++mode) {
        ReadReport report;
        const ModelPart part = model_of(indexed_glb(mode, {2, 0, 1, 2}), &report).parts.at(0);
        EXPECT_EQ(part.indices, expected[static_cast<std::size_t>(mode)]) << mode;
        EXPECT_EQ(part.kind, mode == 0  ? ModelPart::Kind::Points
                             : mode < 4 ? ModelPart::Kind::Lines
                                        : ModelPart::Kind::Triangles);
        EXPECT_EQ(report.notes.size(), mode == 4 ? 1U : 0U) << "only a list has a vertex left over";
    }
    EXPECT_EQ(model_of(indexed_glb(0, {2, 0})).parts.at(0).positions,
              (Points{{0, 0, 3}, {1, 0, 0}}));
}

TEST(ReadModel, DropsTheVerticesOfASharedAccessorThatAPrimitiveDoesNotUse) {
    const ModelPart part = model_of(indexed_glb(1, {2, 1})).parts.at(0);
    EXPECT_EQ(part.positions, (Points{{0, 2, 0}, {0, 0, 3}}));
    EXPECT_EQ(part.indices, (IndexList{1, 0}));
}

TEST(ReadModel, NamesThePlaceOfInvalidGeometry) {
    for (const int mode : {0, 3, 4}) {
        EXPECT_ERROR(model_of(indexed_glb(mode, {0, 1, 7})), InvalidFile, "a.glb", "index 2",
                     "is 7", "meshes[0].primitives[0]");
    }
    EXPECT_ERROR(model_of(GltfFile(R"({"nodes": [{"mesh": 0, "rotation": [0, 0, 0, 0]}]})").glb()),
                 InvalidFile, "nodes[0] is not finite");
    EXPECT_ERROR(model_of(GltfFile(R"({
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}, {"attributes": {"POSITION": 0}}]}],
        "nodes": [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 1}}}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                      {"componentType": 5126, "count": 4000000, "type": "VEC3"}]})")
                              .glb()),
                 InvalidFile, "more than 4194304 instances");
}

TEST(ReadModel, ConvertsLinearColoursAndReadsTheMaterial) {
    const Model model =
        model_of(GltfFile(R"({
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 0, "COLOR_0": 1}, "material": 0},
                                   {"attributes": {"POSITION": 0, "COLOR_0": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5121, "normalized": true, "count": 3, "type": "VEC4"}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.2, 0, 0.2]}, "alphaMode": "MASK",
                       "alphaCutoff": 0.25, "extensions": {"KHR_materials_unlit": {}}}]})",
                          bytes_of<std::uint8_t>({51, 0, 255, 51, 0, 0, 0, 0, 0, 0, 0, 0}))
                     .glb());
    const ModelPart& part = model.parts.at(0);
    // In sRGB, 0.5 is 188 and 0.2 is 124. Alpha stays linear.
    EXPECT_EQ(part.material.baseColor, (Color{188, 124, 0, 51}));
    EXPECT_EQ(part.colors.at(0), (Color{124, 0, 255, 51}));
    EXPECT_EQ(part.normals.at(1), glm::vec3(0, 2, 0));
    EXPECT_EQ(part.material.alphaMode, ModelMaterial::AlphaMode::Mask);
    EXPECT_EQ(part.material.alphaCutoff, 0.25);
    EXPECT_FALSE(part.material.lit);
    EXPECT_EQ(model.parts.at(1).material.baseColor, (Color{255, 255, 255}));
    EXPECT_EQ(model.parts.at(1).colors.at(0), (Color{255, 0, 0}));
}

TEST(ReadModel, NotesAnInvalidMaterialOnceAndStillReadsTheGeometry) {
    const std::string glb =
        GltfFile(R"({"materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, "a"]}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0},
            {"attributes": {"POSITION": 0}, "material": 0}, {"attributes": {"POSITION": 0}, "material": 5}]}]})")
            .glb();
    ReadReport report;
    EXPECT_EQ(model_of(glb, &report).parts.size(), 3U);
    ASSERT_EQ(report.notes.size(), 2U);
    EXPECT_TRUE(mentions(report.notes[0],
                         {"/materials/0/pbrMetallicRoughness/baseColorFactor/1 must be a number"}));
    EXPECT_TRUE(mentions(report.notes[1], {"/materials/5 is used, but does not exist"}));
    EXPECT_EQ(read(glb, {}, &report).positions.size(), 9U);
    EXPECT_TRUE(report.notes.empty());
}

constexpr std::string_view kQuadPly =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty double x\nproperty double y\n"
    "property float nx\nproperty float ny\nproperty float nz\nelement face 1\n"
    "property list uchar int vertex_indices\nend_header\n"
    "0 0 0 0 1\n1 0 0 1 0\n1 1 nan 0 0\n0 1 1 0 0\n4 0 1 2 3\n";

TEST(ReadModel, GivesOnePartForOtherFormats) {
    const Model model = model_of(kQuadPly);
    EXPECT_FALSE(model.isYUp);
    EXPECT_EQ(model.parts.at(0).indices, (IndexList{0, 1, 2, 0, 2, 3}));
    EXPECT_EQ(model.parts.at(0).normals,
              (std::vector<glm::vec3>{{0, 0, 1}, {0, 1, 0}, {0, 0, 0}, {1, 0, 0}}));
    EXPECT_EQ(model_of("1,2,3\n").parts.at(0).kind, ModelPart::Kind::Points);
}

TEST(ReadModel, FollowsAPointReaderThatHasSeenTheHeader) {
    const Scratch folder;
    EXPECT_FALSE(PointReader(folder.write("a.csv", "1,2,3\n")).hasFaces());
    EXPECT_FALSE(PointReader(folder.write("points.glb", indexed_glb(0, {0, 1}))).hasFaces());
    const PointReader lines(folder.write("lines.glb", indexed_glb(1, {0, 1})));
    EXPECT_TRUE(lines.hasFaces() && lines.isYUp());

    PointReader header(folder.write("a.ply", kQuadPly), {}, {0, 0});
    EXPECT_TRUE(header.hasFaces() && !header.isYUp());
    EXPECT_ERROR(header.readModel(), InvalidArgument, "whole file");
    PointReader reader(folder / "a.ply");
    PointCloud cloud;
    EXPECT_EQ(reader.readModel(&cloud).parts.at(0).indices.size(), 6U);
    EXPECT_EQ(names_of(cloud), (Names{"nx", "ny", "nz"}));
    EXPECT_FALSE(reader.next());
    EXPECT_ERROR(reader.readModel(), InvalidArgument, "a new PointReader");
}

}  // namespace
}  // namespace test
