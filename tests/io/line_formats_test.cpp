// Tests PTX, OBJ and COLMAP's points3D.txt.

#include <fstream>
#include <future>

#include <sys/stat.h>

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Maps (x, y, z) to (100 - y, 200 + x, 10 + z).
const std::string kTurned =
    "100 200 10\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n100 200 10 1\n";
const std::string kUnmoved = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";
const std::string kObjSquare = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const std::string kColmapHeading =
    "# 3D point list with one line of data per point:\n"
    "#   POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[] as (IMAGE_ID, POINT2D_IDX)\n"
    "# Number of points: 2, mean track length: 2.5\n";
const std::string kColmapRows = "7 0.1 2 3.5 1 0 1 0.5 1 2 3 4\n4 4 5 6 0 1 0 0.25 1 2 3 4 5 6\n";

TEST(Ptx, TransformsEachScanAndLeavesOutEmptyCells) {
    const PointCloud cloud =
        read(joined({"1\n3\n", kTurned, "0 0 0 0.5\n1 2 3 0.25\n0 0 1 1\n\n0\n9\n", kTurned,
                     "1\r\n1\r\n", kUnmoved, "6378137.0000000009 5 6 0"}));
    EXPECT_EQ(cloud.positions, (Points{{98, 201, 13}, {100, 200, 11}, {6378137.0000000009, 5, 6}}));
    EXPECT_EQ(cloud.findAttribute("intensity")->values, (Numbers{0.25, 1, 0}));
    EXPECT_TRUE(cloud.colors.empty());
}

TEST(Ptx, HasColoursIfItsFirstPointHas) {
    const std::string colored = "2\n1\n" + kUnmoved + "0 0 0 0.5\n1 2 3 0.5 10 20 30\n";
    const std::string plain = "1\n1\n" + kUnmoved + "1 2 3 0.5\n";
    ReadReport report;
    EXPECT_EQ(read(colored + plain, {}, &report).colors, (Palette{{10, 20, 30}, {255, 255, 255}}));
    EXPECT_TRUE(mentions(report.notes.at(0), {"line 13", "white"}));
    EXPECT_TRUE(read(plain + colored, {}, &report).colors.empty());
    EXPECT_TRUE(mentions(report.notes.at(0), {"line 12", "left out"}));
}

TEST(Ptx, NamesTheLineOfADamagedScan) {
    const std::string start = "1\n2\n" + kTurned + "1 2 3 0.5\n";
    EXPECT_ERROR(read(start), InvalidFile, ":11:", "1 of its 2 cells", "truncated");
    EXPECT_ERROR(read(start + start), InvalidFile, ":12:", "1 of its 2 cells");
    EXPECT_ERROR(read(start + "1 2 3"), InvalidFile, ":12:", "3 values, not 4");
    EXPECT_ERROR(read(start + "1 nan 3 1"), InvalidFile, ":12:", "\"nan\"");
    EXPECT_ERROR(read(start + "1 2 3 1\n1 2 3 1"), InvalidFile, ":13:", "more than the 2 cells");
    EXPECT_ERROR(read(start + "1 2 3 1\n5\n5\n"), InvalidFile, ":14:", "in the header");
    EXPECT_ERROR(read("4000000000\n4000000000\n" + kTurned), InvalidFile, "16000000000000000000");
    EXPECT_ERROR(read("1\n-1\n" + kTurned), InvalidFile, ":2:", "number of rows");
    EXPECT_ERROR(read("1\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 100\n"), InvalidFile,
                 ":7:", "transform");
    EXPECT_EQ(read(start + "1 ? 3 1", {.skipBadRows = true}).positions.size(), 1U);
}

TEST(Obj, ReadsEveryVertexAndTriangulatesPolygons) {
    const PointCloud cloud = read(
        "# A square\nmtllib a.mtl\no square\nv 6378137.0000000009 0 0\nv 1 0 0 0.5\r\nv 1 \\\n1 0\n"
        "\tv 0 1 0 # last\nvt 0 0\nvn 0 0 1\ns off\nf 1/1/1 2//1 \\\r\n 3/1 4\nf -1 -2 -4\n"
        "f 1 2 5\nv 9 9 9\nv 8 8 8");
    EXPECT_EQ(
        cloud.positions,
        (Points{
            {6378137.0000000009, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {9, 9, 9}, {8, 8, 8}}));
    EXPECT_EQ(cloud.triangles, (Triangles{{0, 1, 2}, {0, 2, 3}, {3, 2, 0}, {0, 1, 4}}));
    EXPECT_TRUE(cloud.colors.empty());
    EXPECT_EQ(read("v x y\n1 2 3").positions, (Points{{2, 3, 0}}));
    EXPECT_EQ(read("v 1 2 3", {.columns = {"_", "y", "x", "z"}}).positions, (Points{{2, 1, 3}}));
}

TEST(Obj, ReadsVertexColoursOnTheScaleOfTheFile) {
    EXPECT_EQ(read("v 0 0 0\nv 0 0 0 1 0.2 0").colors, (Palette{{255, 255, 255}, {255, 51, 0}}));
    EXPECT_EQ(read("v 0 0 0 1 1 0\nv 0 0 0 9 0 0 255").colors, (Palette{{1, 1, 0}, {9, 0, 0}}));
}

TEST(Obj, NamesTheLineOfABadStatement) {
    for (const auto& [statement, cause] :
         {std::pair("f 1 2 5", "there are 4"), std::pair("f 0 1 2", "vertex 0"),
          std::pair("f 1 2 -5", "only 4 come before"), std::pair("f 1 2", "fewer than 3"),
          std::pair("f 1 2 3.5", "\"3.5\""), std::pair("f 1 2 99999999999999999999", "v/vt"),
          std::pair("v 1 2", "2 values"), std::pair("v 1 2 inf", "\"inf\""),
          std::pair("v 1 2 3 0 -1 0", "not a colour"), std::pair("v1 2 3", "\"v1\""),
          std::pair("f 1 2 3 \\", "truncated")}) {
        const std::string text = kObjSquare + statement;
        EXPECT_ERROR(read(text), InvalidFile, ":5:", cause) << text;
    }
    std::string endless = kObjSquare + "f ";
    for (int i = 0; i < 600000; ++i) endless += "1 \\\n";
    EXPECT_ERROR(read(endless), InvalidFile, "longer than 1 MiB");
    EXPECT_EQ(read("v 0 ? 0\n" + kObjSquare + "f 1 2 3\nf 3 4 5", {.skipBadRows = true}).triangles,
              (Triangles{{1, 2, 3}}));
}

TEST(Obj, KnowsOfFacesFarDownAFileOrPipe) {
    std::string vertices;
    for (int i = 0; i < 100000; ++i) vertices += "v " + std::to_string(i) + " 0 0 1 0 0\n";
    const std::string mesh = vertices + "f 1 2 -1\n";
    const Scratch folder;
    EXPECT_FALSE(PointReader(folder.write("points", vertices)).hasFaces());
    EXPECT_TRUE(PointReader(folder.write("mesh", mesh), {}, {0, 0}).hasFaces());

    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    const auto fillPipe = [&] { std::ofstream(folder / "pipe") << mesh; };
    for (const std::size_t memory : {0U, 1U << 24U}) {
        const auto writer = std::async(std::launch::async, fillPipe);
        PointReader reader(folder / "pipe", {.pipeBytesInMemory = memory});
        EXPECT_TRUE(reader.hasFaces());
        EXPECT_LT(reader.next().value().positions.size(), 100000U);
        EXPECT_EQ(reader.next().value().triangles, (Triangles{{0, 1, 99999}}));
    }
    const auto writer = std::async(std::launch::async, fillPipe);
    EXPECT_EQ(read_points(folder / "pipe").positions.size(), 100000U);
}

TEST(Colmap, ReadsPointsWithOrWithoutTheHeading) {
    for (const std::string& text : {kColmapHeading + kColmapRows, kColmapRows}) {
        const PointCloud cloud = read(text);
        EXPECT_EQ(cloud.positions, (Points{{0.1, 2, 3.5}, {4, 5, 6}}));
        EXPECT_EQ(cloud.colors, (Palette{{1, 0, 1}, {0, 1, 0}}));
        EXPECT_EQ(cloud.findAttribute("POINT3D_ID")->values, (Numbers{7, 4}));
        EXPECT_EQ(cloud.findAttribute("ERROR")->values, (Numbers{0.5, 0.25}));
    }
}

TEST(Colmap, NamesTheLineOfADamagedFile) {
    const std::string start = kColmapHeading + "1 1 2 3 0 0 0 -1\n";
    EXPECT_ERROR(read(start), InvalidFile, ":3:", "counts 2 points, but 1 follow");
    EXPECT_ERROR(read(start + "2 1 2 3 0 0 0 1 5"), InvalidFile, ":5:", "pairs of integers");
    EXPECT_ERROR(read(start + "2 1 2 3 0 256 0 1"), InvalidFile, ":5:", "256");
    EXPECT_ERROR(read(kColmapRows + "2 1 2"), InvalidFile, ":3:", "truncated");
}

}  // namespace
}  // namespace test
