#include <cmath>

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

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
    EXPECT_EQ(read("0,0,0,1.02,0.5,-1e-5\n").colors.at(0), (Color{255, 128, 0}));
    EXPECT_EQ(read("0,0,0,65535,256,255\n").colors.at(0), (Color{255, 1, 0}));
}

TEST(Csv, KeepsOtherNamedColumnsAsAttributes) {
    const PointCloud cloud = read("Time,x,y,r\n10,1,2,-5\n20,3,4,6\n");
    EXPECT_EQ(cloud.findAttribute("Time")->values, (std::vector<double>{10, 20}));
    EXPECT_EQ(cloud.findAttribute("r")->values, (std::vector<double>{-5, 6}));
    EXPECT_EQ(cloud.findAttribute("missing"), nullptr);
    EXPECT_TRUE(cloud.colors.empty());
}

TEST(Csv, GivesACloudThatBindsToThreeNames) {
    auto [positions, colors, attributes] = read("x,y,t\n1,2,3\n");
    const auto& [same, noColors, sameAttributes] = PointCloud{positions, colors, attributes};
    EXPECT_EQ(same, (Points{{1, 2, 0}}));
    EXPECT_TRUE(noColors.empty());
    EXPECT_EQ(sameAttributes.at(0).name, "t");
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
    EXPECT_ERROR(read("1,oops,3\n4,5,6"), InvalidFile, ":1:", "\"oops\"");
    EXPECT_ERROR(read("1,2,3\n4,nan,6\n"), InvalidFile, ":2:", "not a finite number");
    EXPECT_ERROR(read("1,2,1e999\n"), InvalidFile, ":1:", "1e999");
    EXPECT_ERROR(read("1,2,3\n4,5"), InvalidFile, ":2:", "2 columns", "truncated");
    EXPECT_ERROR(read("1,2,3\n4,5,"), InvalidFile, ":2:", "\"z\" holds \"\"");
    EXPECT_ERROR(read("1,2,3,4\n"), InvalidFile, "4 columns", "header");
    EXPECT_ERROR(read("1,2,3,0,-1,0\n"), InvalidFile, "\"g\"", "not a colour");
    EXPECT_ERROR(read("a,y\n"), InvalidFile, "no column named \"x\"");
    EXPECT_ERROR(read("x,y,X\n"), InvalidFile, "\"X\" twice");
    EXPECT_ERROR(read("1\n2\n3\n"), InvalidFile, "not a row", "--delimiter");
    EXPECT_ERROR(read(std::string(2 << 20, '1')), InvalidFile, "longer than 1 MiB");
    EXPECT_ERROR(read(""), InvalidFile, "empty");
    EXPECT_ERROR(read_points("/no/such/file.csv"), Io, "/no/such/file.csv", "No such file");
    EXPECT_ERROR(read_points(Scratch().path()), Io, "directory");
}

TEST(Csv, RefusesADamagedRowWhereverItIs) {
    const std::string good = "1.5,2.5,3.5\n";
    std::string many;
    for (int i = 0; i < 1500; ++i) many += good;
    for (const std::string bad :
         {"1.5,2.5\n", "1.5,2.5,3.5,4.5\n", "1.5,a,b\n", "?,?,3.5\n", "1.5,,\n", "x,2.5,3.5\n",
          "#N/A,2.5,3.5\n", "1.5,,3.5\n", "1.5,2.5,3.5m\n", "1.5,2.5,3.5.1\n", "1.5;2.5;3.5\n",
          "1.5,+-2,3\n"}) {
        SCOPED_TRACE(bad);
        EXPECT_ERROR(read(bad + many), InvalidFile, "survey.csv:1:", "--skip-bad-rows");
        EXPECT_ERROR(read(joined({"x,y,z\n", bad, many})), InvalidFile, "survey.csv:2:");
        EXPECT_ERROR(read(joined({many, bad, many})), InvalidFile, "survey.csv:1501:");
        EXPECT_ERROR(read(many + bad), InvalidFile, "survey.csv:1501:");

        ReadReport report;
        EXPECT_EQ(
            read(joined({good, bad, many, bad, many}), {.skipBadRows = true}, &report).positions,
            Points(3001, {1.5, 2.5, 3.5}));
        EXPECT_EQ(report.skippedRows, 2U);
        EXPECT_TRUE(mentions(report.firstSkippedRow, {"survey.csv:2:"}));
    }
    EXPECT_ERROR(read("x,y\na,b\nc,d\n", {.skipBadRows = true}), InvalidFile,
                 ":2:", "no other row");
    EXPECT_ERROR(read("id,x,y\n1,2,3\n2,4,5\nTotal,6,8\n"), InvalidFile, ":4:", "\"Total\"");
    EXPECT_ERROR(read("x,y,kind\n1,2,oak\n3,4,\"\n5,6,\"\n"), InvalidFile, ":3:", "a quote opens");
    EXPECT_ERROR(read("P1,,,3.5\nP2,1.5,2.5,3.5\n"), InvalidFile, ":1:");
    EXPECT_ERROR(read("x\ty\tz\tk\n1\t2\t3\ta\n1\t2\t3\n1\t\t3\t7\n"), InvalidFile, ":4:", "\"y\"");
    EXPECT_ERROR(read("512 345.1\t412 345.2\t30.5\t1.5\n"), InvalidFile, ":1:");
    EXPECT_ERROR(read("x,y,z\n1,5,2,5,3,5\n"), InvalidFile, ":2:", "6 columns");
}

TEST(Csv, KeepsGapsInAttributesButNotNonsense) {
    const Numbers values = read("x,y,t\n1,2,3\n1,2,\n1,2,NA\n1,2,-inf\n").attributes.at(0).values;
    EXPECT_TRUE(values.at(0) == 3 && std::isnan(values.at(1)) && std::isnan(values.at(2)) &&
                values.at(3) == -HUGE_VAL);
    EXPECT_ERROR(read("x,y,t\n1,2,3\n1,2,4\n1,2,4O\n"), InvalidFile, ":4:", "\"4O\"", "--columns");
}

TEST(Csv, ReadsQuotedLineEndsAcrossItsPieces) {
    std::string text = "note,x,y\n";
    for (int i = 0; i < 200000; ++i)
        text += joined({"\"say \"\"a\"\"\nb,7\nc\",", std::to_string(i), ",1\n"});
    const Points positions = read(text).positions;
    ASSERT_EQ(positions.size(), 200000U);
    for (std::size_t i = 0; i < positions.size(); ++i) ASSERT_EQ(positions[i], glm::dvec3(i, 1, 0));
    EXPECT_ERROR(read(text + "a,b,c\n"), InvalidFile, ":600002:");
}

TEST(Csv, HoldsCountLinesToTheirWord) {
    EXPECT_EQ(read("2\n1 2 3\n4 5 6\n1\n7 8 9\n").positions,
              (Points{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}));
    EXPECT_TRUE(read("0\n").positions.empty());
    EXPECT_ERROR(read("3\n1 2 3\n4 5 6\n"), InvalidFile, ":1:", "counts 3 points, but 2 follow");
    EXPECT_ERROR(read("1\n1 2 3\n2\n4 5 6\n"), InvalidFile, ":3:", "but 1 follow");
    EXPECT_ERROR(read("9000000000\n1 2 3\n"), InvalidFile, "too small");
    EXPECT_EQ(read("2024\n1 2 3\n", {.skipLines = 1}).positions, (Points{{1, 2, 3}}));
}

TEST(Csv, StatesItsLimits) {
    std::string wide;
    for (int i = 0; i < 16384; ++i) wide += "-1.5,";
    EXPECT_EQ(read(wide).attributes.size(), 16381U);
    EXPECT_ERROR(read(wide + "1"), InvalidFile, ":1:", "16384 columns");
    std::string rows;
    for (int i = 0; i < 2000; ++i) rows += "1,2\n";
    EXPECT_ERROR(read(joined({rows, "1,", std::string(6 << 20, '0'), "\n3,4"})), InvalidFile,
                 ":2001:", "1 MiB");
}

TEST(Csv, NamesTheFormatsThatItIsNot) {
    EXPECT_ERROR(read("A cube\nv 1 2 3\nv 4 5 6\nf 1 2 3\n"), InvalidFile, "OBJ");
    EXPECT_ERROR(read("OFF\n3 1 0\n0 0 0\n"), InvalidFile, "OFF");
    EXPECT_ERROR(read("\x1F\x8B\x08"), InvalidFile, "gzip");
    EXPECT_ERROR(read("solid a\nfacet normal 0 0 1\n"), InvalidFile, "STL");
    EXPECT_ERROR(read(std::string(1000, '\0')), InvalidFile, "binary");
}

}  // namespace
}  // namespace test
