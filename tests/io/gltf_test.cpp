#include "io/gltf_file.hpp"

namespace test {
namespace {

using namespace stillpoint;

PointCloud read_glb(std::string_view patch, const std::string& moreBytes = "") {
    return read(GltfFile(patch, moreBytes).glb());
}

const Points kCorners{{1, 0, 0}, {0, 2, 0}, {0, 0, 3}};

TEST(Gltf, ComposesTheDefaultScenesTransformsInDouble) {
    // The child's quaternion takes x to y, y to z and z to x.
    const PointCloud cloud =
        read_glb(R"({"scene": 1, "scenes": [{"nodes": [3]}, {"nodes": [0]}], "nodes": [
        {"matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 6378137.001,0,0,1], "children": [1, 2]},
        {"mesh": 0, "translation": [0, 0.25, 0], "rotation": [0.5, 0.5, 0.5, 0.5], "scale": [2, 1, 1]},
        {"mesh": 0, "scale": [1, 1, -1]}, {"mesh": 0}]})");
    constexpr double kX = 6378137.001;
    EXPECT_EQ(cloud.positions, (Points{{kX, 2.25, 0},
                                       {kX, 0.25, 2},
                                       {kX + 3, 0.25, 0},
                                       {kX + 1, 0, 0},
                                       {kX, 2, 0},
                                       {kX, 0, -3}}));
    EXPECT_EQ(cloud.triangles, (Triangles{{0, 1, 2}, {3, 5, 4}}));
    EXPECT_EQ(read_glb(R"({"scenes": null})").positions, kCorners);
}

TEST(Gltf, PlacesGpuInstancesWithinTheirNode) {
    const PointCloud cloud = read_glb(
        R"({"extensionsRequired": ["EXT_mesh_gpu_instancing"], "nodes": [{"mesh": 0, "scale": [10, 10, 10],
        "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}}]})");
    ASSERT_EQ(cloud.positions.size(), 9U);
    EXPECT_EQ(cloud.positions[7], glm::dvec3(0, 20, 30));
    EXPECT_EQ(cloud.triangles.back(), glm::uvec3(6, 7, 8));
}

TEST(Gltf, ReadsInterleavedQuantizedAndSparseAccessors) {
    const std::string bytes = bytes_of<std::int16_t>({32767, 0, -32768, 9, 0, 32767, 0, 9, 1, 9}) +
                              bytes_of<float>({7, 8, 9});
    const std::string views =
        R"("bufferViews": [{"buffer": 0, "byteLength": 68}, {"buffer": 0, "byteOffset": 36, "byteLength": 14, "byteStride": 8}])";
    EXPECT_EQ(
        read_glb(
            "{" + views +
                R"(, "accessors": [{"bufferView": 1, "componentType": 5122, "normalized": true, "count": 2, "type": "VEC3"}]})",
            bytes)
            .positions,
        (Points{{1, 0, -1}, {0, 1, 0}}));
    const std::string sparse =
        R"("componentType": 5126, "count": 3, "type": "VEC3", "sparse": {"count": 1,
        "indices": {"bufferView": 0, "byteOffset": 52, "componentType": 5123}, "values": {"bufferView": 0, "byteOffset": 56}}}]})";
    EXPECT_EQ(read_glb(R"({"accessors": [{"bufferView": 0, )" + sparse, bytes).positions,
              (Points{{1, 0, 0}, {7, 8, 9}, {0, 0, 3}}));
    EXPECT_EQ(read_glb(R"({"accessors": [{)" + sparse, bytes).positions,
              (Points{{0, 0, 0}, {7, 8, 9}, {0, 0, 0}}));
}

TEST(Gltf, EncodesColoursAndUnfoldsStripsAndFans) {
    const PointCloud cloud =
        read_glb(R"({"meshes": [{"primitives": [
        {"attributes": {"POSITION": 0, "COLOR_0": 1}, "indices": 2, "mode": 5},
        {"attributes": {"POSITION": 0}, "indices": 2, "mode": 6}, {"attributes": {"POSITION": 0}, "mode": 0}]}], "accessors": [
        {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
        {"bufferView": 0, "byteOffset": 36, "componentType": 5121, "normalized": true, "count": 3, "type": "VEC4"},
        {"bufferView": 0, "byteOffset": 48, "componentType": 5121, "count": 4, "type": "SCALAR"}]})",
                 bytes_of<std::uint8_t>({255, 55, 0, 9, 0, 0, 0, 9, 0, 0, 0, 9, 0, 1, 2, 0}));
    ASSERT_EQ(cloud.colors.size(), 9U);
    // A linear 55/255 is mid-gray in sRGB.
    EXPECT_EQ(cloud.colors[0], (Color{255, 128, 0}));
    EXPECT_EQ(cloud.colors[8], (Color{255, 255, 255}));
    EXPECT_EQ(cloud.triangles, (Triangles{{0, 1, 2}, {1, 0, 2}, {4, 5, 3}, {5, 3, 3}}));
}

TEST(Gltf, ReadsBuffersOnlyFromItsOwnFolder) {
    const GltfFile file;
    const Scratch scratch;
    std::filesystem::create_directories(scratch / "model/parts");
    const std::string outside = scratch.write("outside.bin", file.buffer);
    scratch.write("model/parts/a b.bin", file.buffer + "spare");
    scratch.write("model/short.bin", "1234");
    std::filesystem::create_symlink(outside, scratch / "model/link.bin");
    const auto readWith = [&](const std::string& uri) {
        return read_points(scratch.write("model/a.gltf", file.withUri(uri)));
    };

    EXPECT_EQ(readWith("parts/a%20b.bin").positions, kCorners);
    EXPECT_EQ(
        readWith(
            "data:application/octet-stream;base64,AACAPwAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAEBA")
            .positions,
        kCorners);
    for (const std::string& uri :
         Names{"../outside.bin", "%2E%2E/outside.bin", "parts/../../outside.bin", "link.bin",
               outside, "file://" + outside}) {
        EXPECT_ERROR(readWith(uri), InvalidFile, "outside the file's folder") << uri;
    }
    EXPECT_ERROR(readWith("missing.bin"), Io, "\"missing.bin\"", "No such file");
    EXPECT_ERROR(readWith("parts"), InvalidFile, "not a file");
    EXPECT_ERROR(readWith("short.bin"), InvalidFile, "4 of its 36 bytes");
}

TEST(Gltf, NamesWhatIsWrong) {
    const auto withAccessor = [](const std::string& members) {
        return read_glb(R"({"accessors": [{"componentType": 5126, )" + members + "}]}");
    };
    EXPECT_ERROR(read_glb(R"({"extensionsRequired": ["KHR_draco_mesh_compression"]})"), InvalidFile,
                 "KHR_draco_mesh_compression");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"children": [1]}, {"children": [0]}]})"), InvalidFile,
                 "nodes[0]", "cycle");
    EXPECT_ERROR(read_glb(R"({"scenes": null, "nodes": [{"children": [0]}]})"), InvalidFile,
                 "cycle");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"children": [1, 1]}, {}]})"), InvalidFile, "two parents");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"mesh": 4}]})"), InvalidFile, "meshes[4]");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"mesh": "0"}]})"), InvalidFile, "/nodes/0/mesh",
                 "whole number");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"mesh": 0, "translation": [1, 2]}]})"), InvalidFile,
                 "3 numbers");
    EXPECT_ERROR(read_glb(R"({"nodes": [{"mesh": 0, "rotation": [0, 0, 0, 0]}]})"), InvalidFile,
                 "not finite");
    EXPECT_ERROR(read_glb(R"({"meshes": [{"primitives": [{}]}]})"), InvalidFile, "attributes");
    EXPECT_ERROR(read_glb(R"({"asset": {"version": "1.0"}})"), InvalidFile, "glTF \"1.0\"");
    EXPECT_ERROR(read_glb(R"({"bufferViews": [{"buffer": 0, "byteLength": 37}]})"), InvalidFile,
                 "bufferViews[0]");
    EXPECT_ERROR(withAccessor(R"("bufferView": 0, "count": 4, "type": "VEC3")"), InvalidFile,
                 "reach past");
    EXPECT_ERROR(withAccessor(R"("count": 4000000000, "type": "VEC3")"), InvalidFile, "4000000000",
                 "no data");
    EXPECT_ERROR(withAccessor(R"("bufferView": 0, "count": 3, "type": "VEC2")"), InvalidFile,
                 "2 components");
    EXPECT_ERROR(
        read_glb(
            R"({"accessors": [{"componentType": 5126, "count": 1000000, "type": "VEC3", "sparse": {"count": 1,
        "indices": {"bufferView": 0, "componentType": 5121}, "values": {"bufferView": 0}}}], "nodes": [{"mesh": 0,
        "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 0}}}}]})"),
        InvalidFile, "limit is a billion");
    EXPECT_ERROR(read("{\"extras\":" + std::string(100000, '[')), InvalidFile,
                 "nested more than 256");
    EXPECT_ERROR(withAccessor(R"("count": 3, "type": "VEC3")"), InvalidFile, "compressed");
    EXPECT_ERROR(read(R"({"type": "FeatureCollection"})"), InvalidFile, "not glTF");
    EXPECT_ERROR(read(R"({"asset": )"), InvalidFile, "truncated", "line 1");
}

TEST(Gltf, RefusesAGlbCutAnywhere) {
    const std::string whole = GltfFile().glb();
    for (std::size_t size = 4; size < whole.size(); ++size)
        EXPECT_ERROR(read(whole.substr(0, size)), InvalidFile, "truncated");
}

TEST(Gltf, FollowsAVeryLongChainOfNodes) {
    std::string nodes;
    for (int i = 1; i <= 50000; ++i)
        nodes += joined({R"({"translation": [1, 0, 0], "children": [)", std::to_string(i), "]},"});
    EXPECT_EQ(read_glb(joined({R"({"nodes": [)", nodes, R"({"mesh": 0}]})"})).positions.at(0),
              glm::dvec3(50001, 0, 0));
}

}  // namespace
}  // namespace test
