// Tests the many text formats in which instruments, spreadsheets and people write the same points.

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

const Points kSurvey{{636083.301, 4849398.65, -7.5}, {1200.5, 200.25, 0.125}};

void expect_survey(std::initializer_list<std::string_view> forms, const ReadOptions& options = {}) {
    for (const std::string_view form : forms) {
        SCOPED_TRACE(form);
        EXPECT_NO_THROW(EXPECT_EQ(read(form, options).positions, kSurvey));
    }
}

TEST(TextForms, Delimiters) {
    expect_survey({"636083.301;4849398.65;-7.5\n1200.5;200.25;0.125",
                   "636083.301\t4849398.65\t-7.5\t\r1200.5\t200.25\t0.125\t\r",
                   "636083.301\t4849398.65\t-7.5\n1200.5\t\t200.25\t\t0.125\n",
                   "636083.301\t\t4849398.65\t\t-7.5\n1200.5\t\t200.25\t\t0.125\n",
                   "  636083.301  4849398.65 \t -7.5 \r\n      1200.5 200.25 .125\r\n\x1A",
                   "636083.301 | 4849398.65 | -7.5\n1200.5 | 200.25 | 0.125",
                   "636083.301, 4849398.65, -7.5,\n1200.5,\t200.25 ,0.125,\n",
                   "sep=;\n636083.301;4849398.65;-7.5\n;;\n1200.5;200.25;0.125\n;;\n"});
    expect_survey({"636083.301:4849398.65:-7.5\n1200.5:200.25:0.125"}, {.delimiter = ':'});
    EXPECT_ERROR(read("1.2.3", {.delimiter = '.'}), InvalidArgument, "delimiter");
}

TEST(TextForms, Numbers) {
    expect_survey({"636083,301;4849398,65;-7,5\n1200,5;200,25;0,125",
                   "636083,301 4849398,65 -7,5\n1200,5 200,25 0,125",
                   "x\ty\tz\n636083,301\t4849398,65\t-7,5\n1200,5\t200,25\t0,125",
                   "\"636083,301\",\"4849398,65\",\"-7,5\"\n\"1200,5\",\"200,25\",\"0,125\"",
                   "\"636,083.301\",\"4,849,398.65\",-7.5\n\"1,200.5\",200.25,0.125",
                   "636.083,301;4.849.398,65;-7,5\n1.200,5;200,25;0,125",
                   "636 083,301;4\u00A0849\u00A0398,65;\u22127,5\n1\u202F200,5;200,25;0,125",
                   "636'083.301;4'849'398.65;-7.5\n1'200.5;200.25;0.125",
                   "6.36083301D+05 +4.84939865E6 -75e-1\n1200.5 200.25 0.125"});
    EXPECT_EQ(read("100,5 200,5 300,5").positions, (Points{{100.5, 200.5, 300.5}}));
    EXPECT_EQ(read("1,234;5,678").positions, (Points{{1.234, 5.678, 0}}));
    EXPECT_EQ(read("1.234;5.678").positions, (Points{{1.234, 5.678, 0}}));
}

TEST(TextForms, DoubtfulCommasNeedAWord) {
    EXPECT_ERROR(read("x\ty\n1,234\t5,678"), InvalidFile, ":2:", "\"1,234\"", "--decimal");
    EXPECT_EQ(read("1,234\t5,678", {.decimal = ','}).positions, (Points{{1.234, 5.678, 0}}));
    EXPECT_EQ(read("1,234\t5,678", {.decimal = '.'}).positions, (Points{{1234, 5678, 0}}));
    EXPECT_ERROR(read("1,5;2,5\n1.234;2,5"), InvalidFile, ":2:", "\"1.234\"", "--decimal");
    EXPECT_ERROR(read("1.5\t2.5\n1,5\t2.5"), InvalidFile, ":2:", "--decimal");
    for (const char* both : {"1,5, 2,5, 3,5", "-1,5, 2,5", "1, 2, 3,5"})
        EXPECT_ERROR(read(both), InvalidFile, ":1:", "could mark decimals", "--delimiter");
    EXPECT_EQ(read("1,5, 2", {.delimiter = ','}).positions, (Points{{1, 5, 2}}));
    for (const char* plain : {"1, 5, 2", "1,5,2, 255,0,0", "1.0,5, 2"})
        EXPECT_EQ(read(plain).positions, (Points{{1, 5, 2}})) << plain;
}

TEST(TextForms, AmbiguousCommasAreResolvedByOtherRowsOrOptions) {
    EXPECT_EQ(read("0,0, 0\n1.5,2.5, 3").positions, (Points{{0, 0, 0}, {1.5, 2.5, 3}}));
    for (const std::string last : {"1.0,2, 3", "1,2,3", "1, 2, 3", "1.0,2, 3 # a peg"}) {
        EXPECT_EQ(read("0,0, 0\n4,5, 6\n" + last).positions,
                  (Points{{0, 0, 0}, {4, 5, 6}, {1, 2, 3}}))
            << last;
    }
    const PointCloud colored = read("1,5, 2,5, 3,5", {.decimal = '.'});
    EXPECT_EQ(colored.positions, (Points{{1, 5, 2}}));
    EXPECT_EQ(colored.colors, (Palette{{5, 3, 5}}));
    EXPECT_EQ(read("x,y,z\n1,5, 2").positions, (Points{{1, 5, 2}}));
    EXPECT_EQ(read("1,5, 2", {.columns = {"x", "y", "z"}}).positions, (Points{{1, 5, 2}}));

    for (const std::string next : {"4,5, 5,5, 6,5", "4, 5, 6", "4.5, 5.5, 6.5", "# v1.0",
                                   "4,5, 5,5, 6,5 # approx.", "4,5, 5,5, 6,5, St. Mary"}) {
        EXPECT_ERROR(read("1,5, 2,5, 3,5\n" + next, {.skipBadRows = true}), InvalidFile,
                     ":1:", "could mark decimals")
            << next;
    }
    EXPECT_ERROR(read("1,5, 2,5, 3,5", {.decimal = ','}), InvalidFile, "could mark decimals");
}

TEST(TextForms, HeadingsAndComments) {
    const std::string rows = "636083.301,4849398.65,-7.5\n1200.5,200.25,0.125\n";
    for (const char* heading :
         {"Site survey\n\n", "2024 survey of site 7\n", "Survey,,\n,,\n", "# 1,2,3\n% b\n// c\n",
          "2\n", "//X,Y,Z\n2\n", "2\nx,y,z\n", "Station,100,200,300\nScale,1\nx,y,z\n",
          "X (m),Y [m],Z_m\n", "x_metre,y_metres,z_meter\n", "x,y,z\nm,m,m\n---,---,---\n",
          "# x and y are in metres\n", "Easting,Northing,Elevation\n", "E,N,H\n", "lon,lat,alt\n",
          "pos.x,pos.y,pos.z\n", "\"Points:0\",\"Points:1\",\"Points:2\"\n", "# z y x\nx,y,z\n",
          "# x y z in metres\n"}) {
        expect_survey({heading + rows});
    }
    expect_survey(
        {"# y x z\n4849398.65 636083.301 -7.5\n200.25 1200.5 0.125",
         "# Columns: z, y, x\n-7.5 4849398.65 636083.301\n0.125 200.25 1200.5",
         "North (m) East (m) H (m)\n4849398.65 636083.301 -7.5\n200.25 1200.5 0.125",
         "LATITUDE;LONGITUDE;Altitude\n4849398.65;636083.301;-7.5\n200.25;1200.5;0.125",
         "636083.301 4849398.65 -7.5 # a peg\n# 1 2 3\n1200.5 200.25 0.125",
         "x,y,z\n636083.301,4849398.65,-7.5\n\xEF\xBB\xBFx,y,z\n1200.5,200.25,0.125",
         "lat,lon,height,x,y,z\n1,2,3,636083.301,4849398.65,-7.5\n1,2,3,1200.5,200.25,0.125"});
}

TEST(TextForms, OtherColumnsBesideTheCoordinates) {
    // NOLINTBEGIN(bugprone-suspicious-missing-comma): some files are too long for one line.
    expect_survey(
        {"id,date,x,y,z,label\n1,2024-01-02,636083.301,4849398.65,-7.5,\"oak, "
         "\"\"old\"\"\"\nCP2,3/4/24,1200.5,200.25,0.125",
         "P1 636083.301 4849398.65 -7.5 big oak tree\nP2 1200.5 200.25 0.125",
         "2024-01-02 10:00:01 636083.301 4849398.65 -7.5\n2024-01-02 10:00:02 1200.5 200.25 0.125",
         "Peg 1\t636083.301\t4849398.65\t-7.5\nPeg 2\t1200.5\t200.25\t0.125",
         ",x,y,z\n0,636083.301,4849398.65,-7.5\n1,1200.5,200.25,0.125",
         "#,x,y,z\n1,636083.301,4849398.65,-7.5\n2,1200.5,200.25,0.125",
         "name,x,y,z\n#1,636083.301,4849398.65,-7.5\nB,1200.5,200.25,0.125",
         "#A,636083.301,4849398.65,-7.5\n#B,1200.5,200.25,0.125",
         "name,x,y,z\n#A,636083.301,4849398.65,-7.5\n#B,1200.5,200.25,0.125",
         "name,x,y,z\nA,636083.301,4849398.65,-7.5\n#Dropped,1,2,3\nB,1200.5,200.25,0.125",
         "x,y,z,pipe\n636083.301,4849398.65,-7.5,12\" steel\n1200.5,200.25,0.125,8\" clay",
         "Point ID\tX\tY\tZ\tCode\nBM 1\t636083.301\t4849398.65\t-7.5\nBM "
         "2\t1200.5\t200.25\t0.125\t",
         "Point No  X m  Y m  Z m\n1 636083.301 4849398.65 -7.5\n2 1200.5 200.25 0.125",
         "\"x\" \"y\" \"z\"\n\"1\" 636083.301 4849398.65 -7.5\n\"2\" 1200.5 200.25 0.125",
         "color,x,y,z\n#ff0000,636083.301,4849398.65,-7.5\n#00ff00,1200.5,200.25,0.125",
         "East,North,Ortho. Hgt.,X (sigma),Y "
         "(sigma)\n636083.301,4849398.65,-7.5,1,1\n1200.5,200.25,0.125,1,1",
         "x,y,z,2019,2020\n636083.301,4849398.65,-7.5,1,2\n1200.5,200.25,0.125,3,4"});
    // NOLINTEND(bugprone-suspicious-missing-comma)
    ReadReport report;
    EXPECT_EQ(names_of(read("id,x,y,t,t,,kind\n1,2,3,4,5,6,oak", {}, &report)),
              (Names{"id", "t", "t_2", "column6"}));
    EXPECT_TRUE(mentions(report.notes.at(0), {"\"kind\" holds text"}));
    EXPECT_EQ(names_of(read("x,y,w,h\n1,2,3,4")), (Names{"w", "h"}));
}

TEST(TextForms, ColumnsWithNoHeader) {
    const Palette color{{10, 20, 30}};
    EXPECT_EQ(read("1.5 2.5 3.5 77").attributes.at(0).values, Numbers{77});
    EXPECT_EQ(read("1\n1.5 2.5 3.5 77 10 20 30").colors, color);
    EXPECT_EQ(read("1.5 2.5 3.5 -77 10 20 30").colors, color);
    EXPECT_EQ(read("1.5 2.5 3.5 10 20 30 0.5").colors, color);
    EXPECT_EQ(read("1.5 2.5 3.5 0.6 -0.8 0.0 10 20 30\n").colors, color);
    EXPECT_EQ(read("1.5 2.5 3.5 10 20 30 0.6 -0.8 0.0").colors, color);
    EXPECT_EQ(names_of(read("1.5 2.5 3.5 0.6 -0.8 0")), (Names{"column4", "column5", "column6"}));
    for (const char* doubtful :
         {"1 5.5 6.5 7.5\n2 5.5 6.5 7.5", "7 5.5 6.5 7.5\n3 5.5 6.5 7.5", "1.5 2.5 3.5 77 10 20 30",
          "1.5 2.5 10 20 30", "45.1,a,7.6,b\n45.2,a,7.7,b", "a,b,c\n1,2,3", "1.5 2.5 3.5;",
          "[1.5 2.5 3.5 ]", "1.0e0 5.5 6.5 7.5\n2.0e0 5.5 6.5 7.5", "1 5.5 6.5 7.5 8 9"}) {
        EXPECT_ERROR(read(doubtful), InvalidFile, ":1:", "--columns") << doubtful;
    }
}

TEST(TextForms, WhatWasAssumedIsNoted) {
    for (const auto& [text, part] :
         {std::pair("x,y,depth\n1,2,3", "flat"), std::pair("1,5.5,6.5\n2,5.5,6.5", "taken for x"),
          std::pair("0,1,2\n1.5,2.5,3.5", "--skip-lines 1"),
          std::pair("1,2,3,4095,0,0", "--color-max"),
          std::pair("id,x,y\n1,2,3\n!A,4,5", "line 3")}) {
        ReadReport report;
        read(text, {}, &report);
        ASSERT_EQ(report.notes.size(), 1U) << text;
        EXPECT_TRUE(mentions(report.notes[0], {part}));
    }
}

TEST(TextForms, TheColumnsOptionSettlesIt) {
    const std::string rows = "1,4849398.65,636083.301,-7.5,9\n2,200.25,1200.5,0.125,9\n";
    for (const Names& columns : {Names{"id", "y", "x", "z", "_"}, Names{"3", "2", "4"},
                                 Names{"_", "northing", "easting", "elevation", "code"}}) {
        expect_survey({rows, "a,b,c,d,e\n" + rows, "i,x,y,z,k\n" + rows}, {.columns = columns});
    }
    expect_survey({rows}, {.columns = {"_", "y", "x", "z"}});
    expect_survey({"a,b,c,d,e\n" + rows}, {.columns = {"C", "b", "d"}});
    expect_survey({"id,y,x,z,k\n" + rows}, {.columns = {"x", "y", "z"}});
    EXPECT_EQ(names_of(read(rows, {.columns = {"peg", "y", "x", "z", "_"}})), Names{"peg"});
    EXPECT_ERROR(read(rows, {.columns = {"1", "6"}}), InvalidArgument, "column 6", "1 to 5");
    EXPECT_ERROR(read(rows, {.columns = {"0", "1"}}), InvalidArgument, "column 0");
    EXPECT_ERROR(read(rows, {.columns = {"1", "1"}}), InvalidArgument, "twice");
    EXPECT_ERROR(read(rows, {.columns = {"a", "b"}}), InvalidArgument, "x and y");
    EXPECT_ERROR(read("a,b,c,d,e\n" + rows, {.columns = {"x", "y", "z"}}), InvalidArgument,
                 "header has 5");
}

template <class Char>
std::string encoded(std::basic_string_view<Char> text, bool isBigEndian) {
    std::string bytes;
    for (const Char c : text) {
        for (std::size_t i = 0; i < sizeof(Char); ++i)
            bytes += static_cast<char>(c >> 8 * (isBigEndian ? sizeof(Char) - 1 - i : i));
    }
    return bytes;
}

TEST(TextForms, Encodings) {
    std::u16string wide = u"\uFEFFx\ty\tZ\u00E4hler \U0001F4CD\r\n";
    for (int i = 0; i < 20000; ++i) wide += u"1.5\t\u22122\t3\r\n";
    std::vector<std::string> files{
        encoded<char32_t>(U"\uFEFFx,y,Z\u00E4hler \U0001F4CD\n1.5,-2,3", false)};
    for (const bool isBigEndian : {false, true}) {
        files.push_back(encoded<char16_t>(wide, isBigEndian));
        files.push_back(files.back().substr(2));
    }
    for (const std::string& file : files) {
        const PointCloud cloud = read(file);
        EXPECT_EQ(cloud.positions, Points(file.size() < 1000 ? 1 : 20000, {1.5, -2, 0}));
        EXPECT_EQ(names_of(cloud), Names{"Z\u00E4hler \U0001F4CD"});
    }
    EXPECT_ERROR(read(files[1] + "1"), InvalidFile, ":20002:");

    ReadReport report;
    EXPECT_EQ(names_of(read("x,y,\xC2\xE5\xF1\n1,2,3", {}, &report)), Names{"\u00C2\u00E5\u00F1"});
    EXPECT_TRUE(mentions(report.notes.at(0), {"Windows-1252", "--encoding"}));
    EXPECT_EQ(names_of(read("x,y,\xC2\xE5\xF1\n1,2,3", {.encoding = "CP1251"})),
              Names{"\u0412\u0435\u0441"});
    EXPECT_ERROR(read("1,2", {.encoding = "Morse"}), InvalidArgument, "Morse");
}

}  // namespace
}  // namespace test
