#include <fstream>
#include <future>

#include <sys/stat.h>

#include <stillpoint/data/write_points.hpp>

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Reads the file in parts that meet at `cuts`, and joins them. `sizes` receives each part's point
/// count.
PointCloud read_in_parts(const std::filesystem::path& path, const Numbers& cuts,
                         const ReadOptions& options = {}, Numbers* sizes = nullptr) {
    PointCloud all;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        PointReader reader(path, options, {cuts[i - 1], cuts[i]});
        const std::size_t before = all.positions.size();
        while (const std::optional<PointCloud> chunk = reader.next()) {
            all.positions.insert(all.positions.end(), chunk->positions.begin(),
                                 chunk->positions.end());
            all.colors.insert(all.colors.end(), chunk->colors.begin(), chunk->colors.end());
            EXPECT_TRUE(chunk->triangles.empty());
        }
        EXPECT_EQ(reader.progress(), 1);
        if (sizes != nullptr) sizes->push_back(static_cast<double>(all.positions.size() - before));
    }
    return all;
}

/// Part boundaries between every two bytes of a file of `size` bytes.
Numbers at_every_byte(std::size_t size) {
    Numbers cuts;
    for (std::size_t i = 0; i <= size; ++i)
        cuts.push_back(static_cast<double>(i) / static_cast<double>(size));
    return cuts;
}

TEST(Parts, CutAnywhereMissNoPointAndRepeatNone) {
    const std::string header = "element vertex 3\nproperty short x\nproperty short y\n";
    const std::string face = "element face 1\nproperty list uchar uchar vertex_indices\n";
    const std::string binary = "ply\nformat binary_little_endian 1.0\n";
    const std::string shorts = bytes_of<std::int16_t>({1, 2, 3, 4, 5, 6});
    const std::string corners("\3\0\1\2", 4);
    const std::string gltf =
        R"({"asset":{"version":"2.0"},"buffers":[{"byteLength":12,"uri":"data:application/octet-stream;base64,AAAAAAAAAAAAAAAA"}],
        "bufferViews":[{"buffer":0,"byteLength":12}],"accessors":[{"bufferView":0,"componentType":5126,"count":1,"type":"VEC3"}],
        "meshes":[{"primitives":[{"mode":0,"attributes":{"POSITION":0}}]}],"nodes":[{"mesh":0,"translation":[1,2,0]},
        {"mesh":0,"translation":[3,4,0]},{"mesh":0,"translation":[5,6,0]}]})";
    const std::string pose = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n1 1 0 1\n";
    for (const std::string& content :
         {std::string("1,2\n3,4\n5,6"),
          joined({"1\n3\n", pose, "0 0 0 1\n0 1 0 1\n2 3 0 1\n1\n1\n", pose, "4 5 0 1\n"}),
          std::string("v 1 2 0\r\nv 3 \\\r\n4 0\r\nv 5 6 0\r\nf 1 2 -1\r\n"),
          std::string("1 1 2 0 9 9 9 1 1 1\n2 3 4 0 9 9 9 1 1 1 2 2\n3 5 6 0 9 9 9 1 1 1"),
          std::string("# survey\r\nx;y;note\r\n1;2;\"two\r\nlines\"\r\n\r\n3;4;a\r\n5;6;b\r\n"),
          std::string("2\n1 2 0\n3 4 0\n1\n5 6 0\n"),
          "\xFF\xFE" +
              bytes_of<char16_t>({'1', ',', '2', '\n', '3', ',', '4', '\n', '5', ',', '6'}),
          joined({"ply\nformat ascii 1.0\n", header, face, "end_header\n1 2\n3 4\n5 6\n3 0 1 2\n"}),
          joined({binary, header, face, "end_header\n", shorts, corners}),
          joined({binary, face, header, "end_header\n", corners, shorts}), gltf}) {
        const Scratch folder;
        EXPECT_EQ(
            read_in_parts(folder.write("a", content), at_every_byte(content.size())).positions,
            (Points{{1, 2, 0}, {3, 4, 0}, {5, 6, 0}}))
            << content;
    }
}

TEST(Parts, OfALargeFileAreEvenAndHaveItsColourScale) {
    PointCloud cloud;
    for (int i = 0; i < 300000; ++i) {
        cloud.positions.emplace_back(1e6 + i, 0, 0);
        cloud.colors.push_back({static_cast<std::uint8_t>(i == 299999 ? 200 : 1), 0, 0});
    }
    const Scratch folder;
    write_points(folder / "a.ply", cloud);
    std::string text = "x,y,z,r,g,b\n";
    for (int i = 0; i < 300000; ++i)
        text += std::to_string(1000000 + i) + (i == 299999 ? ",0,0,200,0,0\n" : ",0,0,1,0,0\n");
    for (const std::string& path : {folder / "a.ply", folder.write("a.csv", text)}) {
        Numbers sizes;
        const PointCloud read = read_in_parts(path, {0, 0.1, 0.1, 0.7, 1}, {}, &sizes);
        EXPECT_TRUE(read.positions == cloud.positions && read.colors == cloud.colors) << path;
        for (std::size_t i = 0; i < sizes.size(); ++i)
            EXPECT_NEAR(sizes[i], (Numbers{30000, 0, 180000, 90000}).at(i), 2);
    }
}

TEST(Parts, OfRealFilesMakeUpTheWhole) {
    if (!real_data()) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    int files = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*real_data())) {
        const std::filesystem::path extension = entry.path().extension();
        if (extension != ".las" && extension != ".ply" && extension != ".glb") continue;
        const PointCloud whole = read_points(entry.path());
        const PointCloud parts = read_in_parts(entry.path(), {0, 0.3, 0.65, 1});
        EXPECT_TRUE(parts.positions == whole.positions && parts.colors == whole.colors)
            << entry.path();
        ++files;
    }
    EXPECT_GT(files, 3);
}

TEST(Parts, ReportFaultsWhereTheyAreAndOnlyOnce) {
    const Scratch folder;
    const std::string path = folder.write("a.csv", "x,y\n1,2\n3,4\n5,6\n7,8\n9,?\n");
    EXPECT_EQ(read_in_parts(path, {0, 0.5}).positions.size(), 3);
    EXPECT_ERROR(read_in_parts(path, {0.5, 1}), InvalidFile, "a.csv:6:");
    EXPECT_ERROR(read_in_parts(folder.write("short.pts", "4\n1 2 3\n4 5 6\n7 8 9\n"), {0.9, 1}),
                 InvalidFile, "counts 4 points, but 3 follow");

    folder.write("a.pts", "4\n1 2 3\n1 ? 3\n4 5 6\n7 8 9\n");
    std::uint64_t skipped = 0;
    for (const FilePart part : {FilePart{0, 0.6}, FilePart{0.6, 1}}) {
        PointReader reader(folder / "a.pts", {.skipBadRows = true}, part);
        while (reader.next()) {
        }
        skipped += reader.report().skippedRows;
    }
    EXPECT_EQ(skipped, 1);

    EXPECT_ERROR(PointReader(path, {}, {0.6, 0.4}), InvalidArgument, "no part from 0.6 to 0.4");
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    const auto writer =
        std::async(std::launch::async, [&] { std::ofstream(folder / "pipe") << "1,2\n"; });
    EXPECT_ERROR(PointReader(folder / "pipe", {}, {0, 0.5}), InvalidArgument, "pipe cannot");
}

}  // namespace
}  // namespace test
