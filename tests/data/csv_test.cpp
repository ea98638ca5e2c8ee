#include <stillpoint/data/read_points.hpp>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;
using Points = std::vector<glm::dvec3>;

PointCloud read(std::string_view text) {
    return read_points(Scratch().write("survey.csv", text));
}

TEST(Csv, ReadsEachLayoutWithAndWithoutAHeader) {
    for (const std::string header : {"", "x,y\n"}) {
        EXPECT_EQ(read(header + "1700000000001,-0.1\n").positions,
                  (Points{{1700000000001, -0.1, 0}}));
    }
    for (const std::string header : {"", "x,y,z\n"}) {
        EXPECT_EQ(read(header + "6378137.0000000009,1e100,+1e-30\n").positions,
                  (Points{{6378137.0000000009, 1e100, 1e-30}}));
    }
    for (const std::string header : {"", "x,y,z,r,g,b\n"}) {
        EXPECT_EQ(read(header + "1,2,3,255,0,7\n").colors, (std::vector<Color>{{255, 0, 7}}));
    }
    EXPECT_TRUE(read("x,y,z\n").positions.empty());
}

TEST(Csv, ToleratesTheWaysThatFilesAreSaved) {
    for (const char* text :
         {"\xEF\xBB\xBFx,y,z\r\n1,2,3\r\n4,5,6\r\n", "1,2,3\r4,5,6",
          "\n\"X\", \"Y\", \"Z\"\n 1 ,\t2,\"3\"\n,,\n\n4,5,6\n\n", "z,x,y\n3,1,2\n6,4,5"}) {
        EXPECT_EQ(read(text).positions, (Points{{1, 2, 3}, {4, 5, 6}})) << text;
    }
}

TEST(Csv, DecidesTheColourScaleForTheWholeFile) {
    EXPECT_EQ(read("0,0,0,1,0.5,0\n").colors.at(0), (Color{255, 128, 0}));
    EXPECT_EQ(read("0,0,0,1,1,0\n0,0,0,2,0,0\n").colors.at(0), (Color{1, 1, 0}));
    EXPECT_EQ(read("0,0,0,65535,256,255\n").colors.at(0), (Color{255, 1, 0}));
}

TEST(Csv, KeepsOtherNamedColumnsAsAttributes) {
    const PointCloud cloud = read("Time,x,y,r\n10,1,2,-5\n20,3,4,6\n");
    EXPECT_EQ(cloud.findAttribute("Time")->values, (std::vector<double>{10, 20}));
    EXPECT_EQ(cloud.findAttribute("r")->values, (std::vector<double>{-5, 6}));
    EXPECT_EQ(cloud.findAttribute("missing"), nullptr);
    EXPECT_TRUE(cloud.colors.empty());
}

TEST(Csv, CountsLinesAcrossItsBuffer) {
    std::string text;
    for (int i = 0; i < 300000; ++i) text += std::to_string(i) + ",7\r\n";
    const Points positions = read(text).positions;
    ASSERT_EQ(positions.size(), 300000U);
    for (std::size_t i = 0; i < positions.size(); ++i) ASSERT_EQ(positions[i], glm::dvec3(i, 7, 0));
    EXPECT_ERROR(read(text + "1,x"), InvalidFile, "survey.csv:300001:");
}

TEST(Csv, NamesTheLineAndTheCause) {
    EXPECT_ERROR(read("x,y\n1,2\n\n3,n/a\n"), InvalidFile, "survey.csv:4:", "\"y\" holds \"n/a\"");
    EXPECT_ERROR(read("1,oops,3\n"), InvalidFile, ":1:", "\"oops\"");
    EXPECT_ERROR(read("1,2,3\n4,nan,6\n"), InvalidFile, ":2:", "not a finite number");
    EXPECT_ERROR(read("1,2,1e999\n"), InvalidFile, ":1:", "1e999");
    EXPECT_ERROR(read("1,2,3\n4,5"), InvalidFile, ":2:", "2 columns", "truncated");
    EXPECT_ERROR(read("1,2,3\n4,5,"), InvalidFile, ":2:", "\"z\" holds \"\"");
    EXPECT_ERROR(read("1,2,3,4\n"), InvalidFile, "4 columns", "header");
    EXPECT_ERROR(read("1,2,3,0,-1,0\n"), InvalidFile, "\"g\"", "not a colour");
    EXPECT_ERROR(read("a,y\n"), InvalidFile, "no column named \"x\"");
    EXPECT_ERROR(read("x,y,X\n"), InvalidFile, "\"X\" twice");
    EXPECT_ERROR(read("1 2 3\n"), InvalidFile, "no comma");
    EXPECT_ERROR(read(std::string(2 << 20, '1')), InvalidFile, "longer than 1 MiB");
    EXPECT_ERROR(read(""), InvalidFile, "empty");
    EXPECT_ERROR(read_points("/no/such/file.csv"), Io, "/no/such/file.csv", "No such file");
    EXPECT_ERROR(read_points(Scratch().path()), Io, "directory");
}

}  // namespace
}  // namespace test
