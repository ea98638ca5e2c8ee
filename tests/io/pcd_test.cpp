#include <cmath>

extern "C" {
#include <lzf.h>
}

#include "io/every_way.hpp"
#include "support/random.hpp"

namespace test::pcd {
namespace {

using namespace stillpoint;

/// A header of five lines, for points of two floats unless `fields` says otherwise.
std::string header(std::uint64_t points, std::string_view data,
                   std::string_view fields = "FIELDS x y\nSIZE 4 4\nTYPE F F\n") {
    return joined({fields, "POINTS ", std::to_string(points), "\nDATA ", data, "\n"});
}

std::string sizes(std::size_t compressed, std::size_t plain) {
    return bytes_of({static_cast<std::uint32_t>(compressed), static_cast<std::uint32_t>(plain)});
}

std::string compressed(std::string_view plain) {
    std::string block(plain.size() * 2 + 16, '\0');
    block.resize(lzf_compress(plain.data(), static_cast<unsigned>(plain.size()), block.data(),
                              static_cast<unsigned>(block.size())));
    return sizes(block.size(), plain.size()) + block;
}

TEST(Pcd, GivesTheSameCloudInEachEncoding) {
    const std::string fields =
        "# .PCD v0.7\nVERSION 0.7\nFIELDS x y z _ rgb _ h\nSIZE 8 4 2 1 4 1 1\nTYPE F F I U F U I\n"
        "COUNT 1 1 1 2 1 0 2\nWIDTH 1\nHEIGHT 3\nVIEWPOINT 5 5 5 0 1 0 0\n";
    // The first colour has the bits of a signalling NaN.
    const std::vector<std::string> columns{bytes_of<double>({6378137.001, 0, -1}),
                                           bytes_of<float>({0.5F, NAN, 2}),
                                           bytes_of<std::int16_t>({-300, 0, 3}),
                                           "ABCDEF",
                                           bytes_of<std::uint32_t>({0xFF810203, 0, 0x00040506}),
                                           bytes_of<std::int8_t>({-1, 2, 0, 0, 3, 4})};
    std::string byPoint;
    for (std::size_t point = 0; point < 3; ++point) {
        for (const std::string& column : columns)
            byPoint += column.substr(point * column.size() / 3, column.size() / 3);
    }
    const std::string start = columns[0] + columns[1] + columns[2];
    const std::string end = columns[4] + columns[5];
    const std::string zeros(4000, '\0');
    for (const std::string& file :
         {header(3, "ascii", fields) + "6378137.001 .5 -300 4286644739 -1 2\r\n\n0 nan 0 0 0 0\n"
                                       "-1\t2 3 0 0 3.6914405e-40 3 4",
          joined({header(3, "binary", fields), byPoint, zeros}),
          header(3, "binary_compressed", fields) + compressed(start + end).append(zeros),
          header(3, "binary_compressed", fields) + compressed(joined({start, columns[3], end}))}) {
        const PointCloud cloud = read_every_way(file);
        EXPECT_EQ(cloud.positions, (Points{{6378137.001, 0.5, -300}, {-1, 2, 3}}));
        EXPECT_EQ(cloud.colors, (Palette{{129, 2, 3}, {4, 5, 6}}));
        ASSERT_EQ(names_of(cloud), (Names{"h_0", "h_1"}));
        EXPECT_EQ(cloud.attributes[0].values, (Numbers{-1, 3}));
        EXPECT_EQ(cloud.attributes[1].values, (Numbers{2, 4}));
    }
}

TEST(Pcd, ReadsTextAsDoublesAndColoursInEachForm) {
    const PointCloud cloud =
        read_every_way(header(3, "ascii", "FIELDS x y rgba\nSIZE 4 4 4\nTYPE F F I\n") +
                       "0.1 6378137.001 -16711423\n0 0 2.56e2\n0 0 nan\n");
    EXPECT_EQ(cloud.positions.at(0), glm::dvec3(0.1, 6378137.001, 0));
    EXPECT_EQ(cloud.colors, (Palette{{1, 1, 1}, {0, 1, 0}, {255, 255, 255}}));

    const std::string channels =
        header(2, "ascii", "FIELDS x y r g b\nSIZE 4 4 2 2 2\nTYPE F F U U U\n");
    EXPECT_EQ(read_every_way(channels + "0 0 0 0 255\n0 0 65535 512 0\n").colors,
              (Palette{{0, 0, 0}, {255, 2, 0}}));
    EXPECT_ERROR(read(channels + "0 0 0 0 0\n1 2 -5 0 0\n"), InvalidFile,
                 "(1, 2, 0) has (-5, 0, 0)");
}

TEST(Pcd, IsToldFromOtherText) {
    EXPECT_EQ(read("VERSION x y\n1 2 3\n").positions, (Points{{2, 3, 0}}));
    EXPECT_EQ(read("\xEF\xBB\xBF# a scan\n" + header(1, "ascii") + "1 2").positions.size(), 1);
    // These records look like UTF-16.
    std::string records;
    for (int i = 0; i < 200; ++i) records += bytes_of<std::int16_t>({65, 66});
    EXPECT_EQ(read(header(200, "binary", "FIELDS x y\nSIZE 2 2\nTYPE I I\n") + records).positions,
              Points(200, {65, 66, 0}));
    for (const char* data : {"ascii", "binary", "binary_compressed"})
        EXPECT_TRUE(read_every_way(header(0, data)).positions.empty());
}

TEST(Pcd, DecompressesLargeFilesInPieces) {
    Random random(7);
    Points expected;
    std::string plain;
    for (std::size_t i = 0; i < 300000; ++i) {
        // Repeats at a distance of nearly 8 KiB give references across the ends of pieces.
        const bool repeats = i >= 1000 && random.below(4) > 0;
        expected.emplace_back(repeats ? expected[i - 1000].x : random.uniform(0, 1), 0, 0);
        plain += bytes_of({expected.back().x});
    }
    plain.resize(expected.size() * 64);  // More than is held in memory.
    const std::string fields = "FIELDS x y _\nSIZE 8 8 8\nTYPE F F F\nCOUNT 1 1 6\n";
    EXPECT_TRUE(
        read_every_way(header(300000, "binary_compressed", fields) + compressed(plain)).positions ==
        expected);
}

TEST(Pcd, NamesTheFaultInAHeader) {
    const auto readWith = [](std::string_view from, std::string_view to) {
        return read("# .PCD\n" + with_replaced(header(1, "ascii"), from, to));
    };
    EXPECT_ERROR(readWith("DATA ascii", ""), InvalidFile, "ends before the header's DATA");
    EXPECT_ERROR(readWith("ascii", "zip"), InvalidFile, ":6: DATA is \"zip\"");
    EXPECT_ERROR(readWith("SIZE 4 4", "SIZE 4"), InvalidFile, ":3: SIZE has 1 values, and needs 2");
    EXPECT_ERROR(readWith("SIZE 4 4", "SIZE 4 2"), InvalidFile, ":4:", "of \"y\" are \"F2\"");
    EXPECT_ERROR(readWith("SIZE 4 4", ""), InvalidFile, "no SIZE line");
    EXPECT_ERROR(readWith("SIZE", "SIZES"), InvalidFile, ":3: the header has \"SIZES\"");
    EXPECT_ERROR(readWith("TYPE", "SIZE"), InvalidFile, ":4: the header has SIZE twice");
    EXPECT_ERROR(readWith("x y", "x t"), InvalidFile, "FIELDS has no \"y\"");
    EXPECT_ERROR(readWith("POINTS 1", "POINTS -1"), InvalidFile, ":5: POINTS holds \"-1\"");
    EXPECT_ERROR(readWith("POINTS", "WIDTH 2\nPOINTS"), InvalidFile, ":5: WIDTH 2 times HEIGHT 1");
    EXPECT_ERROR(readWith("POINTS 1", "WIDTH 4294967296\nHEIGHT 4294967296"), InvalidFile, ":5:");
    EXPECT_ERROR(readWith("POINTS", "COUNT 1 18446744073709551615\nPOINTS"), InvalidFile,
                 "more than 16384 values");
}

TEST(Pcd, NamesOrSkipsBadRows) {
    const std::string file = header(3, "ascii") + "1 ?\n1 2 3\n4 5\n";
    EXPECT_ERROR(read(file), InvalidFile, ":6: field \"y\" holds \"?\"", "--skip-bad-rows");
    ReadReport report;
    EXPECT_EQ(read(file, {.skipBadRows = true}, &report).positions, (Points{{4, 5, 0}}));
    EXPECT_EQ(report.skippedRows, 2);
}

TEST(Pcd, RefusesFalseCounts) {
    const std::string two = bytes_of<float>({1, 2, 3, 4});
    EXPECT_ERROR(read(header(UINT64_MAX, "ascii") + "1 2\n"), InvalidFile, "ends after 1 of the");
    EXPECT_ERROR(read(header(1, "ascii") + "1 2\n3 4\n"), InvalidFile, ":7: more follows the 1");
    EXPECT_ERROR(read(header(UINT64_MAX, "binary") + two), InvalidFile, "ends after 2 of the");
    EXPECT_ERROR(read(header(1, "binary") + two), InvalidFile, "at byte 58, more follows the 1");
    EXPECT_ERROR(read(header(0, "binary") + two), InvalidFile, "more follows the 0");
    EXPECT_ERROR(read(header(3, "binary_compressed") + compressed(two)), InvalidFile,
                 "size at byte 65 is 16, but the header has 3 points of 8 bytes");
}

TEST(Pcd, RefusesDamagedCompressedData) {
    const std::string one = header(1, "binary_compressed");
    EXPECT_ERROR(read(one + "1234"), InvalidFile, "ends before the sizes");
    EXPECT_ERROR(read(one + sizes(UINT32_MAX, 8) + "\7abc"), InvalidFile,
                 "after 4 of its 4294967295");
    EXPECT_ERROR(read(one + sizes(4, 8) + "\7abc"), InvalidFile, "within the token at byte 69");
    EXPECT_ERROR(read(one + sizes(5, 8) + "\1ab\xA0\1"), InvalidFile, "more than the stated 8");
    EXPECT_ERROR(read(one + sizes(5, 8) + "\1ab\x80\2"), InvalidFile, "from byte 69 refers to");
    EXPECT_ERROR(read(one + sizes(0, 8)), InvalidFile, "gives 0 of the stated 8");
    EXPECT_ERROR(read(header(500000000, "binary_compressed") + sizes(3, 4000000000) + "\1ab"),
                 InvalidFile, "gives 2 of the stated 4000000000");
}

}  // namespace
}  // namespace test::pcd
